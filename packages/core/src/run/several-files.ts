// Several files of forecasts as one input.

import { basename } from "node:path";
import { type FoundHub, Hub } from "@forescore/frames/files";
import { ROLES } from "@forescore/frames/forecasts";
import {
  combineTables,
  constant,
  ForescoreError,
  type Frame,
  keyRoles,
  notesOf,
  resultTable,
  show,
  showList,
  stackWithLines,
  toFrame,
} from "@forescore/frames/tables";
import { holdsScores, type Input, openInput, openSavedInputs } from "./open.js";
import { hubSettingsIn, type RouteOptions } from "./options.js";
import { withNamedRoles } from "./table-source.js";

const withoutExtension = (path: string): string => path.replace(/\.[a-z]+(\.(gz|bz2|xz|zst|zip))?$/i, "");

/** Each file's name as a model's. Files with one name in different folders keep their paths. */
function modelNames(paths: readonly string[]): string[] {
  const stems = paths.map((path) => withoutExtension(basename(path)));
  return new Set(stems).size === stems.length ? stems : paths.map(withoutExtension);
}

/** Refuses files whose forecasts are of different kinds, which one score could not compare. */
function requireSameRoles(frames: readonly Frame[], paths: readonly string[]): void {
  const roles = frames.map((frame) => ROLES.filter((role) => frame.has(role)));
  const other = roles.findIndex((own) => `${own}` !== `${roles[0]}`);
  if (other < 0) return;
  const [first, second] = [0, other].map((k) => `${show(paths[k])} gives ${showList(roles[k]) || "no forecasts"}`);
  const differInObserved = roles[0].includes("observed") !== roles[other].includes("observed");
  const fix = differInObserved
    ? 'Give all of them observations, or give none of them any and use the option "truth".'
    : 'Score each kind on its own. Wide files can all be read as point forecasts, with "point" as the option "type".';
  throw new ForescoreError("different_settings", `The files hold different things: ${first}, and ${second}. ${fix}`);
}

/** Plain tables end to end. One with no column of models gets its file's name as the model. */
function stackTables(inputs: readonly (Input & { kind: "table" })[], options: RouteOptions): Input {
  const paths = inputs.map(({ path = "" }) => path);
  const tables = inputs.map(({ table }) => withNamedRoles(table, options));
  const names = modelNames(paths);
  const parts = tables.map((table, k) => {
    const [frame, { schema }] = [toFrame(table), notesOf(table)];
    const { model } = keyRoles(frame.names, schema.roles);
    const models = model === undefined ? constant(names[k], frame.length) : frame.column(model);
    const rest = frame.drop([model ?? "model"]);
    return { frame: rest.withColumns([["model", models], ...rest.columns]), schema };
  });
  const frames = parts.map(({ frame }) => frame);
  requireSameRoles(frames, paths);
  const { frame, schema } = combineTables(parts);
  const target = keyRoles(frame.names, schema.roles).targets.find((name) => frames.some((own) => !own.has(name)));
  if (target !== undefined) {
    const message = `${show(paths[frames.findIndex((own) => !own.has(target))])} has no column ${show(target)}, which the other files have, so its forecasts could not be compared with theirs. Add it, or drop it from the others.`;
    throw new ForescoreError("missing_column", message);
  }
  const readAs = parts.flatMap(({ schema: own }, k) =>
    own.readAs ? own.readAs.split("\n").map((line) => `${paths[k]}: ${line}`) : [],
  );
  const placed = stackWithLines(frames).withColumns(frame.columns);
  const problems = tables.flatMap((table) => notesOf(table).problems());
  const own = { ...schema, rows: "forecasts", readAs: readAs.join("\n") || undefined } as const;
  return { kind: "table", table: resultTable(placed, problems, own), paths };
}

/** Files or folders of one hub as that hub, narrowed to them. */
function filesOfOneHub(hubs: readonly Hub[]): [string, FoundHub] | undefined {
  const [{ found }] = hubs;
  if (found.root === undefined || hubs.some((hub) => hub.found.root !== found.root)) return undefined;
  const files = new Map(hubs.flatMap((hub) => hub.found.files).map((file) => [file.path, file]));
  const all = { ...found, files: [...files.values()], notes: hubs.flatMap((hub) => hub.found.notes) };
  return [found.root, all];
}

/** Lone files in one hub's layout, with the same columns, as a hub of those files. */
function loneFiles(hubs: readonly Hub[]): [string, FoundHub] | undefined {
  const [{ found, path }] = hubs;
  const isAlike = ({ found: own }: Hub): boolean =>
    own.root === undefined && `${own.layout.keys.toSorted()}` === `${found.layout.keys.toSorted()}`;
  if (!hubs.every(isAlike)) return undefined;
  const all = { ...found, table: undefined, files: hubs.flatMap((hub) => hub.found.files) };
  return [path, all];
}

/** Several inputs of forecasts as one: plain files, or files of one hub. */
export async function asOneInput(inputs: readonly Input[], options: RouteOptions): Promise<Input> {
  if (inputs.length === 1) return inputs[0];
  const tables = inputs.filter((input) => input.kind === "table");
  if (tables.length === inputs.length) return stackTables(tables, options);
  const hubs = inputs.flatMap((input) => (input.kind === "hub" ? input.hub : []));
  const merged = hubs.length === inputs.length ? (filesOfOneHub(hubs) ?? loneFiles(hubs)) : undefined;
  if (merged) return { kind: "hub", path: merged[0], hub: await Hub.of(...merged, hubSettingsIn(options)) };
  const message =
    "These inputs do not go together. Give plain files of forecasts, or files of one hub, or any number of saved scores.";
  throw new ForescoreError("usage", message);
}

/** Opens paths as one input of forecasts, or as any number of saved scores. */
export async function openPaths(
  paths: readonly string[],
  options: RouteOptions,
  stdin?: AsyncIterable<Uint8Array>,
): Promise<Input[]> {
  const opened =
    paths.length > 1 ? await openSavedInputs(paths, options, stdin) : [await openInput(paths[0], options, stdin)];
  return opened.every(holdsScores) ? opened : [await asOneInput(opened, options)];
}
