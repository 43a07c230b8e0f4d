// Finds the observations of a hubverse hub, which many hubs keep in their own way.

import { join } from "node:path";
import { partitionsOf, TABLE_FILE } from "../../hub/file-names.js";
import { type Json, jsonObject } from "../../hub/json.js";
import type { Layout } from "../../hub/layout.js";
import { inRounds, readSelection, type SelectionOptions } from "../../hub/selection.js";
import { OBSERVED_NAMES } from "../../join/column-kinds.js";
import { lazily } from "../../result/changes.js";
import type { Frame } from "../../table/frame.js";
import { type ReadFile, readDataset, type TruthSource } from "./dataset.js";
import { filesBelow, isFolder, readJson } from "./folders.js";

const FOLDER = "target-data";
const ARCHIVED = /(^|\/)[^/]*(snapshot|archive|backup|vintage|deprecated)[^/]*\/|(^|\/)old\//i;
const DATASETS = ["oracle-output", "time-series"];
const DATE = /\d{4}-\d\d-\d\d/;

const nameOf = (path: string): string => path.slice(path.lastIndexOf("/") + 1);
const depthOf = (path: string): number => path.split("/").length;

/** Of files whose paths differ only in a date, the newest. */
function newestOfEach(paths: readonly string[]): string[] {
  return [...new Map(paths.toSorted().map((path) => [path.replace(DATE, "0"), path])).values()];
}

/** The `latest-` files that are nearest to the top. Deeper ones are the sources that those were made from. */
function latestFiles(paths: readonly string[]): string[] {
  const latest = paths.filter((path) => /^latest[-_.]/i.test(nameOf(path)));
  return latest.filter((path) => depthOf(path) === Math.min(...latest.map(depthOf)));
}

/** The files to use, by their paths in the folder; or else the `candidates` among which the user must choose. */
function chooseFiles(all: readonly string[], datasets: readonly string[]): { chosen: string[]; candidates: string[] } {
  const tops = all.map((path) => path.split("/")[0]);
  const standard = datasets
    .map((dataset) => tops.find((name) => name.replace(TABLE_FILE, "") === dataset))
    .find((name) => name !== undefined);
  if (standard !== undefined) return { chosen: [standard], candidates: [] };
  const others = all.filter((path) => !path.startsWith("oracle-output"));
  const current = others.filter((path) => !ARCHIVED.test(path));
  const latest = latestFiles(current);
  if (latest.length > 0) return { chosen: latest, candidates: [] };
  const lone = newestOfEach(current);
  return lone.length === 1
    ? { chosen: lone, candidates: [] }
    : { chosen: [], candidates: lone.length > 0 ? lone : newestOfEach(others) };
}

function tablesIn(root: string): string[] {
  return isFolder(join(root, FOLDER)) ? filesBelow(join(root, FOLDER)).filter((path) => TABLE_FILE.test(path)) : [];
}

/** The tables that might hold the observations of a hub in which none were found, as paths from the working folder. */
export function truthCandidates(root: string): string[] {
  return chooseFiles(tablesIn(root), DATASETS).candidates.map((path) => join(root, FOLDER, path));
}

/** A table without the further columns that target-data.json declares, and with its date under a name that is known. */
function asDeclared(table: Frame, config: Json, keys: readonly string[]): Frame {
  const further = Object.keys(jsonObject(jsonObject(config["time-series"]).non_task_id_schema));
  const value = ["oracle_value", "observation"].find((name) => table.has(name));
  // Beside the standard column of values, a column with another of the usual names is something else.
  const rivals = value === undefined ? [] : OBSERVED_NAMES.filter((name) => name !== value);
  const own = table.drop([...further, ...rivals].filter((name) => !keys.includes(name)));
  const { date_col: date } = config;
  return typeof date !== "string" || keys.includes(date) || own.has("date")
    ? own
    : own.rename(new Map([[date, "date"]]));
}

/** The oracle output, the time series, the `latest-` files or a lone table, in that order. An oracle has no versions. */
export function hubverseTruth(
  root: string,
  { keys, roles }: Layout,
  options: SelectionOptions & { readonly as_of?: unknown; readonly prefersVersions?: boolean },
  read: ReadFile,
): TruthSource | undefined {
  const preferred = options.prefersVersions ? DATASETS.toReversed() : DATASETS;
  const datasets = options.as_of === undefined ? preferred : ["time-series"];
  const names = chooseFiles(tablesIn(root), datasets).chosen.map((path) => `${FOLDER}/${path}`);
  if (names.length === 0) return undefined;
  const config = jsonObject(readJson(join(root, "hub-config", "target-data.json")));
  const selection = readSelection(options);
  // Observations may be kept in a folder for each round.
  const isSelected = (path: string): boolean => {
    const round = partitionsOf(path).get(roles.round ?? "");
    return !round || inRounds(round, selection);
  };
  const readOne = async (name: string): Promise<Frame> =>
    asDeclared(await readDataset(join(root, name), read, name, isSelected), config, keys);
  return { paths: names.map((name) => join(root, name)), config, load: lazily(() => Promise.all(names.map(readOne))) };
}
