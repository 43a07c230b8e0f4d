// What a hubverse hub's model metadata say about membership of its ensembles.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { METADATA_FOLDER } from "../../check/hub-rules.js";
import { utf8Text } from "../../check/utf8.js";
import { parseYaml } from "../../check/yaml.js";
import { ForescoreError } from "../../error.js";
import { jsonList, jsonObject } from "../../hub/json.js";
import { show } from "../../wording.js";
import { inspect } from "./folders.js";

export interface ModelMetadata {
  /** Whether its team puts it forward for the hub's ensemble. */
  readonly isDesignated: boolean;
  /** The targets for which it is designated; all of them if the list is empty. */
  readonly designatedTargets: readonly string[];
  /** Whether it is itself made of the hub's other models. */
  readonly isHubEnsemble: boolean;
}

/** A model's metadata, or undefined if it has none. This throws if they cannot be understood. */
export async function readModelMetadata(root: string, model: string): Promise<ModelMetadata | undefined> {
  const files = ["yml", "yaml"].map((ending) => `${METADATA_FOLDER}/${model}.${ending}`);
  const file = files.find((own) => inspect(join(root, own))?.isFile());
  if (file === undefined) return undefined;
  const yaml = await parseYaml(utf8Text(readFileSync(join(root, file)), file, "invalid_yaml"), file);
  const fields = jsonObject(yaml.value);
  const designated = fields.designated_model ?? false;
  if (typeof designated !== "boolean") {
    const message = `"designated_model" is ${show(designated)}. Write true or false.`;
    throw new ForescoreError("invalid_metadata", message, { file, line: yaml.lineOf(["designated_model"]) });
  }
  return {
    isDesignated: designated,
    designatedTargets: jsonList(fields.designated_targets).map(String),
    isHubEnsemble: fields.ensemble_of_hub_models === true,
  };
}
