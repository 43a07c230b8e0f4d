import { type CompressionCodec, type Compressors, parquetMetadata, parquetSchema, type SchemaTree } from "hyparquet";
import { DEFAULT_PARSERS } from "hyparquet/src/convert.js";
import { ForescoreError } from "../error.js";
import { columnOf, isWanted, nestedColumn, type Selection } from "../stored/cells.js";
import { byteBudget, checkNames, checkShape } from "../stored/limits.js";
import { fromStored, METADATA_KEY, parseMetadata } from "../stored/metadata.js";
import { type Column, take } from "../table/column.js";
import { Frame } from "../table/frame.js";
import { coded } from "../table/keys.js";
import { type Decoder, type Page, pagesOf } from "./pages.js";

/** Types the dictionaries' entries and the plain pages' cells together, and then gives each row its own. */
function joinPages(name: string, pages: Iterable<Page>, rows: number, selection: Selection): Column {
  const entries: unknown[] = [];
  const places = new Int32Array(rows);
  let [row, base, missing, indexed] = [0, 0, -1, false];
  let last: unknown;
  for (const { cells, indices } of pages) {
    if (cells !== last) {
      [last, base] = [cells, entries.length];
      for (let i = 0; i < cells.length; i++) entries.push(cells[i]);
    }
    if (indices) {
      indexed = true;
      if (missing < 0 && indices.includes(-1)) missing = entries.push(null) - 1;
      for (let i = 0; i < indices.length; i++) places[row++] = indices[i] < 0 ? missing : base + indices[i];
    } else for (let i = 0; i < cells.length; i++) places[row++] = base + i;
  }
  const column = columnOf(name, entries, selection);
  return indexed ? take(column, places) : column;
}

/** Reads a column at a time. `codecOf` supplies the codecs that hyparquet lacks: all but Snappy. */
export async function parseParquet(
  bytes: Uint8Array,
  selection: Selection,
  codecOf: (name: CompressionCodec) => Promise<Compressors[CompressionCodec]>,
): Promise<Frame> {
  const { file } = selection;
  const footerSize = new DataView(bytes.buffer, bytes.byteOffset, bytes.length).getUint32(bytes.length - 8, true);
  const footer = parquetMetadata(new Uint8Array(bytes.subarray(Math.max(0, bytes.length - footerSize - 12))).buffer);
  const metadata = parseMetadata(file, footer.key_value_metadata?.find(({ key }) => key === METADATA_KEY)?.value);
  const root = parquetSchema(footer);
  checkNames(
    file,
    root.children.map(({ element }) => element.name),
  );
  const fields = root.children.filter(({ element }) => isWanted(selection, element.name));
  const rows = Number(footer.num_rows);
  checkShape(file, rows, fields.length);
  const sizes = footer.row_groups.map((group) => Number(group.num_rows));
  if (sizes.some((size) => size < 0) || sizes.reduce((sum, size) => sum + size, 0) !== rows) {
    throw new Error("The row groups do not add up.");
  }

  const compressors: Compressors = {};
  for (const codec of new Set(footer.row_groups.flatMap(({ columns }) => columns.map((c) => c.meta_data?.codec)))) {
    if (!codec || codec === "UNCOMPRESSED" || codec === "SNAPPY") continue;
    compressors[codec] = await codecOf(codec);
    if (!compressors[codec]) {
      const message = `${file}: The file is compressed with ${codec}. Save it with Snappy, gzip, Brotli, LZ4 or Zstandard.`;
      throw new ForescoreError("unsupported_format", message);
    }
  }

  const spend = byteBudget(file);
  const readColumn = (field: SchemaTree, groups: readonly number[]): Column => {
    const { element } = field;
    const { name } = element;
    if (field.children.length > 0 || element.repetition_type === "REPEATED") throw nestedColumn(file, name);
    const decoder = {
      pathInSchema: field.path,
      schemaPath: [root, field],
      type: element.type,
      element,
      parsers: DEFAULT_PARSERS,
      codec: "UNCOMPRESSED",
      compressors,
    } as Decoder;
    function* pages(): Iterable<Page> {
      for (const index of groups) {
        const chunk = footer.row_groups[index].columns.find(({ meta_data }) => meta_data?.path_in_schema[0] === name);
        if (!chunk?.meta_data) throw new Error("A row group lacks a column.");
        yield* pagesOf(bytes, chunk.meta_data, sizes[index], decoder, spend);
      }
    }
    return joinPages(name, pages(), rowsIn(groups), selection);
  };
  const rowsIn = (groups: readonly number[]): number => groups.reduce((total, index) => total + sizes[index], 0);

  const hint = selection.rows;
  const decider = fields.find(({ element }) => element.name === hint?.column);
  const isNeeded = (index: number): boolean =>
    !hint || !decider || coded(readColumn(decider, [index])).values.some((cell) => hint.keeps(cell));
  const groups = [...sizes.keys()].filter(isNeeded);
  const columns = fields.map((field) => [field.element.name, readColumn(field, groups)] as const);
  return fromStored(new Frame(columns, rowsIn(groups)), metadata, selection);
}
