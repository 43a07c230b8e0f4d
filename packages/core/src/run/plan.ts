import { OUTPUT_NAMES, type OutputKey, type OutputName } from "@forescore/frames/forecasts";
import { checkOptions, choice, type ForecastTypeName, ForescoreError, show } from "@forescore/frames/tables";
import {
  type ChosenMetric,
  chooseMetrics,
  findMetric,
  type MetricsOption,
  metricEntries,
} from "../score/choose-metrics.js";
import { isMetricName, metricSet } from "../score/metric-sets/index.js";
import { NAMED_TRANSFORMS, readTransform, type Transform, type TransformOptions } from "../score/transform.js";

export interface ScoringOptions {
  /**
   * Each output type gets those of these metrics that it has, or its defaults if it has none of them. Or an object with
   * the metrics of each output type, as in `{ quantile: ["wis"], pmf: ["rps"] }`.
   */
  readonly metrics?: MetricsOption | { readonly [output in OutputName]?: MetricsOption };
  /** A further scale to score on: `"log"` for log(x + 1), `"sqrt"`, or the options of `transform_forecasts`. */
  readonly transform?: keyof typeof NAMED_TRANSFORMS | Omit<TransformOptions, "on_problem">;
}

/** A mean and a median are each right for one score. */
const OWN_DEFAULTS: { readonly [output in OutputKey]?: string } = { mean: "se_point", median: "ae_point" };

/** How each part is to be scored. */
export interface ScoringPlan {
  metrics(output: OutputKey, type: ForecastTypeName): readonly ChosenMetric[];
  readonly transform?: Transform;
  /** Whether to tally coverage too, which a report needs and scores do not hold. */
  readonly coverage: boolean;
}

function isByOutput(option: unknown): option is { [output in OutputKey]?: MetricsOption } {
  if (typeof option !== "object" || option === null || Array.isArray(option)) return false;
  const entries = Object.entries(option);
  return (
    entries.length > 0 &&
    entries.every(([name, value]) => OUTPUT_NAMES.includes(name as OutputName) && typeof value !== "function")
  );
}

function metricChooser({ metrics }: ScoringOptions, isHub: boolean): ScoringPlan["metrics"] {
  if (metrics === undefined || isByOutput(metrics))
    return (output, type) =>
      chooseMetrics(
        type,
        (metrics as { [output in OutputKey]?: MetricsOption } | undefined)?.[output] ?? OWN_DEFAULTS[output],
      );
  const entries = metricEntries(metrics as MetricsOption);
  const unknown = entries.find(([, metric]) => typeof metric === "string" && !isMetricName(metric));
  if (unknown && isHub) {
    const message = `There is no metric ${show(unknown[1])} for any output type. Check the spelling.`;
    throw new ForescoreError("unknown_metric", message, { option: "metrics" });
  }
  if (!isHub) return (_, type) => chooseMetrics(type, metrics as MetricsOption);
  return (output, type) => {
    const own = entries.filter(([, metric]) => typeof metric === "function" || findMetric(metricSet(type), metric));
    return chooseMetrics(type, own.length > 0 ? Object.fromEntries(own) : OWN_DEFAULTS[output]);
  };
}

/** Results always name their scale, even where the transform replaces the natural one. */
function plannedTransform({ transform }: ScoringOptions): Transform | undefined {
  if (transform === undefined) return undefined;
  if (typeof transform === "string")
    return readTransform(NAMED_TRANSFORMS[choice("transform", transform, ["log", "sqrt"])]);
  checkOptions("score_hub, transform", transform, ["fun", "offset", "append", "label"]);
  return { ...readTransform(transform), named: true };
}

export function planScoring(options: ScoringOptions & { readonly coverage?: boolean }, isHub = true): ScoringPlan {
  const choose = metricChooser(options, isHub);
  const chosen = new Map<string, readonly ChosenMetric[]>();
  const metrics: ScoringPlan["metrics"] = (output, type) => {
    const key = `${output} ${type}`;
    if (!chosen.has(key)) chosen.set(key, choose(output, type));
    return chosen.get(key) as readonly ChosenMetric[];
  };
  return { metrics, transform: plannedTransform(options), coverage: options.coverage ?? false };
}
