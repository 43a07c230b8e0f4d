import { type ForecastTypeName, OUTPUT_NAMES, type OutputName } from "@forescore/frames/forecasts";
import { checkOptions, choice, ForescoreError, show } from "@forescore/frames/tables";
import {
  type ChosenMetrics,
  chooseMetrics,
  findMetric,
  type MetricsOption,
  metricEntries,
} from "../score/choose-metrics.js";
import { isMetricName, metricSet } from "../score/metric-sets/index.js";
import { NAMED_TRANSFORMS, type TransformOptions } from "../score/transform.js";

export interface HubScoringOptions {
  /**
   * Each output type gets those of these metrics that it has, or its defaults if it has none of them. Or an object with
   * the metrics of each output type, as in `{ quantile: ["wis"], pmf: ["rps"] }`.
   */
  readonly metrics?: MetricsOption | { readonly [output in OutputName]?: MetricsOption };
  /** A further scale to score on: `"log"` for log(x + 1), `"sqrt"`, or the options of `transform_forecasts`. */
  readonly transform?: keyof typeof NAMED_TRANSFORMS | Omit<TransformOptions, "on_problem">;
}

/** A mean and a median are each right for one score. */
const OWN_DEFAULTS: { readonly [output in OutputName]?: string } = { mean: "se_point", median: "ae_point" };

/** How each part of a hub is to be scored. */
export interface ScoringPlan {
  metrics(output: OutputName, type: ForecastTypeName): ChosenMetrics;
  readonly transform?: TransformOptions;
  /** Whether to tally coverage too, which a report needs and scores do not hold. */
  readonly coverage: boolean;
}

function isByOutput(option: unknown): option is { [output in OutputName]?: MetricsOption } {
  if (typeof option !== "object" || option === null || Array.isArray(option)) return false;
  const entries = Object.entries(option);
  return (
    entries.length > 0 &&
    entries.every(([name, value]) => OUTPUT_NAMES.includes(name as OutputName) && typeof value !== "function")
  );
}

function metricChooser({ metrics }: HubScoringOptions): ScoringPlan["metrics"] {
  if (metrics === undefined || isByOutput(metrics))
    return (output, type) => chooseMetrics(type, metrics?.[output] ?? OWN_DEFAULTS[output]);
  const entries = metricEntries(metrics as MetricsOption);
  const unknown = entries.find(([, metric]) => typeof metric === "string" && !isMetricName(metric));
  if (unknown)
    throw new ForescoreError(
      "unknown_metric",
      `There is no metric ${show(unknown[1])} for any output type. Check the spelling.`,
    );
  return (output, type) => {
    const own = entries.filter(([, metric]) => typeof metric === "function" || findMetric(metricSet(type), metric));
    return chooseMetrics(type, own.length > 0 ? Object.fromEntries(own) : OWN_DEFAULTS[output]);
  };
}

function readTransform({ transform }: HubScoringOptions): TransformOptions | undefined {
  if (transform === undefined) return undefined;
  if (typeof transform === "string") return NAMED_TRANSFORMS[choice("transform", transform, ["log", "sqrt"])];
  checkOptions("score_hub, transform", transform, ["fun", "offset", "append", "label"]);
  return transform;
}

export function planScoring(options: HubScoringOptions & { readonly coverage?: boolean }): ScoringPlan {
  const choose = metricChooser(options);
  const chosen = new Map<string, ChosenMetrics>();
  const metrics: ScoringPlan["metrics"] = (output, type) => {
    const key = `${output} ${type}`;
    if (!chosen.has(key)) chosen.set(key, choose(output, type));
    return chosen.get(key) as ChosenMetrics;
  };
  return { metrics, transform: readTransform(options), coverage: options.coverage ?? false };
}
