import { isMissing } from "../../table/column.js";
import { coded } from "../../table/keys.js";
import type { ForecastType } from "../forecast-type.js";
import { type ForecastRows, SCORED, UNDEFINED } from "../rows.js";
import { checkProbabilities } from "./binary.js";
import { type JointBlock, multivariateSample } from "./multivariate.js";

/** A joint block of shares, whose observations are counts. */
export interface CompositionBlock extends JointBlock {
  /** Whether each forecast's last draw is its mean. */
  readonly hasMean: readonly boolean[];
}

/** How far from 1 a draw's shares may sum, which allows for rounding in files. */
const SUM_TOLERANCE = 0.01;

/** Lists, and leaves without scores, a forecast that lacks a share, or whose shares of a draw do not sum to 1. */
function checkSums(rows: ForecastRows): void {
  const predicted = rows.reader.numbers("predicted");
  const draws = coded(rows.reader.frame.column("sample_id"));
  for (let forecast = 0; forecast < rows.count; forecast++) {
    const sums = new Map<unknown, number>();
    for (const row of rows.rowsOf(forecast)) sums.set(draws.at(row), (sums.get(draws.at(row)) ?? 0) + predicted[row]);
    const wrong = [...sums.values()].find((sum) => !(Math.abs(sum - 1) <= SUM_TOLERANCE));
    if (wrong === undefined || rows.status[forecast] !== SCORED) continue;
    const fault = Number.isNaN(wrong) ? "A share is missing" : `The shares sum to ${Number(wrong.toPrecision(7))}`;
    rows.list(
      forecast,
      "probability_sum",
      `${fault}, so the forecast has no scores. Make each draw's sum to 1.`,
      UNDEFINED,
    );
  }
}

/**
 * Shares of the categories in `joint_across`, against the counts of those categories. They come as draws, as a mean, whose
 * rows have no `sample_id`, or as both. No table is taken for this type unless it is named.
 */
export const composition: ForecastType<CompositionBlock> = {
  ...multivariateSample,
  transformable: false,
  matches: () => false,
  pack(rows) {
    checkProbabilities(rows, 1e-9);
    checkSums(rows);
    const draws = rows.reader.frame.column("sample_id");
    // Missing labels sort last.
    const hasMean = (forecast: number): boolean => isMissing(draws.at(rows.rowsOf(forecast).at(-1) as number));
    return multivariateSample.pack(rows).map((block) => ({ ...block, hasMean: Array.from(block.forecasts, hasMean) }));
  },
};
