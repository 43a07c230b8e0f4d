import type { Problem } from "../result/problems.js";
import { constant } from "../table/column.js";
import type { Frame } from "../table/frame.js";
import { show } from "../wording.js";
import type { HubFile } from "./layout.js";
import { legacyRound } from "./legacy.js";

/** The endings of files that hold tables, with the codec tag that may come before `.parquet`. */
export const TABLE_FILE = /\.(csv(\.gz)?|((snappy|gzip|gz|brotli|zstd|lz4|lzo|bz2)\.)?parquet|arrow)$/i;
/** Files that sit beside forecasts in hubs, and are plainly not forecasts. */
const COMPANION = /(^|\/)(readme|license|licence|metadata|thumbs\.db|desktop\.ini)[^/]*$|\.(md|ya?ml)$/i;
const DATE = /\d{4}-\d\d-\d\d/;

export interface NamedFiles {
  readonly files: HubFile[];
  /** Problems with names, each with the file that it concerns, so that a selection of files can leave it out. */
  readonly notes: [HubFile, Problem][];
}

function stemOf(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1).replace(TABLE_FILE, "");
}

/** What a lone file's name says, as in `2025-01-11-team-model.csv` or `aquatics-2023-05-01-model.csv.gz`. */
export function nameLoneFile(path: string): HubFile {
  const stem = stemOf(path.replaceAll("\\", "/")).replace(/\.\w+$/, "");
  const date = DATE.exec(stem);
  const model = date ? stem.slice(date.index + date[0].length).replace(/^[\s_-]+/, "") : stem;
  const folders = partitionsOf(path);
  const round = folders.get("reference_date") ?? folders.get("reference_datetime") ?? date?.[0];
  return { path, model: folders.get("model_id") ?? (model || stem), round };
}

/** The columns that a path's folders give, as in `as_of=2023-06-03/part-0.parquet`. */
export function partitionsOf(path: string): Map<string, string | null> {
  const decode = (escapes: string): string =>
    new TextDecoder().decode(Uint8Array.from(escapes.split("%").slice(1), (hex) => Number.parseInt(hex, 16)));
  return new Map(
    Array.from(path.replaceAll("\\", "/").matchAll(/([^/=]+)=([^/]*)\//g), ([, name, text]) => [
      name,
      /^(__HIVE_DEFAULT_PARTITION__|NA)$/.test(text) ? null : text.replace(/(%[0-9a-f]{2})+/gi, decode),
    ]),
  );
}

/** A table with the columns that its path gives. */
export function withPartitions(table: Frame, path: string): Frame {
  return table.assign(Array.from(partitionsOf(path), ([name, value]) => [name, constant(value, table.length)]));
}

/** The model and the round that the path of a file in a model's folder shows. */
export function nameOfPath(path: string): Partial<HubFile> {
  const [model, name] = path.split("/").slice(-2);
  return name?.includes(model) ? { model, round: DATE.exec(name)?.[0] } : {};
}

/** Files at `<folder>/<model>/<round>-<model>.<ending>`. A misnamed one is read all the same, after the others. */
export function nameModelFiles(folder: string, paths: readonly string[]): NamedFiles {
  const [named, misnamed, notes]: [HubFile[], HubFile[], NamedFiles["notes"]] = [[], [], []];
  for (const below of paths.filter((path) => !COMPANION.test(path) || TABLE_FILE.test(path))) {
    const stem = stemOf(below);
    const model = below.includes("/") ? below.slice(0, below.indexOf("/")) : nameLoneFile(below).model;
    const prefix = stem.endsWith(`-${model}`) ? stem.slice(0, -model.length - 1) : "";
    const proper = /^(\d{4}-\d\d-\d\d|\w+)$/.test(prefix) && below.split("/").length === 2;
    const file = { path: `${folder}/${below}`, model, round: proper ? prefix : DATE.exec(stem)?.[0] };
    const note = (code: string, message: string): number => notes.push([file, { code, message, file: file.path }]);
    if (!TABLE_FILE.test(below))
      note(
        "unread_file",
        "The file is not CSV, parquet or Arrow, so it is not scored. Save it as one of those, or remove it.",
      );
    else if (proper) named.push(file);
    else {
      misnamed.push(file);
      note(
        "misnamed_file",
        `The file is scored, but its name is not of the form ${show(`${model}/<round>-${model}`)}. Rename it.`,
      );
    }
  }
  return { files: [...named, ...misnamed], notes };
}

/** Legacy hubs name files by the day of submission. Of a model's files for one weekly round, the latest counts. */
export function intoLegacyRounds({ files, notes }: NamedFiles): NamedFiles {
  const inRound = (file: HubFile): HubFile => ({ ...file, round: file.round && legacyRound(file.round) });
  const keyOf = (file: HubFile): string => `${file.model}/${inRound(file).round ?? file.path}`;
  const latest = new Map<string, HubFile>();
  for (const file of files) {
    const other = latest.get(keyOf(file));
    if (!other || (file.round ?? "") > (other.round ?? "")) latest.set(keyOf(file), file);
  }
  const superseded = files.flatMap((file): NamedFiles["notes"] => {
    const { path } = latest.get(keyOf(file)) as HubFile;
    const message = `The model's later file for this round, ${show(path)}, is scored in its place.`;
    return path === file.path ? [] : [[file, { code: "superseded_file", message, file: file.path }]];
  });
  return {
    files: [...latest.values()].map(inRound),
    notes: [...notes, ...superseded].map(([file, problem]) => [inRound(file), problem]),
  };
}
