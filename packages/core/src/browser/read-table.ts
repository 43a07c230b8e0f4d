import { type Bytes, download, readStream, showUrl } from "@forescore/frames/files";
import { ForescoreError } from "@forescore/frames/tables";
import type { ColumnTable } from "arquero";
import { type ReadTableOptions, readTableWith } from "../run/read-table.js";
import { contentOf, type FileSource, urlOf } from "./source.js";

async function* fetched(url: URL): Bytes {
  if (url.protocol === "file:") {
    const fix = 'Let the user choose it with <input type="file"> and give that File, or put it on a web server.';
    throw new ForescoreError("invalid_path", `A page cannot open a file by its path. ${fix}`, { file: url.href });
  }
  try {
    yield* download(url);
  } catch (cause) {
    // A browser does not tell a script which of these it was.
    const reason =
      cause instanceof TypeError
        ? "You may be offline, or its server may not allow other sites to read it (CORS)."
        : (cause as Error).message;
    const message = `The file could not be fetched. ${reason} Check the URL, or download the file and give it as a File.`;
    throw new ForescoreError("download_failed", message, { file: showUrl(url), cause });
  }
}

/**
 * Reads CSV, TSV, JSON, JSON Lines (any of them gzipped), parquet, Arrow, .xlsx or R's .rda and .rds as an Arquero
 * table. Saved scores come back as `Scores`. The binary formats need forescore-formats.js beside this module.
 *
 * @example
 * const scores = score(await read_table(input.files[0]));
 */
export async function read_table(source: FileSource, options: ReadTableOptions = {}): Promise<ColumnTable> {
  const url = urlOf(source);
  const content = url ? { name: showUrl(url), bytes: fetched(url) } : contentOf(source);
  if (!content) {
    const fix = "Give a URL, a File, a Blob or bytes. For CSV that is text already, use parse_csv.";
    throw new ForescoreError("invalid_path", `read_table: this is not a file. ${fix}`);
  }
  return readTableWith((reading) => readStream(content.bytes, content.name, reading), options);
}
