// What the Cramér distance is for each type of forecast.

import type { CategoryBlock, CdfBlock } from "@forescore/frames/forecasts";
import { type ForecastTypeName, ForescoreError } from "@forescore/frames/tables";
import {
  cramerAtThresholds,
  cramerOfDraws,
  cramerOfSplines,
  panelled,
  restoreDecimal,
  sum,
} from "@forescore/metrics/kernels";
import { splineOf } from "../../score/distribution/curves.js";
import type { SoundForecast } from "../../score/distribution/sound-forecasts.js";

/** Prepares some forecasts once, and gives the distance between any two by their places. It is NaN if they do not compare. */
export type Measure = (forecasts: readonly SoundForecast[]) => (first: number, second: number) => number;

function measure<Form>(formOf: (forecast: SoundForecast) => Form, distance: (f: Form, g: Form) => number): Measure {
  return (forecasts) => {
    const forms = forecasts.map(formOf);
    return (first, second) => distance(forms[first], forms[second]);
  };
}

const unweighted = /* @__PURE__ */ cramerAtThresholds();
const ofDraws = /* @__PURE__ */ measure(({ values }) => values.toSorted(), cramerOfDraws);

const ofCdfs = /* @__PURE__ */ measure(
  ({ block, values }) => {
    const { numeric, thresholds } = block as CdfBlock;
    if (numeric && thresholds.length > 1) {
      const restored = thresholds.map(restoreDecimal);
      return { values, key: restored.join(), distance: cramerAtThresholds(restored) };
    }
    const message = "The distance between cdfs needs two or more numeric thresholds. Leave the other forecasts out.";
    throw new ForescoreError("wrong_type", message);
  },
  (f, g) => (f.key === g.key ? f.distance(f.values, g.values) : Number.NaN),
);

const ofCategories = /* @__PURE__ */ measure(({ block, values }) => {
  if ((block as CategoryBlock).ordered) return values.map((_, k) => sum(values.subarray(0, k + 1)));
  throw new ForescoreError("wrong_type", "Some targets' categories have no order, and so no distance. Leave them out.");
}, unweighted);

const MEASURES: Partial<Record<ForecastTypeName, Measure>> = {
  quantile: /* @__PURE__ */ measure((forecast) => panelled(splineOf(forecast)), cramerOfSplines),
  sample: ofDraws,
  point: ofDraws,
  cdf: ofCdfs,
  binary: /* @__PURE__ */ measure(({ values }) => values, unweighted),
  ordinal: ofCategories,
};

/** The measure of a type that has one. */
export function measureOf(type: ForecastTypeName): Measure {
  const found = MEASURES[type];
  if (found) return found;
  const fix =
    type === "distribution"
      ? 'Convert them first, by as_forecast_sample with the option "draws".'
      : "Give it quantile, sample, cdf, point, binary or ordinal forecasts.";
  throw new ForescoreError("wrong_type", `get_forecast_distances: these are ${type} forecasts. ${fix}`);
}
