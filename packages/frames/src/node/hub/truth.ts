import { basename, join } from "node:path";
import { efiColumns } from "../../hub/efi.js";
import { TABLE_FILE } from "../../hub/file-names.js";
import { targetOfSeries } from "../../hub/legacy.js";
import { legacyObservations } from "../../hub/legacy-truth.js";
import { keepKeys } from "../../hub/selection.js";
import { type JoinColumns, readJoinColumns, renamePaired } from "../../join/pairing.js";
import { constant } from "../../table/column.js";
import { type Frame, type TableLike, toFrame } from "../../table/frame.js";
import { matchNames } from "../../table/names.js";
import { stackFrames } from "../../table/stack.js";
import { localPath } from "../read-table.js";
import type { FoundHub, ReadFile } from "./find-hub.js";
import { filesBelow, isFolder, readJson } from "./folders.js";

/** Where a hub's observations are: files and folders, and how each series is made of them. */
export interface TruthSource {
  readonly paths: readonly string[];
  /** What else decides how the files are read. */
  readonly config?: unknown;
  load(series: string): Promise<Frame | undefined>;
}

/** A file, or a folder of files whose subfolders may name columns, as in `as_of=2023-06-03/part-0.parquet`. */
export async function readDataset(path: string, read: ReadFile): Promise<Frame> {
  if (!isFolder(path)) return read(path);
  const frames: Frame[] = [];
  for (const below of filesBelow(path).filter((name) => TABLE_FILE.test(name))) {
    const frame = await read(join(path, below));
    const partitions = [...below.matchAll(/([^/=]+)=([^/]*)\//g)].map(([, name, text]) => {
      const value = /^(__HIVE_DEFAULT_PARTITION__|NA)$/.test(text)
        ? null
        : text.replace(/(%[0-9a-f]{2})+/gi, decodeEscapes);
      return [name, constant(value, frame.length)] as const;
    });
    frames.push(frame.assign(partitions));
  }
  return stackFrames(frames);
}

function decodeEscapes(escapes: string): string {
  return Buffer.from(escapes.replaceAll("%", ""), "hex").toString();
}

/** The oracle output, else the time series; only the time series has versions. */
function hubverseTruth(
  root: string,
  keys: readonly string[],
  versioned: boolean,
  read: ReadFile,
): TruthSource | undefined {
  const folder = join(root, "target-data");
  const names = isFolder(folder)
    ? filesBelow(folder)
        .filter((path) => TABLE_FILE.test(path))
        .map((path) => path.split("/")[0])
    : [];
  const find = (dataset: string): string | undefined => names.find((name) => name.replace(TABLE_FILE, "") === dataset);
  const name = versioned ? find("time-series") : (find("oracle-output") ?? find("time-series"));
  if (name === undefined) return undefined;
  const { date_col } = (readJson(join(root, "hub-config", "target-data.json")) ?? {}) as { date_col?: string };
  const path = join(folder, name);
  const load = async (): Promise<Frame> => {
    const table = await readDataset(path, read);
    if (date_col === undefined || keys.includes(date_col) || table.has("date")) return table;
    return table.rename(new Map([[date_col, "date"]]));
  };
  return { paths: [path], config: date_col, load };
}

const LEGACY_NAME = /(inc|cum)\w*[ _-](case|death|hosp)[^/]*$/i;

/** What a legacy truth file holds, such as "inc death", which only its name says. */
function legacyVariable(path: string): string | undefined {
  return LEGACY_NAME.exec(basename(path))?.slice(1).join(" ").toLowerCase();
}

function legacySeries(table: Frame, series: string, named: boolean): Frame {
  const frame = legacyObservations(table, series);
  return named ? frame.assign([["target", constant(targetOfSeries(series), frame.length)]]) : frame;
}

/** The hubs' own choice among the sources that they mirror: the top folder's files, then JHU's, then ECDC's. */
function legacyTruth(root: string, read: ReadFile): TruthSource | undefined {
  const folder = join(root, "data-truth");
  const rank = (path: string): number => [/^[^/]+$/, /^JHU\//, /^ECDC\//, /./].findIndex((place) => place.test(path));
  const paths = (isFolder(folder) ? filesBelow(folder, 2) : [])
    .filter((path) => TABLE_FILE.test(path) && /^truth[-_]/.test(basename(path)) && legacyVariable(path))
    .sort((a, b) => rank(a) - rank(b))
    .map((path) => join(folder, path));
  const load = async (series: string): Promise<Frame | undefined> => {
    const path = paths.find((candidate) => series.endsWith(` ${legacyVariable(candidate)}`));
    return path === undefined ? undefined : legacySeries(await read(path), series, true);
  };
  return paths.length > 0 ? { paths, load } : undefined;
}

/** Observations that the user gives, in the conventions of the hub's layout. */
function givenTruth(
  layout: "hubverse" | "legacy" | "efi",
  path: string | undefined,
  read: () => Promise<Frame>,
): TruthSource {
  const load = async (series: string): Promise<Frame | undefined> => {
    const table = await read();
    if (layout !== "legacy") return layout === "efi" ? efiColumns(table) : table;
    const named = matchNames(table, ["target", "target_variable"]);
    const column = ["target", "target_variable"].find((name) => named.has(name));
    if (column)
      return legacySeries(
        keepKeys(named, column, (target) => series.endsWith(target) || target === targetOfSeries(series)),
        series,
        true,
      );
    const variable = path === undefined ? undefined : legacyVariable(path);
    return variable === undefined || series.endsWith(variable)
      ? legacySeries(table, series, variable !== undefined)
      : undefined;
  };
  return { paths: path === undefined ? [] : [path], load };
}

/** The observations that the options name, else the hub's own; undefined if there are none. */
export function findTruth(
  { kind, root, layout }: FoundHub,
  {
    truth,
    as_of,
    join: columns,
  }: { readonly truth?: string | URL | TableLike; readonly as_of?: unknown; readonly join?: JoinColumns },
  readFile: ReadFile,
): TruthSource | undefined {
  // A legacy hub's observations are summed by week before they are joined, so their columns are paired first.
  const paired = (table: Frame): Frame =>
    kind === "legacy" ? renamePaired(table, readJoinColumns({ join: columns }).pairs) : table;
  const read: ReadFile = async (path) => paired(await readFile(path));
  if (typeof truth === "string" || truth instanceof URL)
    return givenTruth(kind, localPath(truth), () => readDataset(localPath(truth), read));
  if (truth !== undefined) return givenTruth(kind, undefined, async () => paired(toFrame(truth)));
  if (root === undefined || kind === "efi") return undefined;
  return kind === "legacy" ? legacyTruth(root, read) : hubverseTruth(root, layout.keys, as_of !== undefined, read);
}
