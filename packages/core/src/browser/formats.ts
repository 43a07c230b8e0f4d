import { ForescoreError } from "@forescore/frames/tables";

/** The decoders that the build keeps in a file beside the module, as they would add half to its size. */
export async function loadFormats(name: string): Promise<object> {
  try {
    return await import(new URL(name, import.meta.url).href);
  } catch (cause) {
    const fault = `Parquet, Arrow, .xlsx and xz files need ${name}, which could not be loaded.`;
    const fix = "Put it beside forescore.js and reload the page, or save the table as CSV.";
    throw new ForescoreError("unsupported_format", `${fault} ${fix}`, { cause });
  }
}
