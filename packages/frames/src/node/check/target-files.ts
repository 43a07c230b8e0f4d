import { unescape as decodeEscapes } from "node:querystring";
import { CheckedTable } from "../../check/checked-table.js";
import { TARGET_FOLDER } from "../../check/hub-rules.js";
import { ProblemList } from "../../check/problem-list.js";
import { DATASETS, type Dataset, type TargetLayout, targetLayout } from "../../check/target/layout.js";
import { checkRepeatedRows, checkTargetTable } from "../../check/target/rows.js";
import { constant } from "../../table/column.js";
import { show, showList } from "../../wording.js";
import { type CheckedHub, listingErrors } from "./checked-hub.js";
import { isData } from "./hub-paths.js";

/** The file or folder directly in the folder of target data that a path leads through. */
const entryOf = (file: string): string => file.split("/")[1];

/** The dataset that a file is part of; undefined for the other files that hubs keep beside them. */
export function datasetOf(file: string): Dataset | undefined {
  const isScript = /^[^/]+\/[^/]+\.(r|rmd|qmd|py|ipynb|sh|js|html|pdf|png|ya?ml)$/i.test(file);
  return isScript ? undefined : DATASETS.find((name) => entryOf(file).split(".")[0] === name);
}

const foldersOf = (file: string): string[] => file.split("/").slice(2, -1);

/** The columns that a file's folders give it, as in `as_of=2023-06-03/part-0.parquet`. */
function partitionsOf(file: string): [name: string, value: string | null][] {
  return foldersOf(file).flatMap((folder) => {
    const [, name, text] = /^([^=]+)=([^=]+)$/.exec(folder) ?? [];
    return name === undefined ? [] : [[name, text === "__HIVE_DEFAULT_PARTITION__" ? null : decodeEscapes(text)]];
  });
}

/** Says whether a file's name is fit for its dataset, whose files are `all`. */
function checkName(file: string, all: readonly string[], found: ProblemList): boolean {
  const refuse = (code: string, message: string): false => {
    found.add({ code, message, file });
    return false;
  };
  const others = [...new Set(all.map(entryOf))].filter((entry) => entry !== entryOf(file));
  if (others.length > 0)
    refuse("file_count", `The hub has this dataset in ${showList(others)} too. Keep one file or folder.`);
  const odd = foldersOf(file).find((folder) => folder.includes("=") && !/^[^=]+=[^=]+$/.test(folder));
  if (odd !== undefined)
    return refuse("misnamed_file", `The folder ${show(odd)} is not of the form <column>=<value>. Rename it.`);
  if (file.endsWith(".parquet")) return true;
  if (!file.endsWith(".csv") || partitionsOf(file).length > 0)
    return refuse(
      "file_format",
      "Target data are one CSV file, or parquet files. Save the file as parquet, or remove it.",
    );
  const isMixed = all.some((other) => entryOf(other) === entryOf(file) && other.endsWith(".parquet"));
  return !isMixed || refuse("file_format", "The other files of this dataset are parquet. Save this one so too.");
}

async function readPart(
  hub: CheckedHub,
  file: string,
  { types }: TargetLayout,
  found: ProblemList,
): Promise<CheckedTable> {
  const { frame, stored } = await hub.readTable(file, types);
  const partitions = partitionsOf(file).map(([name, value]) => [name, constant(value, frame.length)] as const);
  return new CheckedTable({ frame: frame.assign(partitions), stored }, types, found);
}

/** Checks these files of one dataset. Its other files are read only where they could repeat a row of one of these. */
export async function checkDataset(
  hub: CheckedHub,
  dataset: Dataset,
  files: readonly string[],
  isNew: boolean,
  found: ProblemList,
): Promise<void> {
  const layout = targetLayout(hub.rules, dataset);
  const all = hub.filesAt(TARGET_FOLDER).filter((file) => isData(file) && datasetOf(file) === dataset);
  // Files can share a row only if their folders give the same values to the columns that identify one.
  const batchOf = (file: string): string =>
    JSON.stringify([
      entryOf(file),
      partitionsOf(file)
        .filter(([name]) => layout.keys.includes(name))
        .sort(),
    ]);
  const batches = new Map(all.map((file) => [file, batchOf(file)]));
  const named = files.filter((file) => checkName(file, all, found));
  for (const batch of new Set(named.map(batchOf))) {
    const tables: CheckedTable[] = [];
    const unlisted = new ProblemList();
    for (const file of all.filter((other) => batches.get(other) === batch && !files.includes(other))) {
      const table = await listingErrors(unlisted, file, () => readPart(hub, file, layout, unlisted));
      if (table && layout.needed.every((name) => table.frame.has(name))) tables.push(table);
    }
    for (const file of named.filter((own) => batches.get(own) === batch)) {
      const table = await listingErrors(found, file, () => readPart(hub, file, layout, found));
      if (table && checkTargetTable(table, layout, hub.rules.groups, isNew)) tables.push(table);
    }
    checkRepeatedRows(tables, layout);
  }
}
