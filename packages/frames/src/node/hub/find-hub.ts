import { basename, dirname, join, relative, resolve, sep } from "node:path";
import { ForescoreError } from "../../error.js";
import { asLongTable } from "../../forecast/long-table.js";
import { efiLayout, isEfiTable } from "../../hub/efi.js";
import {
  intoLegacyRounds,
  type NamedFiles,
  nameLoneFile,
  nameModelFiles,
  partitionsOf,
  TABLE_FILE,
  withPartitions,
} from "../../hub/file-names.js";
import { hubverseLayout, type LooseOptions, looseLayout } from "../../hub/hubverse.js";
import type { Layout } from "../../hub/layout.js";
import { isLegacyTable, legacyLayout } from "../../hub/legacy.js";
import { readTaskConfig } from "../../hub/tasks.js";
import type { Frame } from "../../table/frame.js";
import { plainName } from "../../table/names.js";
import { showList } from "../../wording.js";
import type { ReadFile } from "./dataset.js";
import { filesBelow, inspect, isFolder, readJson } from "./folders.js";

/** A hub's layout and its files, whose paths start at `root`. */
export interface FoundHub extends NamedFiles {
  readonly kind: "hubverse" | "legacy" | "efi";
  readonly layout: Layout;
  /** Undefined for a lone file, whose path is as it was given. */
  readonly root?: string;
  /** A lone file's table, which was read to learn its layout. */
  readonly table?: Frame;
}

const TASKS = join("hub-config", "tasks.json");
const LEGACY_FOLDERS = ["data-processed", "data-forecasts"];
const EFI_NAME = /(^|\/)[^/]+-\d{4}-\d\d-\d\d-[^/]+$/;

/** `only` narrows the hub to one file or one model's folder. */
function atRoot(root: string, only?: string): FoundHub | undefined {
  const filesIn = (folder: string): NamedFiles | undefined => {
    const top = resolve(root, folder);
    if (!isFolder(top)) return undefined;
    const below = only === undefined ? "" : relative(top, only).split(sep).join("/");
    if (below.startsWith("..")) return undefined;
    const paths =
      only === undefined || isFolder(only)
        ? filesBelow(join(top, below)).map((path) => (below ? `${below}/${path}` : path))
        : [below];
    return nameModelFiles(folder, paths);
  };
  if (inspect(join(root, TASKS))) {
    const { model_output_dir } = (readJson(join(root, "hub-config", "admin.json")) ?? {}) as Record<string, unknown>;
    const named = filesIn(typeof model_output_dir === "string" ? model_output_dir.replace(/\/+$/, "") : "model-output");
    if (named)
      return {
        ...named,
        root,
        kind: "hubverse",
        layout: hubverseLayout(readTaskConfig(readJson(join(root, TASKS)), join(root, TASKS))),
      };
  }
  const legacy = LEGACY_FOLDERS.map(filesIn).find((named) => named !== undefined);
  return legacy && { ...intoLegacyRounds(legacy), root, kind: "legacy", layout: legacyLayout() };
}

/** The hub that a folder is, or that a submission, a model's folder or the folder of all models sits in. */
function enclosingHub(path: string): FoundHub | undefined {
  const own = isFolder(path) ? atRoot(path) : undefined;
  if (own || !inspect(path)) return own;
  let root = resolve(path);
  for (let level = 0; level < 3; level++) {
    root = dirname(root);
    const found = atRoot(relative(".", root) || ".", resolve(path));
    if (found) return found;
  }
  return undefined;
}

/** The layout that a table's columns show, if it is a hub's. */
function layoutOfTable(table: Frame, options: LooseOptions): Pick<FoundHub, "kind" | "layout"> | undefined {
  if (asLongTable(table)) return { kind: "hubverse", layout: looseLayout(table, options) };
  if (isLegacyTable(table)) return { kind: "legacy", layout: legacyLayout() };
  return isEfiTable(table) ? { kind: "efi", layout: efiLayout() } : undefined;
}

/** One file in a hub's layout, away from any hub. */
function loneFile(path: string, table: Frame, options: LooseOptions): FoundHub {
  const found = layoutOfTable(table, options);
  if (found) return { ...found, files: [nameLoneFile(path)], notes: [], table };
  throw new ForescoreError(
    "not_a_hub",
    `The columns (${showList(table.names)}) are not those of a hubverse, legacy COVID hub or EFI file. Read it as a plain table of forecasts.`,
    { file: path },
  );
}

/**
 * The hub of a file that has been read, or undefined if it is a plain table. Hubs' files have no observations of their own.
 * One that is `onDisk` may sit in a hub.
 */
export function hubOfFile(path: string, table: Frame, options: LooseOptions, onDisk = true): FoundHub | undefined {
  const names = table.names.map(plainName);
  const marks = names.includes("value") ? ["output_type", "type"] : ["site_id"];
  if (!marks.some((name) => names.includes(name)) || names.includes("observed")) return undefined;
  return (onDisk ? enclosingHub(path) : undefined) ?? (layoutOfTable(table, options) && loneFile(path, table, options));
}

/** The files that are named as EFI's are, or are in folders that name their columns. */
function efiFiles(root: string): string[] {
  const isPartition = (folder: string): boolean => folder.includes("=");
  return filesBelow(root, 3, isPartition).filter(
    (path) => TABLE_FILE.test(path) && (EFI_NAME.test(path) || partitionsOf(path).size > 0),
  );
}

/** A folder of EFI files, or of hubverse files with no config. The first file that can be read shows which. */
async function looseFolder(root: string, options: LooseOptions, read: ReadFile): Promise<FoundHub | undefined> {
  const models = isFolder(join(root, "model-output"))
    ? nameModelFiles("model-output", filesBelow(join(root, "model-output")))
    : undefined;
  const named = models ?? {
    files: efiFiles(root).map(nameLoneFile),
    notes: [],
  };
  for (const { path } of named.files.slice(0, 20)) {
    const table = await read(join(root, path)).catch((error) => {
      if (!(error instanceof ForescoreError)) throw error;
    });
    const found = table ? layoutOfTable(models ? table : withPartitions(table, join(root, path)), options) : undefined;
    if (found) return { ...found, ...named, root };
  }
  return undefined;
}

/** Recognises the layout of a folder or a file. */
export async function findHub(path: string, options: LooseOptions, read: ReadFile): Promise<FoundHub> {
  const found =
    enclosingHub(path) ??
    (isFolder(path) ? await looseFolder(path, options, read) : loneFile(path, await read(path), options));
  if (found) return found;
  throw new ForescoreError(
    "not_a_hub",
    `${basename(resolve(path))}: This folder is not a hub. A hubverse hub has hub-config/tasks.json and model-output, a legacy ` +
      `hub has ${LEGACY_FOLDERS.join(" or ")}, and EFI files are named <theme>-<date>-<model>.csv or are in folders such as model_id=<model>. Give a hub's top folder, or a file.`,
  );
}
