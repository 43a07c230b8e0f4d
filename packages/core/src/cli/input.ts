import {
  Hub,
  type HubSettings,
  hubOfFile,
  inspect,
  isFolder,
  type ReadTableOptions,
  read_table,
  readStream,
} from "@forescore/frames/files";
import { ForescoreError, toFrame } from "@forescore/frames/tables";
import type { ColumnTable } from "arquero";
import { MANIFEST, readManifest } from "../node/score-folder.js";
import { type Flags, flagName } from "./flags.js";
import type { Terminal } from "./terminal.js";

/** What a path on the command line turned out to be. */
export type Input =
  | { readonly kind: "hub"; readonly path: string; readonly hub: Hub }
  | { readonly kind: "table"; readonly path: string; readonly table: ColumnTable }
  | { readonly kind: "saved"; readonly path: string };

export function textOptions({ delimiter, decimal, dateOrder, encoding }: Flags): ReadTableOptions {
  return { delimiter: delimiter === "tab" ? "\t" : delimiter, decimal, date_order: dateOrder, encoding };
}

function hubSettings(flags: Flags): HubSettings {
  const { model, target, outputType, from, to, truth, asOf, levels, jointAcross, observed } = flags;
  const selection = { models: model, targets: target, output_types: outputType, from, to };
  return { ...textOptions(flags), ...selection, truth, as_of: asOf, levels, joint_across: jointAcross, observed };
}

/** Refuses flags that an input has no use for, and that would otherwise be ignored in silence. */
export function refuseFlags(flags: Flags, names: readonly (keyof Flags)[], what: string): void {
  const name = names.find((key) => flags[key] !== undefined);
  if (name === undefined) return;
  throw new ForescoreError("usage", `${flagName(name)} does not apply to ${what}. Leave it out.`);
}

function asHub(path: string, hub: Hub, flags: Flags): Input {
  const loose = hub.found.kind === "hubverse" && hub.layout.rules().tasks.length === 0;
  refuseFlags(
    flags,
    [
      "type",
      "unit",
      "event",
      "predicted",
      "family",
      "parameters",
      ...(loose ? [] : (["levels", "jointAcross"] as const)),
    ],
    "a hub, whose layout settles it",
  );
  return { kind: "hub", path, hub };
}

export async function openInput(path: string, flags: Flags, terminal: Terminal): Promise<Input> {
  if (path !== "-" && isFolder(path)) {
    refuseFlags(flags, ["sheet"], "a folder");
    if (readManifest(path)) return { kind: "saved", path };
    return asHub(path, await Hub.open(path, hubSettings(flags)), flags);
  }
  const options = { ...textOptions(flags), sheet: flags.sheet };
  const name = path === "-" ? "standard input" : path;
  const table = await (path === "-" ? readStream(terminal.stdin, name, options) : read_table(path, options));
  const settings = hubSettings(flags);
  const described = (flags.predicted ?? flags.parameters) !== undefined;
  const found = described ? undefined : hubOfFile(name, toFrame(table), settings, path !== "-");
  return found ? asHub(path, new Hub(path, found, settings), flags) : { kind: "table", path, table };
}

/** Where `saved` scores are expected, a folder that is no hub and has no manifest is the place of a run that did not finish. */
export async function openInputs(
  paths: readonly string[],
  flags: Flags,
  terminal: Terminal,
  saved: boolean,
): Promise<Input[]> {
  const inputs: Input[] = [];
  for (const path of paths) {
    const unfinished = (error: ForescoreError): never => {
      const folder = isFolder(path)
        ? error.code === "not_a_hub"
        : !inspect(path) && !/\.[a-z]+$/i.test(path) && path !== "-";
      if (!saved || !folder) throw error;
      const fault = isFolder(path)
        ? `The folder has no ${MANIFEST}, so its run or shard is unfinished`
        : "The folder is missing";
      throw new ForescoreError("unfinished_run", `${path}: ${fault}. Run forescore score with --out for it again.`);
    };
    inputs.push(await openInput(path, flags, terminal).catch(unfinished));
  }
  return inputs;
}

export function namedMetrics({ metrics = [], metric }: Flags): string[] {
  return metric === undefined ? metrics : [...metrics, metric];
}
