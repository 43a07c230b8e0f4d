import { type Hub, type HubOptions, type ReadFrameOptions, readFrame } from "@forescore/frames/files";
import {
  isJoint,
  OUTPUT_NAMES,
  OUTPUT_TYPES,
  type OutputKey,
  type OutputName,
  type OutputType,
  type Packed,
  trueOrFalse,
} from "@forescore/frames/forecasts";
import {
  checkOptions,
  choice,
  type ForecastTypeName,
  ForescoreError,
  show,
  type TableLike,
  toFrame,
  UselessOption,
} from "@forescore/frames/tables";
import {
  type ChosenMetric,
  chooseMetrics,
  findMetric,
  type MetricsOption,
  measuresIn,
  metricEntries,
} from "../score/choose-metrics.js";
import { defaultsOfTable, quantileDefaults } from "../score/default-coverages.js";
import { checkHistory, History } from "../score/history.js";
import { SCALED_MEASURES } from "../score/metric-sets/errors.js";
import { isMetricName, metricSet } from "../score/metric-sets/index.js";
import type { ScoringExtras } from "../score/score-packed.js";
import { thresholdNameHint } from "../score/threshold-name.js";
import { NAMED_TRANSFORMS, readTransform, type Transform, type TransformOptions } from "../score/transform.js";

export interface ScoringOptions {
  /**
   * Each output type gets those of these metrics that it has, or its defaults if it has none of them. Or an object with
   * the metrics of each output type, as in `{ quantile: ["wis"], pmf: ["rps"] }`.
   */
  readonly metrics?: MetricsOption | { readonly [output in OutputName]?: MetricsOption };
  /** A further scale to score on: `"log"` for log(x + 1), `"log10"`, `"log2"`, `"sqrt"`, or the options of `transform_forecasts`. */
  readonly transform?: keyof typeof NAMED_TRANSFORMS | Omit<TransformOptions, "on_problem">;
  /** What `"log"`, `"log10"` or `"log2"` adds to each value; by default 1. */
  readonly offset?: number;
  /** For `mase`, `rmsse`, `scaled_wis` and an added baseline: a file or a table of the series' observations from before the forecasts. */
  readonly history?: string | TableLike;
  /** How many steps apart the observations of the history are compared; by default 1. */
  readonly season?: number;
  /** Whether the scores keep the column `observed`. */
  readonly keep_observed?: boolean;
}

export const SCORING_OPTIONS = ["metrics", "transform", "offset", "history", "season", "keep_observed"] as const;

/** Those of the options that say how forecasts are scored. */
export function scoringOptionsIn(options: ScoringOptions): ScoringOptions {
  return Object.fromEntries(SCORING_OPTIONS.map((name) => [name, options[name]]));
}

/** How a source's files are to be scored. */
export interface ScoringJob extends ScoringOptions, Pick<HubOptions, "observed" | "join"> {
  /** Whether to tally coverage too, for a saved folder, and whether to keep the details that a report needs. */
  readonly coverage?: boolean;
  readonly details?: boolean;
  /** Whether a baseline is added, which can use the history even if no metric does. */
  readonly hasBaseline?: boolean;
  /** The folder of the cache. */
  readonly cache?: string;
  /** How the file of the history is read. */
  readonly reading?: ReadFrameOptions;
}

/** A mean and a median are each right for one score. */
const OWN_DEFAULTS: { readonly [output in OutputKey]?: MetricsOption } = { mean: "se_point", median: "ae_point" };

/** How each part is to be scored. */
export interface ScoringPlan extends ScoringExtras {
  metrics(output: OutputKey, packed: Packed): readonly ChosenMetric[];
  readonly transform?: Transform;
  readonly coverage: boolean;
  readonly details: boolean;
}

function isByOutput(option: unknown): option is { [output in OutputKey]?: MetricsOption } {
  if (typeof option !== "object" || option === null || Array.isArray(option)) return false;
  const entries = Object.entries(option);
  return (
    entries.length > 0 &&
    entries.every(([name, value]) => OUTPUT_NAMES.includes(name as OutputName) && typeof value !== "function")
  );
}

type Chooser = (output: OutputKey, type: ForecastTypeName, defaults?: MetricsOption) => readonly ChosenMetric[];

