// What the Cramér distance is for each type of forecast.

import type { CategoryBlock, CdfBlock, DistributionBlock } from "@forescore/frames/forecasts";
import { type ForecastTypeName, ForescoreError } from "@forescore/frames/tables";
import {
  cramerAtThresholds,
  cramerOfDraws,
  cramerOfLaws,
  cramerOfSplines,
  panelled,
  panelledLaw,
  restoreDecimal,
  sum,
} from "@forescore/metrics/kernels";
import { splineOf } from "../../score/distribution/curves.js";
import { lawOfForecast } from "../../score/distribution/law-of-forecast.js";
import { type Fault, isFault, type SoundForecast } from "../../score/distribution/sound-forecasts.js";

/** Some forecasts, each prepared once. */
export interface Measured {
  /** For each, why it has no distances, if it has none. */
  readonly faults: readonly (Fault | undefined)[];
  /** The distance between two that have no fault, by their places. It is NaN for cdfs at different thresholds. */
  distance(first: number, second: number): number;
}

export type Measure = (forecasts: readonly (SoundForecast | Fault)[]) => Measured;

function measure<Form extends object>(
  formOf: (forecast: SoundForecast) => Form | Fault,
  distance: (f: Form, g: Form) => number,
): Measure {
  return (forecasts) => {
    const forms = forecasts.map((forecast) => (isFault(forecast) ? forecast : formOf(forecast)));
    return {
      faults: forms.map((form) => (isFault(form) ? form : undefined)),
      distance: (first, second) => distance(forms[first] as Form, forms[second] as Form),
    };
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

const ofLaws = /* @__PURE__ */ measure(({ block, values }) => {
  const law = lawOfForecast(block as DistributionBlock, values);
  if (isFault(law)) return law;
  const form = law.crpsFault ?? panelledLaw(law);
  return typeof form === "string"
    ? { code: "undefined_distance", message: `The forecast has no distances: ${form}` }
    : form;
}, cramerOfLaws);

const MEASURES: Partial<Record<ForecastTypeName, Measure>> = {
  quantile: /* @__PURE__ */ measure((forecast) => panelled(splineOf(forecast)), cramerOfSplines),
  sample: ofDraws,
  point: ofDraws,
  cdf: ofCdfs,
  distribution: ofLaws,
  binary: /* @__PURE__ */ measure(({ values }) => values, unweighted),
  ordinal: ofCategories,
};

/** The measure of a type that has one. */
export function measureOf(type: ForecastTypeName): Measure {
  const found = MEASURES[type];
  if (found) return found;
  const fix = "Give it quantile, sample, cdf, distribution, point, binary or ordinal forecasts.";
  throw new ForescoreError("wrong_type", `get_forecast_distances: these are ${type} forecasts. ${fix}`);
}
