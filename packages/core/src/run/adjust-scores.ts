// The options that change how saved or new scores count in a ranking, and leave the scores that are saved as they are.

import { type HubOptions, inspect, readFrame, readOptions } from "@forescore/frames/files";
import { type Problem, type Scores, scoresTable } from "@forescore/frames/tables";
import { checkMinShare } from "../compare/shares.js";
import { perHead } from "../summarise/normalise.js";
import { type RowValues, weightsOf } from "../summarise/row-values.js";
import { readScores } from "../summarise/score-table.js";

export interface AdjustingOptions {
  /** For weighted means and skill: a column of the scores, or a file or table with some of their keys and a column `weight`. */
  readonly weights?: RowValues;
  /** For scores per head: a column of the scores, or a file or table with some of their keys and a column such as `population`. */
  readonly per_head?: RowValues;
  /** Models with a smaller share of the baseline's forecasts, or of all cases, are listed and left out of a ranking. */
  readonly min_share?: number;
}

/** The column in which the weights go with the scores. No table has a key of this name. */
const WEIGHTS = " weights";

/** A file's table. Text that is no file's path and has no extension names a column. */
async function loaded(source: RowValues | undefined, options: HubOptions): Promise<RowValues | undefined> {
  const isFile = typeof source === "string" && (inspect(source)?.isFile() || /\.[a-z]+$/i.test(source));
  return isFile ? (await readFrame(source, readOptions(options))).toTable() : source;
}

/** Reads the files that the options name, and gives the function that applies them to one output type's scores. */
export async function scoreAdjuster(
  options: AdjustingOptions & HubOptions,
): Promise<(scores: Scores) => { scores: Scores; problems: Problem[] }> {
  if (options.min_share !== undefined) checkMinShare(options.min_share);
  const [weights, divisors] = [await loaded(options.weights, options), await loaded(options.per_head, options)];
  return (given) => {
    const { table, problems } =
      divisors === undefined ? { table: given, problems: [] } : perHead(given, divisors, "per_head");
    if (weights === undefined) return { scores: table, problems };
    const own = readScores(table);
    const frame = own.frame.assign([[WEIGHTS, weightsOf(own, weights) as Float64Array]]);
    return { scores: scoresTable(frame, { ...own.schema, weights: WEIGHTS }), problems };
  };
}
