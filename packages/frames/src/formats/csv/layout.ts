import { ForescoreError } from "../../error.js";
import { show } from "../../wording.js";
import { dateReadings } from "../cells/dates.js";
import { numberReadings } from "../cells/decimals.js";
import { mayBeMissing } from "../cells/missing.js";
import { byteText } from "./encoding.js";
import type { CsvOptions } from "./options.js";

/** The layout is settled from this many bytes at the start of the file. */
export const HEAD = 32_768;
const MOST_ROWS = 40;
const DELIMITERS = [",", ";", "\t", "|"];
const PLAIN_HEADER = /^("?\w*"?(?:,"?\w+"?){2,})\r?\n([^\r\n]*)/;

export interface Layout {
  readonly delimiter: string;
  /** The byte at which the header starts. */
  readonly start: number;
}

interface Row {
  readonly start: number;
  readonly width: number;
  /** The cells that are not empty. */
  readonly filled: readonly string[];
  readonly comment: boolean;
  readonly afterBlank: boolean;
  readonly strayQuote: boolean;
}

/** The first rows that are not empty. Bad quoting is let through, because the delimiter is only a guess. */
function splitRows(text: string, from: number, delimiter: string, whole: boolean): Row[] {
  const mark = `\\x${delimiter.charCodeAt(0).toString(16).padStart(2, "0")}`;
  const cell = new RegExp(`(?: *"((?:[^"]|"")*)"(?!"))?([^${mark}\\r\\n]*)(${mark}|\\r\\n?|\\n|$)`, "y");
  const rows: Row[] = [];
  let [afterBlank, counted] = [false, 0];
  for (cell.lastIndex = from; cell.lastIndex < text.length && counted < MOST_ROWS; ) {
    const start = cell.lastIndex;
    const cells: string[] = [];
    let strayQuote = false;
    let end = delimiter;
    while (end === delimiter) {
      const [, quoted, rest, found] = cell.exec(text) as RegExpExecArray;
      strayQuote ||= quoted !== undefined && rest.trim() !== "";
      cells.push(quoted === undefined ? rest.trim() : quoted.trim() || '""');
      end = found;
    }
    if (end === "" && !whole && rows.length > 0) break;
    const filled = cells.filter((entry) => entry !== "");
    const comment = text[start] === "#";
    if (filled.length > 0) rows.push({ start, width: cells.length, filled, comment, afterBlank, strayQuote });
    if (filled.length > 0 && !comment) counted++;
    afterBlank = filled.length === 0;
  }
  return rows;
}

const isValue = (cell: string): boolean => (numberReadings(cell) ?? dateReadings(cell)) !== undefined;
/** The number of cells that hold text. `splitRows` writes a quoted empty cell as two quotes, and those do not count. */
const namedCells = (row: Row): number => row.filled.filter((cell) => cell !== '""').length;

/** Whether the row has only words, and something sets it apart from data: values below it, or a gap above. */
function looksLikeHeader(rows: readonly Row[], index: number): boolean {
  const { filled, afterBlank } = rows[index];
  if (filled.some((cell) => isValue(cell) || mayBeMissing(cell))) return false;
  return afterBlank || rows.slice(index + 1).some((row) => row.filled.some(isValue));
}

/**
 * The index of the header. It is the first row that is not a comment, unless that is a title: a much shorter row above
 * one that looks like a header.
 */
function headerIndex(rows: readonly Row[]): number {
  let first = rows.findIndex((row) => !row.comment);
  if (first < 0) return 0;
  // A header may itself start with #, as in "#id,value".
  const above = rows[first - 1];
  const spansTable = above && above.width === rows[first].width && above.filled.length >= rows[first].filled.length;
  if (spansTable && (above.width > 1 || !above.filled[0].includes(" ")) && !looksLikeHeader(rows, first)) first--;
  let widest = 0;
  for (let index = first; index < rows.length; index++) {
    const row = rows[index];
    // A first row with as many cells as the next is the header, even if its names are quoted empty text.
    if (index === first && row.filled.length === rows[index + 1]?.width && namedCells(row) !== 1) break;
    if (index > first && namedCells(row) > widest && !row.comment) {
      const apart = row.afterBlank || widest === 1 || (2 * widest <= namedCells(row) && index === first + 1);
      if (apart && looksLikeHeader(rows, index)) return index;
    }
    if (index > first && isValue(row.filled[0]) && row.filled.length > 1) break;
    if (!row.comment) widest = Math.max(widest, namedCells(row), 1);
  }
  return first;
}

interface Candidate extends Layout {
  readonly width: number;
  /** The share of the rows below the header that are as wide as it, give or take a cell. */
  readonly fit: number;
}

function tryDelimiter(text: string, from: number, delimiter: string, whole: boolean): Candidate {
  const rows = splitRows(text, from, delimiter, whole);
  const [header, ...data] = rows.slice(headerIndex(rows));
  if (!header) return { delimiter, start: from, width: 0, fit: 0 };
  const fits = ({ width, strayQuote }: Row): number => {
    if (strayQuote || width === 1) return 0;
    return width === header.width ? 1 : Math.abs(width - header.width) === 1 ? 0.75 : 0;
  };
  const fit = data.reduce((total, row) => total + fits(row), 0) / (data.length || 1);
  const padding = delimiter === "\t" && /[,;|]$/.test(header.filled[0]);
  const width = header.strayQuote || padding ? 0 : header.width;
  return { delimiter, start: header.start, width, fit };
}

/** Finds the delimiter and the header in the first bytes of UTF-8 text. */
export function findLayout(head: Uint8Array, { delimiter, decimal, file }: CsvOptions): Layout {
  let from = head[0] === 0xef && head[1] === 0xbb && head[2] === 0xbf ? 3 : 0;
  const opening = byteText(head.subarray(from, 512));
  // Most files start with simple names between commas, and need no search.
  const [, names, row] = PLAIN_HEADER.exec(opening) ?? [];
  if (names && (delimiter ?? ",") === "," && names.split(",").length === row.split(",").length) {
    return { delimiter: ",", start: from };
  }
  const [hint = "", hinted] = /^"?sep=([\t ,;:|^~])"?[,;\t ]*(?:\r\n?|\n)/i.exec(opening) ?? [];
  from += hint.length;
  // R's write.table puts spaces between quoted names.
  const given = delimiter ?? hinted ?? (/^"[^"]*"( "[^"]*")+[\r\n]/.test(opening) ? " " : undefined);
  const text = byteText(head);
  const attempt = (mark: string): Candidate => tryDelimiter(text, from, mark, head.length < HEAD);
  if (given) return attempt(given);
  const [best, next] = DELIMITERS.filter((mark) => text.includes(mark))
    .map(attempt)
    .filter(({ width }) => width > 1)
    .sort((a, b) => b.fit - a.fit || a.start - b.start || b.width - a.width);
  if (!best) return attempt(decimal === "," ? ";" : ",");
  if (next?.fit === 1 && next.start === best.start && next.width === best.width) {
    throw new ForescoreError(
      "ambiguous_delimiter",
      `The separator is ambiguous: it could be ${show(best.delimiter)} or ` +
        `${show(next.delimiter)}. Give it with the option "delimiter".`,
      { file, option: "delimiter" },
    );
  }
  return best;
}
