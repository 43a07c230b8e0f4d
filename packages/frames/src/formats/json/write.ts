import type { Frame } from "../../table/frame.js";
import { keyValue } from "../../table/keys.js";

/** JSON has no NaN or infinity: missing is null, and an infinity is the text "Infinity" or "-Infinity". */
function cellJson(cell: unknown): string {
  const value = keyValue(cell);
  if (typeof value === "bigint") return String(value);
  if (typeof value !== "number") return JSON.stringify(value);
  if (!Number.isFinite(value)) return `"${value}"`;
  // Written out in full, so large an integer would be read as a code.
  return Math.abs(value) > Number.MAX_SAFE_INTEGER ? value.toExponential() : String(value);
}

const ROWS_PER_CHUNK = 2000;

function* rowChunks(frame: Frame, wrap: (object: string, row: number) => string): Iterable<string> {
  const columns = [...frame.columns].map(([name, column]) => [`${JSON.stringify(name)}:`, column] as const);
  let chunk = "";
  for (let row = 0; row < frame.length; row++) {
    chunk += wrap(`{${columns.map(([key, column]) => key + cellJson(column.at(row))).join(",")}}`, row);
    if ((row + 1) % ROWS_PER_CHUNK > 0) continue;
    yield chunk;
    chunk = "";
  }
  yield chunk;
}

/** A table as a JSON array of objects, a row a line, at full precision. */
export function* jsonChunks(frame: Frame): Iterable<string> {
  yield "[";
  yield* rowChunks(frame, (object, row) => `${row > 0 ? "," : ""}\n${object}`);
  yield "\n]\n";
}

/** As `jsonChunks`, for a file: with no rows it is an object of empty columns, which keeps their names. */
export function jsonFileChunks(frame: Frame): Iterable<string> {
  if (frame.length > 0 || frame.names.length === 0) return jsonChunks(frame);
  return [`{${frame.names.map((name) => `${JSON.stringify(name)}:[]`).join(",")}}\n`];
}

/** A table as JSON Lines. */
export function jsonLinesChunks(frame: Frame): Iterable<string> {
  return rowChunks(frame, (object) => `${object}\n`);
}
