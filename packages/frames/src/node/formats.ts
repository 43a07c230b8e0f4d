import { ForescoreError } from "../error.js";
import { CsvReader } from "../formats/csv/reader.js";
import { JsonReader } from "../formats/json/reader.js";
import { isRData, parseRData } from "../formats/rdata/parse.js";
import { offeredAs } from "../formats/stored/advice.js";
import { damagedFile, encryptedFile, MAX_BYTES, overLimit } from "../formats/stored/limits.js";
import type { Frame } from "../table/frame.js";
import { parquetCodec, zstdCodec } from "./codecs.js";
import { collect, compressionOf, decompress, tooLarge } from "./decompress.js";
import type { ReadSettings } from "./read-settings.js";
import { type Bytes, gunzipped, inPieces, withHead } from "./streams.js";

interface Format {
  readonly extension: RegExp;
  /** Whether a file's first bytes are this format's. They count for more than its extension. */
  matches?(head: Buffer): boolean;
  read(stream: Bytes, settings: ReadSettings, head: Buffer): Promise<Frame>;
}

/** An R file, and any file in bzip2 or xz, is held in memory whole, before and after decompression. */
const MAX_HELD_BYTES = 2 ** 30;

/** The whole of a stream, with any compression undone. */
async function held(stream: Bytes, file: string): Promise<Uint8Array> {
  const bytes = await collect(stream, MAX_HELD_BYTES);
  if (!bytes) throw tooLarge(file, MAX_HELD_BYTES);
  return decompress(bytes, file, MAX_HELD_BYTES);
}

const csv: Format = {
  extension: /\.(csv|tsv)$/i,
  async read(stream, { file, text_columns, delimiter, decimal, date_order, encoding, offered, keepsNA }) {
    const reader = new CsvReader({ file, text_columns, delimiter, decimal, date_order, encoding, offered, keepsNA });
    for await (const chunk of stream) reader.push(chunk);
    return reader.finish();
  },
};

const json: Format = {
  extension: /\.(json|jsonl|ndjson)$/i,
  matches: (head) => /^\ufeff?\s*(\[\s*)?\{\s*"/.test(head.toString()),
  async read(stream, settings, head) {
    const { file, encoding = head[0] === 0xff ? "utf-16le" : head[0] === 0xfe ? "utf-16be" : "utf-8" } = settings;
    const reader = new JsonReader(settings);
    try {
      const decoder = new TextDecoder(encoding, { fatal: true });
      for await (const chunk of stream) reader.push(decoder.decode(chunk, { stream: true }));
      reader.push(decoder.decode());
    } catch (cause) {
      if (!(cause as NodeJS.ErrnoException).code?.startsWith("ERR_ENCODING")) throw cause;
      const message = `The file cannot be read as ${encoding}. Save it as UTF-8, or set the option "encoding".`;
      throw new ForescoreError("invalid_encoding", message, { file, option: "encoding", cause });
    }
    return reader.finish();
  },
};

const rData: Format = {
  extension: /\.(rda|rdata|rds)$/i,
  matches: isRData,
  read: async (stream, settings) => parseRData(await held(stream, settings.file), settings),
};

type Parse = (bytes: Uint8Array, settings: ReadSettings) => Frame | Promise<Frame>;

/** A format that starts with `magic` and is read whole, by a library that `load` imports when it is first needed. */
function binary(name: string, extension: RegExp, magic: RegExp, load: () => Promise<Parse>): Format {
  const matches = (head: Buffer): boolean => magic.test(head.toString("hex"));
  return {
    extension,
    matches,
    async read(stream, settings, head) {
      const { file } = settings;
      if (!matches(head)) {
        const fix = "Give it the extension of its format, or save it again.";
        throw new ForescoreError("unsupported_format", `The file does not start as ${name} does. ${fix}`, { file });
      }
      const bytes = await collect(stream, MAX_BYTES);
      if (!bytes) throw overLimit(file, "2 GiB");
      const parse = await load();
      try {
        return await parse(bytes, settings);
      } catch (cause) {
        throw damagedFile(file, name, cause);
      }
    },
  };
}

const parquet = /* @__PURE__ */ binary("parquet", /\.(parquet|pq)$/i, /^50415231/, async () => {
  const { parseParquet } = await import("../formats/parquet/read.js");
  return (bytes, settings) => parseParquet(bytes, settings, parquetCodec);
});

/** A file's mark, a stream's, or, for a stream from before Arrow 0.15, the length of its schema and the offset into it. */
const ARROW_MAGIC = /^(4152524f57310000|ffffffff|.{6}00(0c|10|14)000000)/;

const arrow = /* @__PURE__ */ binary("Arrow", /\.(arrows?|feather|ipc)$/i, ARROW_MAGIC, async () => {
  const [{ parseArrow }, zstd] = await Promise.all([import("../formats/arrow/read.js"), zstdCodec()]);
  return (bytes, settings) => parseArrow(bytes, settings, zstd);
});

const xlsx = /* @__PURE__ */ binary(
  "xlsx",
  /\.xls[xm]$/i,
  /^504b0304/,
  async () => (await import("./workbook.js")).parseWorkbook,
);

/** Spreadsheets and archives that cannot be read. They are refused by name, so that they are not mistaken for CSV. */
const unsupported: Format = {
  extension: /\.(xlsb?|ods|zip)$/i,
  matches: (head) => head.toString("hex").startsWith("d0cf11e0"),
  read(_, { file }) {
    const fix = "Save the table as CSV, parquet or .xlsx, with no password.";
    return Promise.reject(new ForescoreError("unsupported_format", `This format cannot be read. ${fix}`, { file }));
  },
};

const encryptedParquet: Format = {
  extension: /\.parquet\.encrypted$/i,
  // A line of CSV could start with the same four letters, but has no zero byte.
  matches: (head) => head.toString("latin1", 0, 4) === "PARE" && head.subarray(4, 8).includes(0),
  read: (_, { file }) => Promise.reject(encryptedFile(file)),
};

const FORMATS: readonly Format[] = [csv, json, rData, parquet, encryptedParquet, arrow, xlsx, unsupported];

function readUnzipped(head: Uint8Array, stream: Bytes, settings: ReadSettings): Promise<Frame> {
  const [start, name] = [Buffer.from(head), settings.file.replace(/\.(gz|bz2|xz)$/i, "")];
  const format =
    FORMATS.find(({ matches }) => matches?.(start)) ?? FORMATS.find(({ extension }) => extension.test(name)) ?? csv;
  for (const [option, owner, kind] of [
    ["object", rData, ".rda"],
    ["sheet", xlsx, ".xlsx"],
  ] as const) {
    if (settings[option] === undefined || format === owner) continue;
    const name = offeredAs(settings, option);
    const message = `The option "${name}" is for ${kind} files. Leave it out.`;
    throw new ForescoreError("invalid_option", message, { file: settings.file, option: name });
  }
  return format.read(stream, settings, start);
}

/**
 * Reads a stream in any format. The format is recognised by the first bytes, after undoing any compression, or else by the
 * file's extension. The default is CSV.
 */
export function readAnyFormat(stream: Bytes, settings: ReadSettings): Promise<Frame> {
  const read = (head: Uint8Array, whole: Bytes): Promise<Frame> => readUnzipped(head, whole, settings);
  return withHead(stream, async (head, whole) => {
    const compression = compressionOf(head);
    if (compression === undefined) return read(head, whole);
    const { file } = settings;
    return withHead(compression === "gzip" ? gunzipped(whole, file) : inPieces(await held(whole, file)), read);
  });
}
