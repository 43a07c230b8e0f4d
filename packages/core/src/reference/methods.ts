// What each method of combining means for each type of forecast.

import type { QuantileBlock } from "@forescore/frames/forecasts";
import { type ForecastTypeName, ForescoreError, show, showList } from "@forescore/frames/tables";
import { type Combination, meanOfMembers, medianOfMembers, poolOfQuantiles, sum } from "@forescore/metrics/kernels";
import type { Case } from "./cases.js";

export const ENSEMBLE_METHODS = ["median", "mean", "linear_pool"] as const;
export type EnsembleMethod = (typeof ENSEMBLE_METHODS)[number];

/** Prepares a case, for ensembles with any weights. */
export type Combiner = (own: Case) => Combination;

const valuesOf = ({ members }: Case): Float64Array[] => members.map(({ values }) => values);
const mean: Combiner = (own) => meanOfMembers(valuesOf(own));
const median: Combiner = (own) => medianOfMembers(valuesOf(own));
const quantilePool: Combiner = (own) => poolOfQuantiles((own.template.block as QuantileBlock).levels, valuesOf(own));

/** The categories' medians need not sum to 1, so they are scaled. Where all are 0, they become missing. */
const scaledMedian: Combiner = (own) => {
  const combine = median(own);
  return (weights, ensemble) => {
    combine(weights, ensemble);
    const total = sum(ensemble);
    for (let j = 0; j < ensemble.length; j++) ensemble[j] /= total;
  };
};

/** Marks the types whose ensemble is made of the members' own draws. */
export const POOLED_DRAWS = "pooled draws";

type Methods = Partial<Record<EnsembleMethod, Combiner | typeof POOLED_DRAWS>>;

// The linear pool of probabilities is their mean.
const METHODS: Record<ForecastTypeName, Methods> = {
  point: { median, mean },
  multivariate_point: { median, mean },
  quantile: { median, mean, linear_pool: quantilePool },
  binary: { median, mean, linear_pool: mean },
  cdf: { median, mean, linear_pool: mean },
  nominal: { median: scaledMedian, mean, linear_pool: mean },
  ordinal: { median: scaledMedian, mean, linear_pool: mean },
  sample: { linear_pool: POOLED_DRAWS },
  multivariate_sample: { linear_pool: POOLED_DRAWS },
  composition: { linear_pool: POOLED_DRAWS },
  distribution: {},
};

/** The methods that are defined for a type. */
export function methodsFor(type: ForecastTypeName): EnsembleMethod[] {
  return ENSEMBLE_METHODS.filter((method) => METHODS[type][method]);
}

/** How a method combines a type. `option` is the option that chose it. */
export function combinerOf(
  type: ForecastTypeName,
  method: EnsembleMethod,
  option: string,
): NonNullable<Methods["mean"]> {
  const combiner = METHODS[type][method];
  if (combiner) return combiner;
  const others = methodsFor(type);
  const fix =
    others.length > 0
      ? `Give the option "${option}" as one of ${showList(others)}.`
      : "Convert them with as_forecast_quantile first.";
  const message = `The ensemble ${show(method)} is not defined for ${type} forecasts. ${fix}`;
  throw new ForescoreError("invalid_option", message, { option });
}
