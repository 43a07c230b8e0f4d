import { type Block, forecastType, nameClash, OMITTED, type Packed } from "@forescore/frames/forecasts";
import {
  type Column,
  encode,
  ForescoreError,
  type Frame,
  isMissing,
  keysAt,
  lazily,
  type Problem,
  problemText,
  SCORED_ON,
  sequence,
  show,
  take,
} from "@forescore/frames/tables";
import { type ChosenMetric, findMetric, isBuiltIn } from "./choose-metrics.js";
import { clampBlock } from "./clamp-block.js";
import type { Divisors, History } from "./history.js";
import { isEverydayMeasure, NUMERATORS } from "./metric-sets/errors.js";
import { metricSet } from "./metric-sets/index.js";
import type { Metric, MetricFunction, MetricSet, MetricWithKeys } from "./metric-sets/metric-set.js";
import type { Thresholds } from "./threshold-name.js";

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
  private readonly divisors: () => readonly Divisors[];

  constructor(packed: Packed, set: MetricSet, explained: Uint8Array, history?: History) {
    this.divisors = lazily(() => history?.divisorsOf(packed.rows.units, packed.table.schema) ?? []);
    this.packed = packed;
    this.set = set;
    this.explained = explained;
  }

  builtIn(name: string, metric: Metric, block: Block): Float64Array | undefined {
    const obstacle = metric.obstacle?.(block);
    if (!obstacle) {
      if (metric.thresholds) return this.thresholdWeighted(name, metric, metric.thresholds, block);
      const values = this.explainMissing(name, block, metric.compute(block), metric.whyMissing);
      return metric.scaledBy ? this.scaled(name, block, values, metric.scaledBy) : values;
    }
    if (obstacle !== "listed") {
      const forecasts = `forecasts with ${this.set.showBlock?.(block)}`;
      const message = `${name} is missing for the ${forecasts}: ${obstacle.reason}. Choose other metrics, or add what it needs.`;
      this.problems.push({ code: "missing_levels", message });
    }
    return undefined;
  }

  custom(name: string, metric: MetricFunction | MetricWithKeys, block: Block): Float64Array {
    const call = (typeof metric === "function" ? metric : metric.with_keys) as (...values: unknown[]) => unknown;
    return Float64Array.from(block.forecasts, (forecast, index) => {
      let failure: string;
      try {
        const keys = typeof metric === "function" ? [] : [keysAt(this.packed.rows.units, forecast)];
        const value = call(...keys, ...this.set.argumentsFor(block, index)) ?? Number.NaN;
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

  private thresholdWeighted(name: string, metric: Metric, thresholds: Thresholds, block: Block): Float64Array {
    const { clamped, reasons } = clampBlock(block, thresholds, this.packed);
    const values = metric.compute(clamped);
    block.forecasts.forEach((forecast, i) => {
      const reason = reasons[i];
      if (reason)
        this.problems.push(this.packed.rows.problemOf(forecast, "undefined_score", `${name} is missing: ${reason}.`));
      else if (Number.isNaN(values[i])) this.listMissing(name, forecast, metric.whyMissing);
    });
    return values;
  }

  private scaled(name: string, { forecasts }: Block, values: Float64Array, by: "absolute" | "squared"): Float64Array {
    return values.map((value, i) => {
      const divisors = this.divisors()[forecasts[i]];
      if (typeof divisors !== "string") return value / divisors[by];
      this.problems.push(this.packed.rows.problemOf(forecasts[i], "no_history", `${name} is missing: ${divisors}.`));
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
  const chosen = metrics.map(({ rule }) => (isBuiltIn(rule) ? rule.sensitiveTo : undefined));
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

/** Each forecast's observation, as a column. A joint forecast has none, since it has several. */
function observedColumn({ rows, settings }: Packed): [string, Column][] {
  if (settings.joint_across) return [];
  const cells = rows.reader.numericFrame().column("observed");
  const firstKnown = (forecast: number): number => {
    const own = rows.rowsOf(forecast);
    return own.find((row) => !isMissing(cells.at(row))) ?? own[0];
  };
  return [["observed", take(cells, sequence(rows.count).map(firstKnown))]];
}

/** What scoring may need besides the metrics. */
export interface ScoringExtras {
  readonly history?: History;
  readonly keepObserved?: boolean;
}

export function scorePacked(packed: Packed, metrics: readonly ChosenMetric[], extras: ScoringExtras = {}): Scored {
  const { rows, blocks, settings } = packed;
  const set = metricSet(settings.type);
  // A key may have the name of an everyday measure, such as a model's `rmse` in training, unless that is scored.
  const isReserved = (name: string): boolean => findMetric(set, name) !== undefined && !isEverydayMeasure(name);
  const clash = rows.units.names.find((name) => metrics.some((metric) => metric.name === name) || isReserved(name));
  if (clash) throw nameClash(clash, "a metric has too");

  const listed = rows.listed.slice();
  const faults = ruleFaults(packed, listed);
  const scorer = new Scorer(packed, set, listed, extras.history);
  const scoredOn = forecastType(settings.type).scoredOn?.(rows);
  const keepsObserved = extras.keepObserved || metrics.some(({ measure }) => NUMERATORS.has(measure));
  const keys = rows.units.assign([
    ...(scoredOn ? [[SCORED_ON, encode(scoredOn)] as const] : []),
    ...(keepsObserved ? observedColumn(packed) : []),
  ]);
  const kept = keys.filter((forecast) => rows.status[forecast] !== OMITTED);
  const columns = new Map<string, Float64Array>();
  const blank = (): Float64Array => new Float64Array(kept.length).fill(Number.NaN);
  // Mostly one block has every forecast that is kept, in order, and its scores are the columns as they are.
  const whole = blocks.length === 1 && isEveryKept(blocks[0].forecasts, rows.status, kept.length);
  const places = whole || kept.length === 0 ? [] : placesAmongKept(rows.status);
  for (const block of blocks) {
    const prepared = set.prepare?.(block) ?? block;
    for (const { name, rule } of metrics) {
      const values = isBuiltIn(rule) ? scorer.builtIn(name, rule, prepared) : scorer.custom(name, rule, block);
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
