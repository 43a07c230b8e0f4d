import type { Frame } from "../table/frame.js";
import { counted } from "../wording.js";
import type { Problem } from "./problems.js";
import { type Annotations, annotate, annotationsOf, ResultTable } from "./result-table.js";

interface ScoreAnnotations extends Annotations {
  readonly metrics: readonly string[];
}

/** Scores as an Arquero table: key columns, and a column a metric. Every verb keeps the metric names. */
export class Scores extends ResultTable {
  /** The names of the columns that hold scores. */
  get metrics(): string[] {
    const names = this.columnNames();
    return (annotationsOf<ScoreAnnotations>(this).metrics ?? []).filter((name) => names.includes(name));
  }

  /** @internal */
  override heading(): string {
    return `Scores: ${counted(this.numRows(), "row")}\nMetrics: ${this.metrics.join(", ")}`;
  }
}

/** Columns that functions on scores add, which are neither keys nor metrics. */
export const BOOKKEEPING_COLUMNS: readonly string[] = ["count", "imputed"];

/** The key columns of a table of scores. */
export function scoreUnit(frame: Frame, metrics: readonly string[]): string[] {
  return frame.names.filter((name) => !metrics.includes(name) && !BOOKKEEPING_COLUMNS.includes(name));
}

export function scoresTable(frame: Frame, metrics: readonly string[], problems: readonly Problem[] = []): Scores {
  return annotate(new Scores(...frame.tableArguments()), { metrics, problems, unit: scoreUnit(frame, metrics) });
}
