import { type Block, forecastType, nameClash, OMITTED, type Packed } from "@forescore/frames/forecasts";
import {
  encode,
  ForescoreError,
  type Frame,
  type Problem,
  problemText,
  SCORED_ON,
  show,
} from "@forescore/frames/tables";
import { type ChosenMetric, findMetric } from "./choose-metrics.js";
import { metricSet } from "./metric-sets/index.js";
import type { Metric, MetricFunction, MetricSet } from "./metric-sets/metric-set.js";

/** A row of scores for each forecast that has an observation, and every problem met on the way. */
export interface Scored {
  readonly frame: Frame;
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
    const obstacle = metric.obstacle?.(block);
    if (!obstacle) return this.explainMissing(name, block, metric.compute(block), metric.whyMissing);
    if (obstacle !== "listed") {
      const forecasts = `forecasts with ${this.set.showBlock?.(block)}`;
      const message = `${name} is missing for the ${forecasts}: ${obstacle.reason}. Choose other metrics, or add what it needs.`;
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
function relevantProblems({ rows }: Packed, set: MetricSet, metrics: readonly ChosenMetric[]): Problem[] {
  const chosen = metrics.map(({ rule }) => (typeof rule === "function" ? undefined : rule.sensitiveTo));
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

/** A user's metric that fails on every forecast of a whole table has a fault of its own; the forecasts are not to blame. */
function refuseBrokenMetric({ rows, blocks }: Packed, problems: readonly Problem[]): void {
  if (rows.strictness !== "strict") return;
  const forecasts = blocks.reduce((total, block) => total + block.forecasts.length, 0);
  const failures = new Map<string, number>();
  for (const problem of problems) {
    if (problem.code !== "metric_failed") continue;
    const count = (failures.get(problem.message) ?? 0) + 1;
    if (count === forecasts) throw new ForescoreError(problem.code, problemText(problem), problem);
    failures.set(problem.message, count);
  }
}

export function scorePacked(packed: Packed, metrics: readonly ChosenMetric[]): Scored {
  const { rows, blocks, settings } = packed;
  const set = metricSet(settings.type);
  const clash = rows.units.names.find(
    (name) => metrics.some((metric) => metric.name === name) || findMetric(set, name),
  );
  if (clash) throw nameClash(clash, "a metric has too");

  const listed = rows.listed.slice();
  const faults = ruleFaults(packed, listed);
  const scorer = new Scorer(packed, set, listed);
  const scoredOn = forecastType(settings.type).scoredOn?.(rows);
  const keys = scoredOn ? rows.units.assign([[SCORED_ON, encode(scoredOn)]]) : rows.units;
  const kept = keys.filter((forecast) => rows.status[forecast] !== OMITTED);
  const columns = new Map<string, Float64Array>();
  const blank = (): Float64Array => new Float64Array(kept.length).fill(Number.NaN);
  // Mostly one block has every forecast that is kept, in order, and its scores are the columns as they are.
  const whole = blocks.length === 1 && isEveryKept(blocks[0].forecasts, rows.status, kept.length);
  const places = whole || kept.length === 0 ? [] : placesAmongKept(rows.status);
  for (const block of blocks) {
    const prepared = set.prepare?.(block) ?? block;
    for (const { name, rule } of metrics) {
      const values =
        typeof rule === "function" ? scorer.custom(name, rule, block) : scorer.builtIn(name, rule, prepared);
      if (!values) continue;
      const column = whole ? values : (columns.get(name) ?? blank());
      if (!whole)
        for (let i = 0; i < values.length; i++)
          if (places[block.forecasts[i]] >= 0) column[places[block.forecasts[i]]] = values[i];
      columns.set(name, column);
    }
  }

  refuseBrokenMetric(packed, scorer.problems);
  return {
    frame: kept.assign(metrics.map(({ name }) => [name, columns.get(name) ?? blank()])),
    problems: [...relevantProblems(packed, set, metrics), ...faults, ...scorer.problems],
  };
}
