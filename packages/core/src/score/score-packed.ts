import { type Block, nameClash, OMITTED, type Packed } from "@forescore/frames/forecasts";
import { type Frame, type Problem, show } from "@forescore/frames/tables";
import { type ChosenMetrics, findMetric } from "./choose-metrics.js";
import { metricSet } from "./metric-sets/index.js";
import type { Metric, MetricFunction, MetricSet } from "./metric-sets/metric-set.js";

/** A row of scores for each forecast that has an observation, and every problem met on the way. */
export interface Scored {
  readonly frame: Frame;
  readonly metrics: readonly string[];
  readonly problems: readonly Problem[];
}

/** Scores the blocks of one table, and explains each missing value that validation has not. */
class Scorer {
  readonly problems: Problem[] = [];
  private readonly packed: Packed;
  private readonly set: MetricSet;
  private readonly explained: Uint8Array;

  constructor(packed: Packed, set: MetricSet, explained: Uint8Array) {
    this.packed = packed;
    this.set = set;
    this.explained = explained;
  }

  builtIn(name: string, metric: Metric, block: Block): Float64Array | undefined {
    const lack = metric.lacks?.(block);
    if (lack === undefined) return this.explainMissing(name, block, metric.compute(block), metric.whyMissing);
    if (lack !== "") {
      const forecasts = `forecasts with ${this.set.showBlock?.(block)}`;
      const message = `${name} is missing for the ${forecasts}: ${lack}. Choose other metrics, or add what it needs.`;
      this.problems.push({ code: "missing_levels", message });
    }
    return undefined;
  }

  custom(name: string, metric: MetricFunction, block: Block): Float64Array {
    const call = metric as (...values: unknown[]) => unknown;
    return Float64Array.from(block.forecasts, (forecast, index) => {
      let failure: string;
      try {
        const value = call(...this.set.argumentsFor(block, index)) ?? Number.NaN;
        if (typeof value === "number" || typeof value === "boolean") {
          if (Number.isNaN(value)) this.listMissing(name, forecast);
          return Number(value);
        }
        failure = `it returned ${show(value)}, not one number`;
      } catch (error) {
        failure = error instanceof Error ? error.message : String(error);
      }
      this.problems.push(
        this.packed.rows.problemOf(forecast, "metric_failed", `The metric ${show(name)} failed: ${failure}`),
      );
      return Number.NaN;
    });
  }

  private explainMissing(name: string, { forecasts }: Block, values: Float64Array, reason?: string): Float64Array {
    for (let i = 0; i < values.length; i++) if (Number.isNaN(values[i])) this.listMissing(name, forecasts[i], reason);
    return values;
  }

  private listMissing(name: string, forecast: number, reason = "it is not defined for this forecast"): void {
    if (this.explained[forecast]) return;
    this.problems.push(this.packed.rows.problemOf(forecast, "undefined_score", `${name} is missing: ${reason}.`));
  }
}

/** Validation's problems, without those that cost none of the chosen metrics. */
function relevantProblems({ rows }: Packed, set: MetricSet, metrics: ChosenMetrics): Problem[] {
  const chosen = [...metrics.values()].map((metric) => (typeof metric === "function" ? undefined : metric.sensitiveTo));
  const harmless = Object.values(set.metrics)
    .map(({ sensitiveTo }) => sensitiveTo)
    .filter((code) => !chosen.includes(code));
  return rows.problems.filter(({ code }) => !harmless.includes(code));
}

/** The faults that validation cannot find without the rules. Each such forecast is marked in `listed`. */
export function ruleFaults({ rows, blocks, settings }: Packed, listed?: Uint8Array): Problem[] {
  const { faults } = metricSet(settings.type);
  return blocks.flatMap((block) =>
    (faults?.(block) ?? []).flatMap((fault, index) => {
      if (!fault) return [];
      if (listed) listed[block.forecasts[index]] = 1;
      return rows.problemOf(block.forecasts[index], fault.code, fault.message);
    }),
  );
}

function isEveryKept(forecasts: Int32Array, status: Uint8Array, kept: number): boolean {
  return (
    forecasts.length === kept &&
    forecasts.every((forecast, i) => status[forecast] !== OMITTED && (i === 0 || forecast > forecasts[i - 1]))
  );
}

/** Each forecast's row in the scores, or -1. */
function placesAmongKept(status: Uint8Array): number[] {
  let next = 0;
  return Array.from(status, (own) => (own === OMITTED ? -1 : next++));
}

export function scorePacked(packed: Packed, metrics: ChosenMetrics): Scored {
  const { rows, blocks, settings } = packed;
  const set = metricSet(settings.type);
  const clash = rows.units.names.find((name) => metrics.has(name) || findMetric(set, name));
  if (clash) throw nameClash(clash, "a metric has too");

  const listed = rows.listed.slice();
  const faults = ruleFaults(packed, listed);
  const scorer = new Scorer(packed, set, listed);
  const kept = rows.units.filter((forecast) => rows.status[forecast] !== OMITTED);
  const columns = new Map<string, Float64Array>();
  const blank = (): Float64Array => new Float64Array(kept.length).fill(Number.NaN);
  // Mostly one block has every forecast that is kept, in order, and its scores are the columns as they are.
  const whole = blocks.length === 1 && isEveryKept(blocks[0].forecasts, rows.status, kept.length);
  const places = whole || kept.length === 0 ? [] : placesAmongKept(rows.status);
  for (const block of blocks) {
    const prepared = set.prepare?.(block) ?? block;
    for (const [name, metric] of metrics) {
      const values =
        typeof metric === "function" ? scorer.custom(name, metric, block) : scorer.builtIn(name, metric, prepared);
      if (!values) continue;
      const column = whole ? values : (columns.get(name) ?? blank());
      if (!whole)
        for (let i = 0; i < values.length; i++)
          if (places[block.forecasts[i]] >= 0) column[places[block.forecasts[i]]] = values[i];
      columns.set(name, column);
    }
  }

  const frame = kept.assign([...metrics.keys()].map((name) => [name, columns.get(name) ?? blank()]));
  return {
    frame,
    metrics: [...metrics.keys()],
    problems: [...relevantProblems(packed, set, metrics), ...faults, ...scorer.problems],
  };
}
