// Checks that a file of model output is in its model's folder, and that the model has metadata.

import { show } from "../../wording.js";
import { METADATA_FOLDER } from "../hub-rules.js";
import type { SubmissionName } from "./file-name.js";

/** Where a hub keeps model output, and the models that have metadata there. */
export interface ModelPlaces {
  readonly outputFolder: string;
  readonly described: readonly string[];
}

export interface PlaceFault {
  readonly code: "misplaced_file" | "missing_metadata";
  readonly message: string;
}

/** The model with metadata that has this name, or else one whose name differs from it only in case. */
export function describedAs(model: string, { described }: ModelPlaces): string | undefined {
  return described.includes(model) ? model : described.find((other) => other.toLowerCase() === model.toLowerCase());
}

/**
 * The faults of a file's path from the hub's top folder. Where the folder and the file disagree on the model, the
 * metadata settle which is meant, so that the advice leads to a path that passes.
 */
export function placeFaults(file: string, { round, model, ending }: SubmissionName, places: ModelPlaces): PlaceFault[] {
  const folders = file.split("/").slice(0, -1);
  const [folder, ownFolder] = [folders.join("/"), `${places.outputFolder}/${model}`];
  const described = describedAs(model, places);
  const meant = described ?? places.described.find((other) => other === folders.at(-1)) ?? model;
  const meantFolder = `${places.outputFolder}/${meant}`;
  const name = `${round}-${meant}.${ending}`;
  const missing: PlaceFault = {
    code: "missing_metadata",
    message: `The model ${show(model)} has no metadata. Add ${METADATA_FOLDER}/${model}.yml.`,
  };
  const move = `Move it to ${meantFolder}/${name}.`;
  if (folder === ownFolder) {
    if (described === undefined) return [missing];
    const message = `The model is ${show(model)} here, and ${show(meant)} in ${METADATA_FOLDER}. The case must match. ${move}`;
    return described === model ? [] : [{ code: "missing_metadata", message }];
  }
  const onlyCase = folder.toLowerCase() === ownFolder.toLowerCase() ? ", which differs in case" : "";
  const fault = `The file is named for the model ${show(model)}, and is in ${folder === "" ? "the hub's top folder" : show(folder)}${onlyCase}.`;
  const misplaced: PlaceFault = {
    code: "misplaced_file",
    message: `${fault} ${folder === meantFolder ? `Rename it to ${name}.` : move}`,
  };
  return places.described.includes(meant) ? [misplaced] : [misplaced, missing];
}