function metricChooser({ metrics }: ScoringOptions, isHub: boolean): Chooser {
  if (metrics === undefined || isByOutput(metrics))
    return (output, type, defaults) =>
      chooseMetrics(type, (metrics as { [output in OutputKey]?: MetricsOption } | undefined)?.[output] ?? defaults);
  const entries = metricEntries(metrics as MetricsOption);
  const unknown = entries.find(([, metric]) => typeof metric === "string" && !isMetricName(metric));
  if (unknown && isHub) {
    const message = `There is no metric ${show(unknown[1])} for any output type. ${thresholdNameHint(`${unknown[1]}`) ?? "Check the spelling."}`;
    throw new ForescoreError("unknown_metric", message, { option: "metrics" });
  }
  if (!isHub) return (_, type) => chooseMetrics(type, metrics as MetricsOption);
  return (_, type, defaults) => {
    const own = entries.filter(([, metric]) => typeof metric !== "string" || findMetric(metricSet(type), metric));
    return chooseMetrics(type, own.length > 0 ? Object.fromEntries(own) : defaults);
  };
}

/** Results always name their scale, even where the transform replaces the natural one. */
export function plannedTransform({ transform, offset }: ScoringOptions): Transform | undefined {
  const isLog = typeof transform === "string" && transform.startsWith("log");
  if (offset !== undefined && !isLog)
    throw new UselessOption("offset", 'a run without "log" as the option "transform"');
  if (transform === undefined) return undefined;
  if (typeof transform === "string") {
    const named = NAMED_TRANSFORMS[choice("transform", transform, ["log", "sqrt", "log10", "log2"])];
    return readTransform({ ...named, ...(offset !== undefined && { offset }) });
  }
  checkOptions("score_hub, transform", transform, ["fun", "offset", "append", "label"]);
  return { ...readTransform(transform), named: true };
}

/** The default metrics of a hub's quantiles. Its config settles them, so that all its files have the same. */
export function hubQuantileDefaults({ layout }: Hub): readonly string[] | undefined {
  const levels = layout.rules().tasks.flatMap(({ outputs }) => outputs.get("quantile")?.ids.map(Number) ?? []);
  return levels.length > 0 ? quantileDefaults(levels, false) : undefined;
}

/** The metrics that any of a hub's selected output types could get. */
export function metricsOfHub(options: ScoringOptions, hub: Hub): string[] {
  const [choose, defaults] = [metricChooser(options, true), defaultsOfHub(hub)];
  const { tasks } = hub.layout.rules();
  const isOffered = (output: OutputName): boolean =>
    tasks.length === 0 || isJoint(output) || tasks.some(({ outputs }) => outputs.has(output));
  const typesOf = (output: OutputName): ForecastTypeName[] => {
    if (isJoint(output)) return [output === "joint" ? "multivariate_sample" : "composition"];
    return output === "pmf" ? ["nominal", "ordinal"] : [OUTPUT_TYPES[output as OutputType].type];
  };
  return hub.selection.outputs
    .filter(isOffered)
    .flatMap((output) =>
      typesOf(output).flatMap((type) => choose(output, type, defaults[output]).map(({ name }) => name)),
    );
}

const defaultsOfHub = (hub?: Hub): typeof OWN_DEFAULTS => ({
  ...OWN_DEFAULTS,
  quantile: hub && hubQuantileDefaults(hub),
});

async function readHistory({
  history,
  season,
  observed,
  join,
  reading = {},
}: ScoringJob): Promise<History | undefined> {
  if (history === undefined) return undefined;
  return new History(typeof history === "string" ? await readFrame(history, reading) : toFrame(history), {
    season,
    observed,
    join,
  });
}

/** `hub` is absent for a plain table. */
export async function planScoring(options: ScoringJob, hub?: Hub): Promise<ScoringPlan> {
  const choose = metricChooser(options, hub !== undefined);
  const named = isByOutput(options.metrics) ? Object.values(options.metrics) : [options.metrics as MetricsOption];
  const measures = named.flatMap(measuresIn);
  const isForBaseline = options.hasBaseline && !measures.some((measure) => SCALED_MEASURES.includes(measure));
  const scaling = isForBaseline ? { ...options, history: undefined } : options;
  checkHistory(measures, scaling);
  const defaults = defaultsOfHub(hub);
  const chosen = new Map<string, readonly ChosenMetric[]>();
  const metrics: ScoringPlan["metrics"] = (output, packed) => {
    const { type } = packed.settings;
    const key = `${output} ${type}`;
    if (!chosen.has(key)) chosen.set(key, choose(output, type, hub ? defaults[output] : defaultsOfTable(packed)));
    return chosen.get(key) as readonly ChosenMetric[];
  };
  return {
    metrics,
    transform: plannedTransform(options),
    coverage: options.coverage ?? false,
    details: options.details ?? false,
    keepObserved: trueOrFalse("keep_observed", options.keep_observed),
    history: await readHistory(scaling),
  };
}
