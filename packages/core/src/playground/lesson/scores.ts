// The numbers of the teaching view. Every score is the library's own.

import {
  crps_norm,
  dispersion_quantile,
  logs_norm,
  overprediction_quantile,
  underprediction_quantile,
  wis,
} from "@forescore/metrics";
import { lawOf, sum } from "@forescore/metrics/kernels";

/** A normal distribution, by its mean and its standard deviation. */
export interface Normal {
  readonly centre: number;
  readonly spread: number;
}

export type ScoreName = "wis" | "dispersion" | "overprediction" | "underprediction" | "crps" | "logs";
export type LessonScores = Readonly<Record<ScoreName, number>>;

/** The distribution that observations come from. */
export const TRUTH: Normal = { centre: 50, spread: 10 };

/** The WIS is of the median, and of the 50% and 90% intervals. */
const LEVELS = [0.05, 0.25, 0.5, 0.75, 0.95];

const parameters = ({ centre, spread }: Normal) => ({ mean: centre, sd: spread });

export function quantilesOf(normal: Normal, levels: readonly number[] = LEVELS): number[] {
  return levels.map(lawOf("quantile", "norm", parameters(normal)).quantile);
}

export function densities(normal: Normal, values: readonly number[]): Float64Array {
  return logs_norm(values, parameters(normal)).map((score) => Math.exp(-score));
}

/** Each score of one forecast, for each of these observations. */
export function scoresAt(forecast: Normal, observed: readonly number[]): Record<ScoreName, Float64Array> {
  const predicted = new Array<number[]>(observed.length).fill(quantilesOf(forecast));
  return {
    wis: wis(observed, predicted, LEVELS),
    dispersion: dispersion_quantile(observed, predicted, LEVELS),
    overprediction: overprediction_quantile(observed, predicted, LEVELS),
    underprediction: underprediction_quantile(observed, predicted, LEVELS),
    crps: crps_norm(observed, parameters(forecast)),
    logs: logs_norm(observed, parameters(forecast)),
  };
}

function reduced(scores: Record<ScoreName, Float64Array>, reduce: (values: Float64Array) => number): LessonScores {
  return Object.fromEntries(Object.entries(scores).map(([name, values]) => [name, reduce(values)])) as LessonScores;
}

export function scoresOf(forecast: Normal, observed: number): LessonScores {
  return reduced(scoresAt(forecast, [observed]), ([score]) => score);
}

/** Observations to six standard deviations on each side, close enough for the two decimals that are shown. */
const GRID = Array.from({ length: 2401 }, (_, step) => TRUTH.centre + (step / 200 - 6) * TRUTH.spread);
const WEIGHTS = densities(TRUTH, GRID);

/** The mean of each score over the observations that the truth gives. */
export function expectedScores(forecast: Normal): LessonScores {
  return reduced(
    scoresAt(forecast, GRID),
    (scores) => sum(scores.map((score, k) => score * WEIGHTS[k])) / sum(WEIGHTS),
  );
}
