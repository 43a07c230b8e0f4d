import { metricNames, type Schema } from "../schema/schema.js";
import { type Frame, type TableLike, toFrame } from "../table/frame.js";
import { counted } from "../wording.js";
import { groupsChanged, lazily, markStale, type Notes, remainingProblems, staleSkills } from "./changes.js";
import type { Problem } from "./problems.js";
import { annotate, notesOf, ResultTable } from "./result-table.js";
import type { ScoreColumns } from "./rows.js";

/**
 * Scores as an Arquero table: key columns, and a column a metric. Every verb keeps what the columns mean. `Own` gives the
 * types of your keys and custom metrics, as in `const scores: Scores<{ location: string }> = score(forecast)`.
 */
export class Scores<Own extends object = object> extends ResultTable<Own, ScoreColumns> {
  /** The names of the columns that hold scores. */
  get metrics(): string[] {
    const names = this.columnNames();
    return metricNames(notesOf(this).schema).filter((name) => names.includes(name));
  }

  /** @internal */
  override listProblems(): readonly Problem[] {
    const stale = staleSkills(notesOf(this).schema, this.columnNames());
    return stale.length > 0 ? [...super.listProblems(), ...stale] : super.listProblems();
  }

  /** @internal */
  override heading(): string {
    if (this.metrics.length === 0) return super.heading();
    const stale = staleSkills(notesOf(this).schema, this.columnNames()).map(({ message }) => `\n${message}`);
    return `Scores: ${counted(this.numRows(), "row")}\nMetrics: ${this.metrics.join(", ")}${stale.join("")}`;
  }
}

export function scoresTable(frame: Frame, schema: Schema, problems: Notes["problems"] = () => []): Scores {
  return annotate(new Scores(...frame.tableArguments()), { schema, problems: lazily(problems) });
}

/** The scores with only the rows of `kept`. The problems of the other rows go, and a skill that they counted in is marked. */
export function withFewerRows(scores: TableLike, schema: Schema, kept: Frame, added: readonly Problem[] = []): Scores {
  const all = toFrame(scores);
  return scoresTable(
    kept,
    markStale(schema, (skill) => groupsChanged(skill, all, kept)),
    () => [...remainingProblems(notesOf(scores).problems(), all, kept), ...added],
  );
}
