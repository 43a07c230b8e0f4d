import { ColumnTable } from "arquero";
import { ForescoreError } from "../error.js";
import { type Frame, type TableLike, toFrame } from "../table/frame.js";
import { htmlTable } from "../table/html-table.js";
import { formatRows } from "../table/text-table.js";
import { counted } from "../wording.js";
import { type Problem, problemFrame } from "./problems.js";

/** What a table carries besides its cells. */
export interface Annotations {
  readonly problems: readonly Problem[];
  /** The key columns that the table of problems always has. */
  readonly unit?: readonly string[];
}

const PRINTED_ROWS = 10;

// Not a field: Arquero's constructor signature is fixed, and users should see only the table.
const annotations = new WeakMap<object, Annotations>();

export function annotate<T extends ResultTable, A extends Annotations>(table: T, notes: A): T {
  annotations.set(table, notes);
  return table;
}

export function annotationsOf<A extends Annotations>(table: object): Partial<A> {
  return (annotations.get(table) ?? {}) as Partial<A>;
}

/** An Arquero table that keeps its problems, and its class, through every verb. */
export class ResultTable extends ColumnTable {
  override create(...options: Parameters<ColumnTable["create"]>): this {
    const table = super.create(...options);
    return annotate(table, annotations.get(this) ?? { problems: [] });
  }

  /** @internal */
  listProblems(): Annotations {
    return annotations.get(this) ?? { problems: [] };
  }

  /** @internal */
  heading(): string {
    return `Table: ${counted(this.numRows(), "row")}`;
  }

  /** @internal */
  firstRows(limit: number): Frame {
    return toFrame(this.ungroup().slice(0, limit));
  }

  /** A heading and the first `limit` rows, as text. */
  override toString(limit: number = PRINTED_ROWS): string {
    const first = this.firstRows(limit);
    const rest = this.numRows() - first.length;
    const rows = formatRows(first, limit);
    return `${this.heading()}\n${rows}${rest > 0 ? `\n... and ${counted(rest, "more row")}` : ""}`;
  }

  override print(options: Parameters<ColumnTable["print"]>[0] = {}): this {
    console.log(this.toString(typeof options === "number" ? options : options.limit));
    return this;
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

export function resultTable(frame: Frame, problems: readonly Problem[] = [], unit?: readonly string[]): ResultTable {
  return annotate(new ResultTable(...frame.tableArguments()), { problems, unit });
}

/** The problems that a table carries; none for a plain one. */
export function problemsOf(data: TableLike): readonly Problem[] {
  return data instanceof ResultTable ? data.listProblems().problems : [];
}

/**
 * What went wrong in making a forecast, scores or another result: a row a problem, with the unit columns, `problem`
 * (a code such as `no_observation`) and `message`.
 */
export function get_problems(result: ColumnTable): ResultTable {
  if (!(result instanceof ResultTable)) {
    throw new ForescoreError(
      "not_a_result",
      "get_problems: this is not a result of forescore. Give it what as_forecast, score or another function returned.",
    );
  }
  const { problems, unit } = result.listProblems();
  return resultTable(problemFrame(problems, unit));
}
