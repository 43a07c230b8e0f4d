// How the scores of single forecasts become that of a group, where that is not their plain mean.

import { seriesKeys } from "@forescore/frames/forecasts";
import {
  ForescoreError,
  GROUP_MEASURES,
  groupRows,
  type MetricColumn,
  numberColumn,
  scoreUnit,
  show,
  takeNumbers,
} from "@forescore/frames/tables";
import { sum } from "@forescore/metrics/kernels";
import { NUMERATORS, ROOT_RATIOS } from "../score/metric-sets/errors.js";
import type { ScoreTable } from "./score-table.js";

/** A group's value is the sum of its rows' `terms` over that of their `divisors`, or the square root of that. */
export interface Pooling {
  /** NaN for a missing score. */
  readonly terms: Float64Array;
  readonly divisors: Float64Array;
  readonly root: boolean;
  /** Each row's series, where the value is found for each, and those are averaged. */
  readonly series?: Int32Array;
}

/** A column that came with a ratio, and from which its sums are found. */
function companion({ frame }: ScoreTable, ratio: string, column: string | undefined, wanted = column): Float64Array {
  if (column !== undefined && frame.has(column)) return numberColumn(frame, column);
  const message = `${show(ratio)} is a ratio of two sums, and needs the column ${show(wanted)}, which came with it. Keep that column.`;
  throw new ForescoreError("missing_column", message);
}

/** The terms and the divisors of a measure that is a ratio of the root mean squares of two `parts`. */
function squaresOfParts(
  scores: ScoreTable,
  { name }: MetricColumn,
  parts: readonly string[],
): [Float64Array, Float64Array] {
  const [above, below] = parts.map((part) =>
    companion(scores, name, scores.schema.metrics.find(({ measure }) => measure === part)?.name, part),
  );
  const ratios = numberColumn(scores.frame, name);
  return [
    above.map((value, row) => (Number.isNaN(ratios[row]) ? Number.NaN : value ** 2)),
    below.map((value) => value ** 2),
  ];
}

/** The terms and the divisors of a measure that is a share of the observations. */
function sharesOfObserved(scores: ScoreTable, { name, measure }: MetricColumn): [Float64Array, Float64Array] {
  const { frame, schema } = scores;
  const sizes = companion(scores, name, "observed").map(Math.abs);
  const numerator = NUMERATORS.get(measure);
  // A share of 0 does not show the error.
  const errors = sizes.includes(0)
    ? companion(scores, name, schema.metrics.find((metric) => metric.measure === numerator)?.name, numerator)
    : sizes;
  return [
    numberColumn(frame, name).map((share, row) => (sizes[row] === 0 ? Math.abs(errors[row]) : share * sizes[row])),
    sizes,
  ];
}

export function isGroupMeasure({ schema }: ScoreTable, { measure }: MetricColumn): boolean {
  return schema.rows === "scores" && GROUP_MEASURES.includes(measure);
}

/** How a metric is pooled; undefined if by its plain mean. */
export function poolingOf(scores: ScoreTable, metric: MetricColumn, weights?: Float64Array): Pooling | undefined {
  const { frame, schema } = scores;
  const measure = isGroupMeasure(scores, metric) ? metric.measure : "";
  if (measure === "" && (!weights || metric.skill)) return undefined;
  const parts = ROOT_RATIOS.get(measure);
  const root = parts !== undefined || ["rmse", "rmsse", "rms_spread"].includes(measure);
  const sums = (): [Float64Array, Float64Array] => {
    if (parts) return squaresOfParts(scores, metric, parts);
    if (NUMERATORS.has(measure)) return sharesOfObserved(scores, metric);
    const values = numberColumn(frame, metric.name).map((value) => (root ? value ** 2 : value));
    return [values, new Float64Array(frame.length).fill(1)];
  };
  const [terms, divisors] = sums();
  // A weight of 0 leaves out an infinite score too.
  const weighted = (values: Float64Array): Float64Array =>
    weights
      ? values.map((value, row) => (weights[row] === 0 && !Number.isNaN(value) ? 0 : value * weights[row]))
      : values;
  const keys = measure === "rmsse" && seriesKeys(frame, scoreUnit(frame, schema), schema.roles);
  const series = keys ? groupRows(frame.select([...keys, schema.roles.model ?? []].flat())).ids : undefined;
  return { terms: weighted(terms), divisors: weighted(divisors), root, series };
}

/** The value of some rows, whose scores must not be missing. A series weighs as much as its rows do on average. */
export function pooled({ terms, divisors, root, series }: Pooling, rows: ArrayLike<number>): number {
  const total = (values: Float64Array, own: ArrayLike<number>): number => sum(takeNumbers(values, own));
  const ratio = (own: ArrayLike<number>): number => (total(terms, own) / total(divisors, own)) ** (root ? 0.5 : 1);
  if (!series) return ratio(rows);
  const bySeries = new Map<number, number[]>();
  for (let k = 0; k < rows.length; k++) {
    if (!bySeries.has(series[rows[k]])) bySeries.set(series[rows[k]], []);
    bySeries.get(series[rows[k]])?.push(rows[k]);
  }
  const parts = Array.from(bySeries.values(), (own) => [total(divisors, own) / own.length, ratio(own)]);
  const counted = parts.filter(([weight]) => weight > 0);
  return sum(counted.map(([weight, value]) => weight * value)) / sum(counted.map(([weight]) => weight));
}
