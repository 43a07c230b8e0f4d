import type { Block, QuantileBlock } from "@forescore/frames/forecasts";
import {
  type ForecastTypeName,
  type Frame,
  nameList,
  type Problem,
  type Schema,
  sequence,
  type TableLike,
} from "@forescore/frames/tables";
import { quantile_score, se_point } from "@forescore/metrics";
import { isotonicMeans, isotonicQuantiles, type Runs } from "@forescore/metrics/kernels";
import { diagnosticSchema, type GroupingOptions, groupForecasts } from "../calibration/grouped-forecasts.js";

/** Pairs of a forecast and its observation, for one mean, probability or quantile level, in order of the forecast. */
export interface Cases extends Runs {
  /** Undefined for a mean or a probability. */
  readonly level: number | undefined;
  readonly predicted: Float64Array;
}

export interface CaseGroups {
  readonly keys: Frame;
  /** The score that the cases are judged by. */
  readonly metric: "brier_score" | "se_point" | "quantile_score";
  /** For each row of `keys`, its cases by level. Each forecast's weights total 1 over its levels. */
  readonly groups: readonly Cases[][];
  /** Whether `by` asks for each quantile level on its own. */
  readonly byLevel: boolean;
  readonly problems: Problem[];
  readonly schema: Schema;
}

type Triples = [predicted: number[], observed: number[], weights: number[]];

function sortedCases(level: number | undefined, [x, y, w]: Triples): Cases {
  const order = sequence(x.length).sort((a, b) => x[a] - x[b] || y[a] - y[b] || w[a] - w[b]);
  const [predicted, observed, weights] = [x, y, w].map((values) => Float64Array.from(order, (i) => values[i]));
  const starts = sequence(x.length + 1).filter((i) => i === 0 || predicted[i] !== predicted[i - 1]);
  return { level, predicted, observed, weights, starts };
}

/** Reads binary, point or quantile forecasts as cases. One with a value that is not finite is listed already, and left out. */
export function readCases(
  caller: string,
  data: TableLike,
  options: GroupingOptions,
  alwaysByLevel = false,
  types: readonly ForecastTypeName[] = ["binary", "point", "quantile"],
): CaseGroups {
  const named = options.by === undefined ? undefined : nameList("by", options.by);
  const by = named?.filter((name) => name !== "quantile_level");
  const [{ packed, keys, ids }, problems] = groupForecasts(caller, data, types, { by });
  const { type } = packed.settings;
  const byLevel = type === "quantile" && (alwaysByLevel || by?.length !== named?.length);
  const groups = Array.from({ length: keys.length }, () => new Map<number | undefined, Triples>());
  for (const { forecasts, observed, predicted, levels } of packed.blocks as (Block & Partial<QuantileBlock>)[]) {
    forecasts.forEach((forecast, index) => {
      const values = predicted.data.subarray(index * predicted.cols, (index + 1) * predicted.cols);
      if (!Number.isFinite(observed[index]) || !values.every(Number.isFinite)) return;
      const group = groups[ids[forecast]];
      values.forEach((value, j) => {
        const triples = group.get(levels?.[j]) ?? [[], [], []];
        group.set(levels?.[j], triples);
        for (const [k, entry] of [value, observed[index], byLevel ? 1 : 1 / values.length].entries())
          triples[k].push(entry);
      });
    });
  }
  return {
    keys,
    metric: type === "quantile" ? "quantile_score" : type === "binary" ? "brier_score" : "se_point",
    groups: groups.map((group) =>
      [...group].sort(([a = 0], [b = 0]) => a - b).map(([level, triples]) => sortedCases(level, triples)),
    ),
    byLevel,
    problems,
    schema: diagnosticSchema(packed),
  };
}

/** The best non-decreasing function of the forecast: a value for each run of equal forecasts. */
export function recalibrate(runs: Runs, level: number | undefined): Float64Array {
  return level === undefined ? isotonicMeans(runs) : isotonicQuantiles(runs, level);
}

/** Each case's score, had it been given these forecasts. The Brier score is the squared error of a probability. */
export function scoresOf({ level, observed }: Cases, predicted: Float64Array): Float64Array {
  return level === undefined
    ? se_point(observed, predicted)
    : quantile_score(observed, { data: predicted, rows: predicted.length, cols: 1 }, [level]);
}

/** A group's cases as the sets that each get rows of their own: one set, or one for each level. */
export function caseSets({ groups, byLevel }: CaseGroups, group: number): Cases[][] {
  return byLevel ? groups[group].map((cases) => [cases]) : groups[group].length > 0 ? [groups[group]] : [];
}
