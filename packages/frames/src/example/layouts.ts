import jStat from "jstat";
import type { LogNormal } from "./epidemic.js";

/** How a predictive distribution is written as rows of one forecast type. */
export interface Layout {
  /** In order, separated by spaces. */
  readonly columns: string;
  /** The column that tells a forecast's rows apart, and its values. A forecast is one row without it. */
  readonly index?: { readonly name: string; readonly values: readonly (number | string)[] };
  /** A value for each row. `draws` gives standard normal variates that are correlated across locations. */
  predicted(distribution: LogNormal, lastCount: number, draws: () => readonly number[]): number[];
  /** What is observed, if not the count itself. */
  outcome?(count: number, lastCount: number): number | string;
}

export const DRAWS = 40;
/** A count is "low" up to this multiple of the last known count, and "high" above the next. */
const [LOW, HIGH] = [0.8, 1.25];

const rounded = (value: number, digits = 0): number => Math.round(value * 10 ** digits) / 10 ** digits;
const countAt = ({ meanlog, sdlog }: LogNormal, z: number): number => Math.exp(meanlog + sdlog * z);

/** The probabilities of the ranges that `limits` end, and of the rest. Each is at least 0.001, so log scores are finite. */
function probabilities({ meanlog, sdlog }: LogNormal, limits: readonly number[]): number[] {
  const below = limits.map((limit) => jStat.normal.cdf(Math.log(Math.floor(limit) + 0.5), meanlog, sdlog));
  const thousandths = [0, ...below, 1].map((p, i) => i + Math.round(p * (999 - limits.length)));
  return thousandths.slice(1).map((upTo, i) => (upTo - thousandths[i]) / 1000);
}

export function quantileLayout(): Layout {
  const levels = [0.01, 0.025, ...Array.from({ length: 19 }, (_, i) => (i + 1) / 20), 0.975, 0.99];
  const scores = levels.map((level) => jStat.normal.inv(level, 0, 1));
  return {
    columns:
      "location target_end_date target_type observed location_name forecast_date quantile_level predicted model horizon",
    index: { name: "quantile_level", values: levels },
    predicted: (distribution) => scores.map((z) => rounded(countAt(distribution, z))),
  };
}

export function pointLayout(): Layout {
  return {
    columns: "location target_end_date target_type observed location_name forecast_date predicted model horizon",
    predicted: (distribution) => [rounded(countAt(distribution, 0))],
  };
}

export function sampleLayout(digits: number): Layout {
  return {
    columns:
      "location location_name target_end_date target_type forecast_date model horizon predicted sample_id observed",
    index: { name: "sample_id", values: Array.from({ length: DRAWS }, (_, i) => i + 1) },
    predicted: (distribution, _, draws) => draws().map((z) => rounded(countAt(distribution, z), digits)),
  };
}

/** The event is a count above the last known one. */
export function binaryLayout(): Layout {
  return {
    columns: "location location_name target_end_date target_type forecast_date model horizon predicted observed",
    predicted: (distribution, lastCount) => probabilities(distribution, [lastCount]).slice(1),
    outcome: (count, lastCount) => Number(count > lastCount),
  };
}

export function categoryLayout(): Layout {
  return {
    columns:
      "location location_name target_end_date target_type forecast_date horizon model observed predicted_label predicted",
    index: { name: "predicted_label", values: ["low", "medium", "high"] },
    predicted(distribution, lastCount) {
      return probabilities(distribution, [LOW * lastCount, HIGH * lastCount]);
    },
    outcome: (count, lastCount) => (count <= LOW * lastCount ? "low" : count <= HIGH * lastCount ? "medium" : "high"),
  };
}
