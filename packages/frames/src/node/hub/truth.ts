import { efiColumns, withIsoWeeks } from "../../hub/efi.js";
import type { SelectionOptions } from "../../hub/selection.js";
import { type PairingOptions, readJoinColumns, renamePaired } from "../../join/pairing.js";
import { invalidOption } from "../../options.js";
import { lazily } from "../../result/changes.js";
import type { Frame } from "../../table/frame.js";
import { givenLegacySeries, legacyTruth } from "./data-truth.js";
import { type ReadFile, readTruth, type Truth, type TruthSource, truthList, truthPaths } from "./dataset.js";
import type { FoundHub } from "./find-hub.js";
import { hubverseTruth } from "./target-data.js";

/** The options that say where the observations are, and which of their columns is which. */
interface TruthOptions extends SelectionOptions, Pick<PairingOptions, "join" | "observed"> {
  readonly truth?: Truth;
  readonly as_of?: unknown;
  /** Whether a hub's time series is taken before its oracle. */
  readonly prefersVersions?: boolean;
}

/** A legacy hub's observations are summed by week before they are joined, so their columns are named first. */
function withLegacyNames(table: Frame, { join: columns, observed }: TruthOptions): Frame {
  const paired = renamePaired(table, readJoinColumns({ join: columns }).pairs);
  if (observed === undefined) return paired;
  if (typeof observed !== "string") throw invalidOption("observed", observed, "the name of one column");
  return renamePaired(paired, [["observed", observed]], "observed");
}

/** The observations that the options name, else the hub's own; undefined if there are none. */
export function findTruth(
  { kind, root, layout }: FoundHub,
  options: TruthOptions,
  read: ReadFile,
): TruthSource | undefined {
  const { truth } = options;
  if (truth === undefined) {
    if (root === undefined || kind === "efi") return undefined;
    if (kind === "hubverse") return hubverseTruth(root, layout, options, read);
    return legacyTruth(root, async (path, name) => withLegacyNames(await read(path, name), options));
  }
  // Each series is made from the same tables, and a pipe can be read only once.
  const tables = lazily(() => readTruth(truth, read));
  const load = async (series: string): Promise<Frame[]> =>
    (await tables()).flatMap((table) => {
      if (kind === "legacy") return givenLegacySeries(withLegacyNames(table, options), series);
      return kind === "efi" ? withIsoWeeks(efiColumns(table)) : table;
    });
  const paths = truthPaths(truth);
  return { paths: paths.length === truthList(truth).length ? paths : [], load };
}
