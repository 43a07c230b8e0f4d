import {
  type CompressionCodec,
  type Compressors,
  type FileMetaData,
  parquetMetadata,
  parquetSchema,
  type SchemaTree,
} from "hyparquet";
import { DEFAULT_PARSERS } from "hyparquet/src/convert.js";
import { ForescoreError } from "../../error.js";
import type { Column, DictionaryColumn } from "../../table/column.js";
import { Frame } from "../../table/frame.js";
import { codesEnd } from "../../table/groups.js";
import { coded } from "../../table/keys.js";
import { sequence } from "../../table/sequences.js";
import { daysInZone } from "../cells/zones.js";
import { type ColumnSelection, isWanted, type RowHint } from "../stored/cells.js";
import { byteBudget, checkNames, checkShape, encryptedFile } from "../stored/limits.js";
import { fromStored, METADATA_KEY, type Metadata, parseMetadata } from "../stored/metadata.js";
import { joinPages } from "./join-pages.js";
import { checkField, conversionOf } from "./logical-types.js";
import { type Decoder, type Page, pagesOf } from "./pages.js";
import { zonesOf } from "./zones.js";

function keptRows({ codes, values }: DictionaryColumn, { keeps }: RowHint): Int32Array {
  const kept = Uint8Array.from(values, (value) => Number(keeps(value)));
  const rows: number[] = [];
  for (let start = 0, end = 0; start < codes.length; start = end) {
    end = codesEnd(codes, start, codes.length);
    if (kept[codes[start]]) for (let row = start; row < end; row++) rows.push(row);
  }
  return new Int32Array(rows);
}

/** What a file's footer says of the columns that are wanted. */
interface Contents {
  readonly footer: FileMetaData;
  readonly metadata: Metadata | undefined;
  readonly root: SchemaTree;
  readonly fields: readonly SchemaTree[];
  /** The number of rows in all, and in each row group. */
  readonly rows: number;
  readonly sizes: readonly number[];
}

function contentsOf(bytes: Uint8Array, selection: ColumnSelection): Contents {
  const { file } = selection;
  const footerSize = new DataView(bytes.buffer, bytes.byteOffset, bytes.length).getUint32(bytes.length - 8, true);
  const footer = parquetMetadata(new Uint8Array(bytes.subarray(Math.max(0, bytes.length - footerSize - 12))).buffer);
  if (footer.row_groups.some(({ columns }) => columns.some((chunk) => chunk.crypto_metadata)))
    throw encryptedFile(file);
  const metadata = parseMetadata(file, footer.key_value_metadata?.find(({ key }) => key === METADATA_KEY)?.value);
  const root = parquetSchema(footer);
  checkNames(
    file,
    root.children.map(({ element }) => element.name),
  );
  const fields = root.children.filter(({ element }) => isWanted(selection, element.name));
  for (const field of fields) checkField(field, file);
  const rows = Number(footer.num_rows);
  checkShape(file, rows, fields.length);
  const sizes = footer.row_groups.map((group) => Number(group.num_rows));
  if (sizes.some((size) => size < 0) || sizes.reduce((sum, size) => sum + size, 0) !== rows) {
    throw new Error("The row groups do not add up.");
  }
  return { footer, metadata, root, fields, rows, sizes };
}

/** Reads a column at a time. `codecOf` supplies the codecs that hyparquet lacks: all but Snappy. */
export async function parseParquet(
  bytes: Uint8Array,
  selection: ColumnSelection,
  codecOf: (name: CompressionCodec) => Promise<Compressors[CompressionCodec]>,
): Promise<Frame> {
  const contents = contentsOf(bytes, selection);
  const [{ file }, { footer }] = [selection, contents];
  const compressors: Compressors = {};
  for (const codec of new Set(footer.row_groups.flatMap(({ columns }) => columns.map((c) => c.meta_data?.codec)))) {
    if (!codec || codec === "UNCOMPRESSED" || codec === "SNAPPY") continue;
    compressors[codec] = await codecOf(codec);
    if (!compressors[codec]) {
      const message = `The file is compressed with ${codec}. Save it with Snappy, gzip, Brotli, LZ4 or Zstandard.`;
      throw new ForescoreError("unsupported_format", message, { file });
    }
  }
  return readColumns(bytes, selection, contents, compressors, await zonesOf(footer, file));
}

/** Reads a file that forescore wrote. It has no codec but Snappy and no time zones, so nothing has to be loaded for it. */
export function parseOwnParquet(bytes: Uint8Array, selection: ColumnSelection): Frame {
  return readColumns(bytes, selection, contentsOf(bytes, selection), {}, new Map());
}

function readColumns(
  bytes: Uint8Array,
  selection: ColumnSelection,
  { footer, metadata, root, fields, rows, sizes }: Contents,
  compressors: Compressors,
  zones: Awaited<ReturnType<typeof zonesOf>>,
): Frame {
  const { file } = selection;
  const spend = byteBudget(file);
  const readColumn = (field: SchemaTree, wanted: Int32Array): Column => {
    const { element } = field;
    const { name, type_length, repetition_type } = element;
    const conversion = conversionOf(element, file);
    const decoder = {
      pathInSchema: field.path,
      schemaPath: [root, field],
      type: element.type,
      element: conversion ? { name, type_length, repetition_type } : element,
      conversion,
      parsers: DEFAULT_PARSERS,
      codec: "UNCOMPRESSED",
      compressors,
    } as Decoder;
    function* pages(): Iterable<Page> {
      for (const index of sizes.keys()) {
        const chunk = footer.row_groups[index].columns.find(({ meta_data }) => meta_data?.path_in_schema[0] === name);
        if (!chunk?.meta_data) throw new Error("A row group lacks a column.");
        yield* pagesOf(bytes, chunk.meta_data, sizes[index], decoder, spend);
      }
    }
    return daysInZone(joinPages(name, pages(), wanted, selection), zones.get(name));
  };

  const hint = selection.rows;
  const hintField = fields.find(({ element }) => element.name === hint?.column);
  const all = sequence(rows);
  const wanted = hint && hintField ? keptRows(coded(readColumn(hintField, all)), hint) : all;
  const columns = fields.map((field) => [field.element.name, readColumn(field, wanted)] as const);
  return fromStored(new Frame(columns, wanted.length), metadata, selection);
}
