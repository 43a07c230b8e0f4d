import { createReadStream } from "node:fs";
import { fileURLToPath } from "node:url";
import type { ColumnTable } from "arquero";
import { ForescoreError } from "../error.js";
import { checkOptions, invalidOption, type Names, nameList } from "../options.js";
import { toFrame } from "../table/frame.js";
import { show } from "../wording.js";
import { fileError } from "./file-error.js";
import { formatOf, HEAD_SIZE, type ReadSettings } from "./formats.js";

export interface ReadTableOptions {
  /** Columns to read as text, whatever they hold. */
  readonly text_columns?: Names;
  /** The data frame to read from an .rda file that holds several. */
  readonly object?: string;
}

function settingsOf(file: string, options: ReadTableOptions): ReadSettings {
  checkOptions("read_table", options, ["text_columns", "object"]);
  const { text_columns, object } = options;
  if (object !== undefined && typeof object !== "string")
    throw invalidOption("object", object, "the name of an R object");
  return {
    file,
    object,
    text_columns: text_columns === undefined ? undefined : nameList("text_columns", text_columns),
  };
}

/**
 * As `read_table`, for any stream of bytes. `name` starts messages, and its extension hints at the format.
 * Names in `text_columns` that the table lacks are ignored.
 */
export async function readStream(
  stream: AsyncIterable<Uint8Array>,
  name: string,
  options: ReadTableOptions = {},
): Promise<ColumnTable> {
  const settings = settingsOf(name, options);
  const chunks = stream[Symbol.asyncIterator]();
  try {
    let head: Uint8Array = new Uint8Array(0);
    while (head.length < HEAD_SIZE) {
      const next = await chunks.next();
      if (next.done) break;
      head = Buffer.concat([head, next.value]);
    }
    async function* whole(): AsyncGenerator<Uint8Array> {
      yield head;
      yield* { [Symbol.asyncIterator]: () => chunks };
    }
    return (await formatOf(name, head).read(whole(), settings)).toTable();
  } catch (error) {
    throw fileError(error, name);
  } finally {
    await chunks.return?.();
  }
}

/** A path, or the path of a file: URL. */
export function localPath(path: string | URL): string {
  const isUrl = path instanceof URL || (typeof path === "string" && /^(file|https?):\/\//i.test(path));
  if (!isUrl && typeof path === "string" && path !== "" && !path.includes("\0")) return path;
  try {
    return fileURLToPath(path);
  } catch (cause) {
    const given =
      path === "" ? "The path is empty." : `${show(isUrl ? String(path) : path)} is not the path of a file.`;
    const fix = isUrl ? "Download the file first, and give its path." : "Give a path or a file: URL.";
    throw new ForescoreError("invalid_path", `${given} ${fix}`, { cause });
  }
}

/**
 * Reads a CSV file, or a data frame from one of R's .rda, .RData or .rds files, as an Arquero table.
 *
 * @example
 * const forecast = as_forecast(await read_table("forecasts.csv"));
 */
export async function read_table(path: string | URL, options: ReadTableOptions = {}): Promise<ColumnTable> {
  const file = localPath(path);
  // Opened on the first read, so that a bad option leaves no file open.
  const stream = {
    [Symbol.asyncIterator]: () => createReadStream(file, { highWaterMark: 2 ** 20 })[Symbol.asyncIterator](),
  };
  const table = await readStream(stream, file, options);
  for (const name of nameList("text_columns", options.text_columns ?? [])) {
    toFrame(table).column(name, 'Check the option "text_columns".');
  }
  return table;
}
