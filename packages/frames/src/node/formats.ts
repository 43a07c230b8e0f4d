import { CsvReader } from "../csv/reader.js";
import { ForescoreError } from "../error.js";
import { isRData, parseRData } from "../rdata/parse.js";
import type { Frame } from "../table/frame.js";
import { collect, compressionOf, decompress, tooLarge } from "./decompress.js";

export interface ReadSettings {
  readonly file: string;
  readonly text_columns?: readonly string[];
  readonly object?: string;
}

export interface Format {
  readonly extension: RegExp;
  /** Whether a file's first bytes are this format's. They count for more than its extension. */
  matches?(head: Uint8Array): boolean;
  read(stream: AsyncIterable<Uint8Array>, settings: ReadSettings): Promise<Frame>;
}

/** How many bytes `matches` may look at. */
export const HEAD_SIZE = 16;

/** An R file is held in memory whole, before and after decompression. */
const MAX_R_BYTES = 2 ** 30;

const csv: Format = {
  extension: /\.csv$/i,
  async read(stream, { file, text_columns, object }) {
    if (object !== undefined) {
      throw new ForescoreError("invalid_option", `${file}: The option "object" is for .rda files. Leave it out.`);
    }
    const reader = new CsvReader({ file, text_columns });
    for await (const chunk of stream) reader.push(chunk);
    return reader.finish();
  },
};

const rData: Format = {
  extension: /\.(rda|rdata|rds)$/i,
  matches: (head) => isRData(head) || compressionOf(head) !== undefined,
  async read(stream, settings) {
    const bytes = await collect(stream, MAX_R_BYTES);
    if (!bytes) throw tooLarge(settings.file, MAX_R_BYTES);
    return parseRData(await decompress(bytes, settings.file, MAX_R_BYTES), settings);
  },
};

/** Files that would make no sense as CSV. */
const unsupported: Format = {
  extension: /\.(arrow|feather|json|parquet|xlsx?|zip)$/i,
  read(_, { file }) {
    const message = `${file}: This format cannot be read. Save the table as CSV, .rda or .rds.`;
    return Promise.reject(new ForescoreError("unsupported_format", message));
  },
};

const FORMATS: readonly Format[] = [csv, rData, unsupported];

/** The format by the first bytes, else by the name's extension, else CSV. */
export function formatOf(name: string, head: Uint8Array): Format {
  return (
    FORMATS.find((format) => format.matches?.(head)) ?? FORMATS.find(({ extension }) => extension.test(name)) ?? csv
  );
}
