import { type LogNormal, type Series, trueDistribution, WEEKS } from "./epidemic.js";

/** The last week whose counts the first round of forecasts knows. */
export const FIRST_ROUND = 17;
const HORIZONS = [1, 2, 3];

interface Model {
  readonly name: string;
  predict(truth: LogNormal, lastCount: number, horizon: number, normal: () => number): LogNormal;
  /** Whether the model sends no forecast in a round, counted from 1. */
  skips?(round: number, target: string): boolean;
}

const MODELS: readonly Model[] = [
  { name: "calibrated", predict: (truth) => truth },
  {
    name: "overconfident",
    predict: ({ meanlog, sdlog }, _count, _horizon, normal) => ({
      meanlog: meanlog + 0.7 * sdlog * normal(),
      sdlog: 0.35 * sdlog,
    }),
    skips: (round, target) => round === 9 && target === "Deaths",
  },
  {
    name: "biased",
    predict: ({ meanlog, sdlog }) => ({ meanlog: meanlog + 1.1 * sdlog, sdlog }),
    // These rounds forecast the peak, where all scores are large, so its mean score flatters it.
    skips: (round, target) => round >= 3 && round <= 6 && target === "Cases",
  },
  {
    name: "baseline",
    predict: (_, lastCount, horizon) => ({ meanlog: Math.log(lastCount), sdlog: 0.3 * horizon ** 0.75 }),
  },
];

/** One model's forecasts of one target and week, for every location. */
export interface JointForecast {
  readonly model: string;
  /** The last week whose counts the model knows. */
  readonly week: number;
  readonly horizon: number;
  readonly margins: readonly (LogNormal & { readonly series: Series })[];
}

export function simulateForecasts(epidemic: readonly Series[][], normal: () => number): JointForecast[] {
  const forecasts: JointForecast[] = [];
  for (const locations of epidemic) {
    for (let week = FIRST_ROUND; week < WEEKS - 2; week++) {
      for (const model of MODELS) {
        if (model.skips?.(week - FIRST_ROUND + 1, locations[0].target)) continue;
        for (const horizon of HORIZONS.filter((ahead) => week + ahead < WEEKS)) {
          const margins = locations.map((series) => ({
            series,
            ...model.predict(trueDistribution(series, week, horizon), series.counts[week], horizon, normal),
          }));
          forecasts.push({ model: model.name, week, horizon, margins });
        }
      }
    }
  }
  return forecasts;
}
