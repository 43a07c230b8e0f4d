import { type DistributionBlock, predictionsAt } from "@forescore/frames/forecasts";
import type { Law } from "@forescore/metrics/kernels";
import { isLaw, type LawFault, lawOfForecast } from "../distribution/law-of-forecast.js";
import { coverageRange, endsOf } from "./coverage-name.js";
import { errorMeasures } from "./errors.js";
import type { Metric, MetricSet } from "./metric-set.js";
import { spreadMeasures } from "./spread.js";

const laws = new WeakMap<DistributionBlock, (Law | LawFault)[]>();

/** The distribution of each of a block's forecasts, made once. */
export function lawsOf(block: DistributionBlock): (Law | LawFault)[] {
  let own = laws.get(block);
  if (!own) {
    own = Array.from(block.forecasts, (_, index) => lawOfForecast(block, predictionsAt(block, index)));
    laws.set(block, own);
  }
  return own;
}

function metric(rule: (y: number, law: Law) => number, whyMissing?: string): Metric<DistributionBlock> {
  return {
    compute: (block) =>
      Float64Array.from(lawsOf(block), (law, i) => (isLaw(law) ? rule(block.observed[i], law) : Number.NaN)),
    whyMissing,
  };
}

function namedParameters(block: DistributionBlock, index: number): Record<string, number | number[]> {
  const values = [...predictionsAt(block, index)];
  const mixture = new Set(block.components).size > 1;
  return Object.fromEntries(
    block.parameters.map((name, k) => [
      name,
      mixture ? values.filter((_, j) => block.parameters[j] === name) : values[k],
    ]),
  );
}

export function distributionMetrics(): MetricSet<DistributionBlock> {
  const errorOfMean = metric(
    (y, law) => (Number.isFinite(law.mean()) ? law.mean() - y : Number.NaN),
    "the distribution has no finite mean",
  );
  return {
    defaults: [
      "crps",
      "log_score",
      "dss",
      "bias",
      "interval_coverage_50",
      "interval_coverage_90",
      "ae_median",
      "se_mean",
    ],
    metrics: {
      crps: metric((y, law) => law.crps(y), "the distribution has no finite mean"),
      log_score: metric((y, law) => law.logs(y), "a point mass has no density"),
      dss: metric((y, law) => law.dss(y), "the variance is 0 or not finite"),
      bias: metric((y, law) => 1 - 2 * law.cdf(y) + law.mass(y)),
      ae_median: metric((y, law) => Math.abs(y - law.quantile(0.5))),
      se_mean: metric(
        (y, law) => (Number.isFinite(law.mean()) ? (y - law.mean()) ** 2 : Number.NaN),
        "the distribution has no finite mean",
      ),
      ...errorMeasures(errorOfMean),
      ...spreadMeasures(
        metric((_, law) => Math.sqrt(law.variance()), "the distribution has no variance"),
        errorOfMean,
      ),
    },
    patterns: ["interval_coverage_<range>"],
    parametrised(name) {
      const range = coverageRange(name);
      if (range === undefined) return undefined;
      const [lower, upper] = endsOf(range);
      return metric((y, law) => Number(y >= law.quantile(lower) && y <= law.quantile(upper)));
    },
    faults: (block) => lawsOf(block).map((law) => (isLaw(law) ? undefined : law)),
    argumentsFor: (block, index) => [block.observed[index], namedParameters(block, index), block.family],
  };
}
