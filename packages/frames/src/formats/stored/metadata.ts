import { ForescoreError } from "../../error.js";
import type { Problem } from "../../result/problems.js";
import { metricNames, type Schema } from "../../schema/schema.js";
import { type Column, DictionaryColumn, takeNumbers } from "../../table/column.js";
import { DeferredNumbers } from "../../table/deferred-numbers.js";
import { Frame } from "../../table/frame.js";
import { keyText, keyValue } from "../../table/keys.js";
import { listed } from "../../table/names.js";
import { sequence } from "../../table/sequences.js";
import type { ColumnSelection } from "./cells.js";

/** The key in a parquet or Arrow file's metadata. Its value is JSON, laid out in docs/file-formats.md. */
export const METADATA_KEY = "forescore";
const VERSION = 1;

/** What a file of scores keeps besides its cells. */
export interface Saved {
  /** Absent in the files of shards and of the first release, which name only their metrics. */
  readonly schema?: Schema;
  readonly metrics?: readonly string[];
  readonly problems?: readonly Problem[];
}

export interface Metadata extends Saved {
  readonly version: number;
  /** Each column of mixed kinds, with those of its texts that only look like a number or a boolean. */
  readonly mixed?: readonly (readonly [name: string, texts: readonly string[]])[];
}

/** A column of one type, in which a missing number is NaN, and any other missing cell is null. */
export interface StoredColumn {
  readonly name: string;
  readonly type: "number" | "boolean" | "string";
  readonly cells: Float64Array | DeferredNumbers | DictionaryColumn<string | boolean | null>;
}

function unquoted(text: string): unknown {
  if (text === "true" || text === "false") return text === "true";
  return text !== "NaN" && String(Number(text)) === text ? Number(text) : text;
}

/** A column's keys as a dictionary, in which a value that no row uses is null. Unlike `encode`, this keeps 25 and "25" apart. */
function usedKeys(column: Column): DictionaryColumn {
  if (!(column instanceof DictionaryColumn))
    return new DictionaryColumn(sequence(column.length), Array.from(column, keyValue));
  const { codes, values } = column;
  const used = new Uint8Array(values.length);
  for (let row = 0; row < codes.length; row++) used[codes[row]] = 1;
  return new DictionaryColumn(
    codes,
    values.map((value, code) => (used[code] ? keyValue(value) : null)),
  );
}

/** A frame as typed columns, and the metadata that restores it. */
export function toStored(
  frame: Frame,
  { schema, problems, ...saved }: Saved,
): { columns: StoredColumn[]; metadata: string } {
  const mixed: [string, string[]][] = [];
  const columns = [...frame.columns].map(([name, column]): StoredColumn => {
    if (column instanceof Float64Array || column instanceof DeferredNumbers)
      return { name, type: "number", cells: column };
    const { codes, values } = usedKeys(column);
    const types = new Set<string>();
    for (const value of values) if (value !== null) types.add(typeof value);
    const [type = "number"] = types;
    if (types.size <= 1 && type === "number")
      return {
        name,
        type,
        cells: takeNumbers(
          values.map((value) => (value ?? Number.NaN) as number),
          codes,
        ),
      };
    if (types.size === 1 && (type === "boolean" || type === "string"))
      return { name, type, cells: new DictionaryColumn(codes, values as (string | boolean | null)[]) };
    const texts = values.filter((value): value is string => typeof value === "string" && unquoted(value) !== value);
    mixed.push([name, [...new Set(texts)]]);
    return { name, type: "string", cells: new DictionaryColumn(codes, values.map(keyText)) };
  });
  const metrics = schema ? metricNames(schema).filter((name) => frame.has(name)) : saved.metrics;
  const metadata: Metadata = { version: VERSION, metrics, schema, problems, mixed };
  const plain = (_: string, value: unknown): unknown =>
    typeof value === "bigint" || value === Infinity || value === -Infinity ? String(value) : value;
  return { columns, metadata: JSON.stringify(metadata, plain) };
}

const isTexts = (value: unknown): boolean => Array.isArray(value) && value.every((entry) => typeof entry === "string");

/** Read before the columns, whose layout a newer version may have changed. */
export function parseMetadata(file: string, text: string | undefined): Metadata | undefined {
  if (text === undefined) return undefined;
  const metadata: Metadata = JSON.parse(text);
  const { version, schema, metrics = [], problems = [], mixed = [] } = metadata;
  if (Number.isInteger(version) && version > VERSION) {
    const fault = `The file has format version ${version}, and this release of forescore reads up to ${VERSION}.`;
    throw new ForescoreError("newer_format", `${fault} Update forescore.`, { file });
  }
  const sound =
    version === VERSION &&
    isTexts(metrics) &&
    (!schema || [schema.unit, schema.roles.targets, metricNames(schema)].every(isTexts)) &&
    problems.every(({ code, message }) => isTexts([code, message])) &&
    mixed.every(([name, texts]) => typeof name === "string" && isTexts(texts));
  if (!sound) throw new Error("The metadata is not as forescore writes it.");
  return metadata;
}

const savedByFrame = new WeakMap<Frame, Saved>();

/** What was saved with the file that this very frame was read from, if it holds scores. */
export function savedWith(frame: Frame): (Saved & { readonly metrics: readonly string[] }) | undefined {
  const saved = savedByFrame.get(frame);
  return saved?.metrics && { ...saved, metrics: saved.metrics.filter((name) => frame.has(name)) };
}

/** The frame as it was before `toStored`. */
export function fromStored(stored: Frame, metadata: Metadata | undefined, selection: ColumnSelection): Frame {
  const columns = new Map(stored.columns);
  for (const [name, texts] of metadata?.mixed ?? []) {
    const column = columns.get(name);
    if (!(column instanceof DictionaryColumn) || listed(selection.text_columns, name)) continue;
    const kept = new Set(texts);
    const values = column.values.map((text) => (typeof text !== "string" || kept.has(text) ? text : unquoted(text)));
    columns.set(name, new DictionaryColumn(column.codes, values));
  }
  const frame = new Frame(columns, stored.length, { file: selection.file });
  if (metadata) savedByFrame.set(frame, metadata);
  return frame;
}
