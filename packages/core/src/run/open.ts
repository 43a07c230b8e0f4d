// The first step of the route: what is this input?

import { Hub, hubOfFile, inspect, isFolder, readFrame, readOptions, readStream } from "@forescore/frames/files";
import { ForescoreError, type Scores, type TableLike } from "@forescore/frames/tables";
import { checkOptionsFor, hubSettingsIn, type RouteOptions, refuseOptions, warnOfOptions } from "./options.js";
import { MANIFEST, type Manifest, readManifest } from "./saved/manifest.js";
import { tableOfFile } from "./saved/score-file.js";
import { asScores } from "./saved/text-layout.js";

/** An input that has been recognised. `path` is absent for a table in memory. */
export type Input = { readonly path?: string } & (
  | { readonly kind: "hub"; readonly hub: Hub }
  | {
      readonly kind: "table";
      readonly table: TableLike;
      /** For several files that were stacked: their paths. The options that name columns have been applied to each. */
      readonly paths?: readonly string[];
    }
  | { readonly kind: "score file"; readonly scores: Scores }
  | { readonly kind: "score folder"; readonly path: string; readonly manifest: Manifest }
);

export function holdsScores(input: Input): boolean {
  return input.kind === "score file" || input.kind === "score folder";
}

/** The metrics that the options name. */
export function namedMetrics({ metrics, metric }: RouteOptions): string[] {
  return [metrics ?? [], metric ?? []].flat().filter((name) => typeof name === "string");
}

/** Whether the options say which columns hold the predictions, as only those of a plain table can. */
function describesTable({ predicted, parameters, members, quantiles }: RouteOptions): boolean {
  return (predicted ?? parameters ?? members ?? quantiles) !== undefined;
}

function checked(input: Input, options: RouteOptions): Input {
  const lacksConfig =
    input.kind === "hub" && input.hub.found.kind === "hubverse" && input.hub.layout.rules().tasks.length === 0;
  checkOptionsFor(lacksConfig ? "hub without config" : input.kind, options);
  if (lacksConfig && !input.hub.selection.outputs.includes("joint"))
    warnOfOptions(options, ["joint_across"], 'a run that leaves out the output type "joint"');
  return input;
}

/** A table as scores, if it holds some, and else as forecasts. */
export function openTable(table: TableLike, options: RouteOptions, path?: string): Input {
  const scores = describesTable(options) ? undefined : asScores(table, namedMetrics(options));
  return checked(scores ? { kind: "score file", scores, path } : { kind: "table", table, path }, options);
}

/** Recognises a file or a folder. With `stdin`, the path "-" stands for that stream. */
export async function openInput(
  path: string,
  options: RouteOptions,
  stdin?: AsyncIterable<Uint8Array>,
): Promise<Input> {
  const settings = hubSettingsIn(options);
  const piped = stdin && path === "-";
  if (!piped && isFolder(path)) {
    refuseOptions(options, ["sheet", "object"], "a folder");
    const manifest = readManifest(path);
    if (manifest) return checked({ kind: "score folder", path, manifest }, options);
    return checked({ kind: "hub", path, hub: await Hub.open(path, settings) }, options);
  }
  const name = piped ? "standard input" : path;
  // Only the command line, which alone has a standard input, has these options.
  const offered = stdin ? { sheet: "sheet", object: "object" } : {};
  const reading = { ...readOptions(options), sheet: options.sheet, object: options.object, offered };
  const frame = await (piped ? readStream(stdin, name, reading) : readFrame(path, reading));
  const found = describesTable(options) ? undefined : hubOfFile(name, frame, settings, !piped);
  if (found) return checked({ kind: "hub", path, hub: await Hub.of(path, found, settings) }, options);
  return openTable(tableOfFile(frame), options, path);
}

/** Opens paths that should hold saved scores. A folder there that has none is the place of a run that did not finish. */
export async function openSavedInputs(
  paths: readonly string[],
  options: RouteOptions,
  stdin?: AsyncIterable<Uint8Array>,
): Promise<Input[]> {
  const inputs: Input[] = [];
  for (const path of paths) {
    const unfinished = (error: ForescoreError): never => {
      const isAbsentFolder = !inspect(path) && !/\.[a-z]+$/i.test(path) && path !== "-";
      if (!isAbsentFolder && !(isFolder(path) && error.code === "not_a_hub")) throw error;
      const fault = isAbsentFolder
        ? "The folder is missing"
        : `The folder has no ${MANIFEST}, so its run or shard is unfinished`;
      throw new ForescoreError("unfinished_run", `${fault}. Run forescore score with --out for it again.`, {
        file: path,
      });
    };
    inputs.push(await openInput(path, options, stdin).catch(unfinished));
  }
  return inputs;
}
