// The readers of binary formats would add a third to the module, so the build keeps them in a file beside it.

import { ForescoreError } from "@forescore/frames/tables";
import { VERSION } from "../version.js";

const FILE = "forescore-formats.js";

/** The exports of that file, which scripts/browser/module.js writes. */
interface Formats {
  readonly version: string;
  /** Takes the source files of this module that the readers import. */
  readonly lent: object;
  readonly loaders: Readonly<Record<string, () => Promise<unknown>>>;
}

function unavailable(fault: string, cause?: unknown): ForescoreError {
  const fix = "Put both files of one release side by side and reload the page, or save the table as CSV.";
  const message = `Parquet, Arrow, .xlsx, R, bzip2 and xz files need ${FILE} beside forescore.js, and ${fault}. ${fix}`;
  return new ForescoreError("unsupported_format", message, { cause });
}

/** What `import(path)` gives a reader in Node. */
export async function loadFormat(path: string, lent: object): Promise<unknown> {
  let formats: Formats;
  try {
    formats = await import(new URL(FILE, import.meta.url).href);
  } catch (cause) {
    throw unavailable("it could not be loaded", cause);
  }
  if (formats.version !== VERSION) throw unavailable("it is of another release");
  Object.assign(formats.lent, lent);
  return formats.loaders[path]();
}
