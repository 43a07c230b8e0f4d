import { RESULT_COLUMNS } from "@forescore/frames/forecasts";
import {
  type ForecastTypeName,
  ForescoreError,
  invalidOption,
  type MetricColumn,
  type MetricName,
  SCALE,
  SCORED_ON,
  show,
  showList,
} from "@forescore/frames/tables";
import { describeMetric, describeOwnMetric } from "./metric-columns.js";
import { companionsOf } from "./metric-sets/errors.js";
import { metricSet } from "./metric-sets/index.js";
import type { Metric, MetricFunction, MetricSet, MetricWithKeys } from "./metric-sets/metric-set.js";
import { thresholdNameHint } from "./threshold-name.js";

type NamedMetrics = Readonly<Record<string, MetricFunction | MetricWithKeys | MetricName>>;

/**
 * Names of built-in metrics; or an object from column name to a function (or to a built-in's name); or an array that
 * mixes the two, as in `[...get_metrics(forecast), { mine }]`.
 */
export type MetricsOption = MetricName | NamedMetrics | readonly (MetricName | NamedMetrics)[];

/** A column to score, with its rule. */
export interface ChosenMetric extends MetricColumn {
  readonly rule: Metric | MetricFunction | MetricWithKeys;
}

export function isBuiltIn(rule: ChosenMetric["rule"]): rule is Metric {
  return "compute" in rule;
}

/** The names of the built-in metrics that an option asks for. */
export function measuresIn(option: MetricsOption | undefined): string[] {
  return metricEntries(option ?? "").flatMap(([, metric]) => (typeof metric === "string" ? metric : []));
}

export function findMetric(set: MetricSet, name: string): Metric | undefined {
  return Object.hasOwn(set.metrics, name) ? set.metrics[name] : set.parametrised?.(name);
}

/** The option as pairs of a column name and a function or a built-in's name. */
export function metricEntries(option: MetricsOption): [string, NamedMetrics[string]][] {
  const wanted = "metric names, or an object of names to functions";
  const entries = (Array.isArray(option) ? option : [option]).flatMap((entry): [string, NamedMetrics[string]][] => {
    if (typeof entry === "string") return [[entry, entry]];
    if (typeof entry !== "object" || entry === null) throw invalidOption("metrics", entry, wanted);
    return Object.entries(entry);
  });
  if (entries.length === 0) throw invalidOption("metrics", option, "at least one metric");
  for (const [name, metric] of entries) {
    if (typeof metric !== "string" && typeof metric !== "function" && typeof metric?.with_keys !== "function")
      throw invalidOption(`metrics.${name}`, metric, "a function");
    if (RESULT_COLUMNS.includes(name) || [SCALE, SCORED_ON, "observed"].includes(name)) {
      throw new ForescoreError("name_clash", `Results have a column ${show(name)} of their own. Rename that metric.`);
    }
  }
  return entries;
}

export function chooseMetrics(type: ForecastTypeName, option?: MetricsOption): ChosenMetric[] {
  const set = metricSet(type);
  const builtIn = (name: string): Metric => {
    const metric = findMetric(set, name);
    if (metric) return metric;
    const names = [...Object.keys(set.metrics), ...(set.patterns ?? [])];
    const fix = [thresholdNameHint(name) ?? [], `Choose from ${showList(names, 40)}.`].flat().join(" ");
    const message = `There is no metric ${show(name)} for ${type} forecasts. ${fix}`;
    throw new ForescoreError("unknown_metric", message);
  };
  const entries = new Map(metricEntries(option ?? set.defaults));
  for (const [, metric] of entries) {
    for (const needed of typeof metric === "string" ? companionsOf(metric) : [])
      if (findMetric(set, needed) && ![...entries.values()].includes(needed) && !entries.has(needed))
        entries.set(needed, needed);
  }
  return Array.from(entries, ([name, metric]) =>
    typeof metric === "string"
      ? { ...describeMetric(name, metric), rule: builtIn(metric) }
      : { ...describeOwnMetric(name), rule: metric },
  );
}
