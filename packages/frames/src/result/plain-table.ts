import type { ColumnTable } from "arquero";
import type { Column } from "../table/column.js";
import { Frame } from "../table/frame.js";
import { htmlTable } from "../table/html-table.js";
import { formatRows } from "../table/text-table.js";
import { counted } from "../wording.js";
import { CheckedTable } from "./checked-verbs.js";

const PRINTED_ROWS = 10;

/** An Arquero table that prints, and shows in a notebook, as a table. It has no schema, and Arquero's verbs keep its class. */
export class PlainTable extends CheckedTable {
  /** @internal */
  heading(): string {
    return `Table: ${counted(this.numRows(), "row")}`;
  }

  /**
   * Lines of text that go between the heading and the rows.
   * @internal
   */
  remarks(): string {
    return "";
  }

  /** @internal */
  firstRows(limit: number): Frame {
    const rows: number[] = [];
    this.ungroup().scan((row) => rows.push(row as number), true, limit);
    return new Frame(this.columnNames().map((name) => [name, this.column(name) as Column])).take(rows);
  }

  /** A heading and the first `limit` rows, as text. */
  override toString(limit: number = PRINTED_ROWS): string {
    const first = this.firstRows(limit);
    const rest = this.numRows() - first.length;
    const rows = formatRows(first, limit);
    return `${this.heading()}\n${this.remarks()}${rows}${rest > 0 ? `\n... and ${counted(rest, "more row")}` : ""}`;
  }

  /** @internal */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return this.toString();
  }

  /**
   * What Jupyter shows: IJavascript calls this, and Deno's kernel the method below.
   * @internal
   */
  _toMime(): Record<string, string> {
    const first = this.firstRows(PRINTED_ROWS);
    const caption = `${this.heading()}${first.length < this.numRows() ? `\nThe first ${first.length} rows:` : ""}`;
    return { "text/html": htmlTable(first, caption), "text/plain": this.toString() };
  }

  /** @internal */
  [Symbol.for("Jupyter.display")](): Record<string, string> {
    return this._toMime();
  }
}

/** A frame as a table for users, when nothing is known of what its columns mean. */
export function plainTable(frame: Frame): ColumnTable {
  return new PlainTable(...frame.tableArguments());
}
