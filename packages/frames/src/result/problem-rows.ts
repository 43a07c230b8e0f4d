import type { Frame } from "../table/frame.js";
import type { Problem } from "./problems.js";
import { RowProblem } from "./row-problem.js";

/** One problem that many forecasts have, as columns. Half of a hub may have no observation, which is too many for objects. */
export interface ProblemRows {
  readonly shared: Pick<Problem, "code" | "message" | "output">;
  /** The keys of the forecasts. */
  readonly units: Frame;
  /** Each forecast's index in `paths`, and its line, or 0. */
  readonly files: Int32Array;
  readonly lines: Int32Array;
  readonly paths: readonly (string | undefined)[];
}

/** Some problems, in either form. */
export type ProblemBatch = readonly Problem[] | ProblemRows;

export function isProblemRows(batch: ProblemBatch): batch is ProblemRows {
  return !Array.isArray(batch);
}

export function problemAt({ shared, units, files, lines, paths }: ProblemRows, row: number): RowProblem {
  const { code, message, output } = shared;
  return new RowProblem({ code, message, output, file: paths[files[row]], line: lines[row] || undefined }, units, row);
}

/** Every problem of the batches as an object. */
export function problemsOfBatches(batches: readonly ProblemBatch[]): Problem[] {
  const listOf = (batch: ProblemBatch): readonly Problem[] =>
    isProblemRows(batch) ? Array.from(batch.files, (_, row) => problemAt(batch, row)) : batch;
  return ([] as Problem[]).concat(...batches.map(listOf));
}
