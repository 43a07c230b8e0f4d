import type { Frame } from "../table/frame.js";
import { keyValue } from "../table/keys.js";

/** JSON has no NaN or infinity: missing is null, and an infinity is the text "Infinity" or "-Infinity". */
function cellJson(cell: unknown): string {
  const value = keyValue(cell);
  if (typeof value === "bigint") return String(value);
  return JSON.stringify(typeof value === "number" && !Number.isFinite(value) ? String(value) : value);
}

const ROWS_PER_CHUNK = 2000;

/** A table as a JSON array of objects, a row a line, at full precision. */
export function* jsonChunks(frame: Frame): Iterable<string> {
  const columns = [...frame.columns].map(([name, column]) => [`${JSON.stringify(name)}:`, column] as const);
  let chunk = "[";
  for (let row = 0; row < frame.length; row++) {
    chunk += `${row > 0 ? "," : ""}\n{${columns.map(([key, column]) => key + cellJson(column.at(row))).join(",")}}`;
    if ((row + 1) % ROWS_PER_CHUNK > 0) continue;
    yield chunk;
    chunk = "";
  }
  yield `${chunk}\n]\n`;
}
