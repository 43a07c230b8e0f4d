import { ForescoreError } from "../../error.js";
import type { Frame } from "../../table/frame.js";
import { show } from "../../wording.js";
import type { ColumnSelection } from "../stored/cells.js";
import { pandasRows } from "./pandas-layouts.js";
import { frameOfColumns, isRecord, RowCollector } from "./rows.js";

const MAX_DEPTH = 64;
/** The longest text that is parsed at once, which is one row or a whole object of columns. */
const MAX_CHARACTERS = 2 ** 28;

const [LINE_FEED, SPACE, QUOTE, COMMA, BACKSLASH] = [10, 32, 34, 44, 92];
const [OPEN_ARRAY, CLOSE_ARRAY, OPEN_OBJECT, CLOSE_OBJECT] = [91, 93, 123, 125];

/** A string, or a token that JSON.parse would refuse or round: Python's NaN and Infinity, or a long integer. */
const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"|NaN|-?Infinity|(?<![\d.eE+-])-?\d{16,}(?![\d.eE])/g;
const MAY_NEED_QUOTING = /[:,[]\s*(NaN|-?Infinity|-?\d{16,}(?![\d.eE]))/;

function quoteToken(token: string): string {
  if (token === "NaN") return "null";
  return token[0] === '"' || Number.isSafeInteger(Number(token)) ? token : `"${token}"`;
}

/**
 * Reads an array of rows, JSON Lines or an object of columns, from text cut anywhere. It finds where each outermost
 * object ends and parses that alone, so a file of rows may be longer than the longest string.
 */
export class JsonReader {
  private readonly selection: ColumnSelection;
  private readonly rows: RowCollector;
  /**
   * What was last read of an outer array of rows. It is "none" if the file has no such array, and "unknown" at the
   * start.
   */
  private array: "unknown" | "none" | "opened" | "row" | "comma" | "closed" = "unknown";
  private depth = 0;
  private inString = false;
  private escaped = false;
  private pending = "";
  private line = 1;
  private startLine = 1;
  private columns: Record<string, unknown> | undefined;
  private count = 0;

  constructor(selection: ColumnSelection) {
    this.selection = selection;
    this.rows = new RowCollector(selection);
  }

  push(text: string): void {
    let start = 0;
    for (let at = 0; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (this.inString) {
        this.inString = this.escaped || code !== QUOTE;
        this.escaped = !this.escaped && code === BACKSLASH;
      } else if (code <= SPACE) {
        if (code === LINE_FEED) this.line++;
      } else if (this.depth === 0) {
        this.readBetweenObjects(code, text, at);
        start = at;
      } else if (code === QUOTE) this.inString = true;
      else if (code === OPEN_OBJECT || code === OPEN_ARRAY) {
        if (++this.depth > MAX_DEPTH) {
          throw this.fault("too_large", `The JSON is nested more than ${MAX_DEPTH} levels deep. Give a flat table.`);
        }
      } else if ((code === CLOSE_OBJECT || code === CLOSE_ARRAY) && --this.depth === 0) {
        this.appendPending(text.slice(start, at + 1));
        this.parse();
      }
    }
    if (this.depth > 0) this.appendPending(text.slice(start));
  }

  finish(): Frame {
    // An empty file is how JSON Lines holds no rows.
    if (this.array === "unknown" && /\.(jsonl|ndjson)(\.(gz|bz2|xz))?$/i.test(this.selection.file))
      return this.rows.finish();
    if (this.array === "unknown") throw this.fault("invalid_json", "The file is empty. Give an array of row objects.");
    if (this.depth > 0 || (this.array !== "none" && this.array !== "closed")) {
      throw this.fault("invalid_json", "The JSON stops before its end. Check that the file is not cut short.");
    }
    return this.columns ? frameOfColumns(this.columns, this.selection) : this.rows.finish();
  }

  private readBetweenObjects(code: number, text: string, at: number): void {
    const { array } = this;
    this.startLine = this.line;
    if (code === OPEN_OBJECT && array !== "row" && array !== "closed" && !this.columns) {
      this.array = array === "unknown" || array === "none" ? "none" : "row";
      this.depth = 1;
    } else if (code === OPEN_ARRAY && array === "unknown") this.array = "opened";
    else if (code === COMMA && array === "row") this.array = "comma";
    else if (code === CLOSE_ARRAY && (array === "row" || array === "opened")) this.array = "closed";
    else {
      const fix = "Give an array of row objects, a row object on each line, or one object of columns.";
      throw this.fault("invalid_json", `${show(text.slice(at, at + 30))} is not expected here. ${fix}`);
    }
  }

  private appendPending(text: string): void {
    if (this.pending.length + text.length > MAX_CHARACTERS) {
      const fix = "Save the table as an array of rows, or as JSON Lines.";
      throw this.fault("too_large", `One JSON object is longer than ${MAX_CHARACTERS / 2 ** 20} MiB. ${fix}`);
    }
    this.pending += text;
  }

  private parse(): void {
    const text = this.pending;
    this.pending = "";
    let value: Record<string, unknown>;
    try {
      value = JSON.parse(MAY_NEED_QUOTING.test(text) ? text.replace(TOKEN, quoteToken) : text);
    } catch {
      throw this.fault("invalid_json", `${show(text)} is not valid JSON. Correct it, or save the file again.`);
    }
    const cells = this.count++ === 0 && this.array === "none" ? Object.values(value) : [];
    if (cells.length > 0 && (cells.every(Array.isArray) || cells.every(isRecord) || pandasRows(value)))
      this.columns = value;
    else this.rows.add(value, this.startLine);
  }

  private fault(code: string, message: string): ForescoreError {
    return new ForescoreError(code, message, { file: this.selection.file, line: this.startLine });
  }
}
