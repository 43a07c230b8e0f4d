// Finds the observations to draw in each panel of forecasts.

import {
  ForescoreError,
  type Frame,
  groupRowsSorted,
  invalidOption,
  isMissing,
  keysAt,
  keyText,
  NATURAL,
  SCALE,
  show,
  showKeys,
  type TableLike,
  toFrame,
} from "@forescore/frames/tables";
import type { Point } from "./model-lines.js";
import { labelsIn, modelColumn, numbersIn, type Panel } from "./panels.js";

export interface SeriesColumns {
  /** The column that runs across. */
  readonly x: string;
  /** The forecast unit. */
  readonly unit: readonly string[];
  /** The columns that say when, by which a series is never split. */
  readonly times: readonly string[];
}

export interface ObservedSeries {
  /** The keys of `x` that the series add to those of the forecasts. */
  readonly times: readonly unknown[];
  /** A panel's observations in order. */
  of(panel: Panel): { key: unknown; y: number }[];
}

function withKnownValues(rows: Frame, x: string): Frame {
  const [observed, keys] = [numbersIn(rows, "observed"), rows.column(x)];
  return rows.filter((row) => Number.isFinite(observed[row]) && !isMissing(keys.at(row)));
}

/** The rows whose keys in `names` are among those of `wanted`. */
function matching(rows: Frame, wanted: Frame, names: readonly string[]): Frame {
  const tests = names.map((name) => [labelsIn(rows, name), new Set(labelsIn(wanted, name))] as const);
  return rows.filter((row) => tests.every(([labels, among]) => among.has(labels[row])));
}

function inOrder(rows: Frame, x: string): { key: unknown; y: number }[] {
  const own = rows.select([x, "observed"]);
  const distinct = own.take(groupRowsSorted(own).first);
  return numbersIn(distinct, "observed").map((y, row) => ({ key: distinct.column(x).at(row), y }));
}

function unusable(problem: string): ForescoreError {
  return new ForescoreError("invalid_option", `The option "observations" ${problem}`, { option: "observations" });
}

/** The series of a table that was given apart from the forecasts. It is matched to them by the keys that both have. */
function givenSeries(forecasts: Frame, given: TableLike, x: string, keys: readonly string[]): ObservedSeries {
  if (typeof given !== "object" || given === null) throw invalidOption("observations", given, "a table");
  const table = toFrame(given);
  for (const name of [x, "observed"]) table.column(name, 'Rename a column of the option "observations" to that.');
  if (keys.includes(SCALE) && !table.has(SCALE) && labelsIn(forecasts, SCALE).some((scale) => scale !== NATURAL))
    throw unusable(`has no column "${SCALE}", but some forecasts are transformed. Plot the natural ones, or add it.`);
  const shared = keys.filter((name) => table.has(name));
  const known = matching(withKnownValues(table, x), forecasts, shared);
  const lacking = keys.find((name) => !table.has(name) && new Set(labelsIn(forecasts, name)).size > 1);
  if (lacking) throw unusable(`has no column ${show(lacking)}, in which the forecasts differ. Add it, or filter them.`);
  return {
    times: [...known.column(x)],
    of({ frame }) {
      const series = inOrder(matching(known, frame, shared), x);
      const place = shared.length > 0 ? ` for ${showKeys(keysAt(frame.select(shared), 0))}` : "";
      if (series.length === 0) throw unusable(`has no value${place}. Spell its keys as the forecasts do.`);
      const twice = series.find(({ key }, row) => row > 0 && keyText(key) === keyText(series[row - 1].key));
      if (twice)
        throw unusable(`has two values at ${keyText(twice.key)}${place}. Filter it to one series and one version.`);
      return series;
    },
  };
}

/** The `given` observations, or else those of any model's rows and of the rows with no forecast. */
export function observedSeries(
  rows: Frame,
  given: TableLike | undefined,
  { x, unit, times }: SeriesColumns,
): ObservedSeries {
  const isKey = (name: string): boolean => name !== x && name !== modelColumn(rows) && !times.includes(name);
  if (given !== undefined) return givenSeries(rows, given, x, unit.filter(isKey));
  const known = withKnownValues(rows, x);
  return { times: [], of: ({ frame, keys }) => inOrder(matching(known, frame, Object.keys(keys).filter(isKey)), x) };
}

/** Breaks a series where observations are missing, as a line across the gap would invent them. */
export function withGaps(points: readonly Point[]): Point[] {
  const steps = points.map(({ x }, k) => Number(x) - Number(points[k - 1]?.x));
  const usual = Float64Array.from(steps).sort()[Math.floor(steps.length / 2) - 1];
  return points.flatMap((point, k) => (steps[k] > 1.6 * usual ? [{ ...point, y: Number.NaN }, point] : point));
}
