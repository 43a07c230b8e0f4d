// Observations as series in time, for what rests on a forecast's past: scaled errors and baselines.

import { ForescoreError } from "../error.js";
import type { KeyRoles } from "../schema/key-roles.js";
import { SCALE } from "../schema/schema.js";
import { neededColumns } from "../schema/unit.js";
import { takeNumbers } from "../table/column.js";
import { dayAfter, dayText, MONDAY, weekdayOf } from "../table/days.js";
import type { Frame } from "../table/frame.js";
import { groupRows, members, partitionGroups, variesWithin } from "../table/groups.js";
import { keysAt } from "../table/keys.js";
import { listed, plainName } from "../table/names.js";
import { numberColumn } from "../table/numbers.js";
import { stepsOf, timesOf, usualGap } from "../table/steps.js";
import { show, showKeys, showList } from "../wording.js";
import { isTimeColumn, namesAttempt, namesHorizon, namesPlace, namesRound, namesTarget } from "./column-kinds.js";
import { KeyNumbering } from "./key-index.js";
import { pairTables } from "./pair-tables.js";
import type { PairingOptions } from "./pairing.js";
import { latestVersions } from "./versions.js";

/** One series' observations that are not missing, in order of time. `steps` are as `stepsOf` numbers them. */
export interface Series {
  readonly times: Float64Array;
  readonly steps: Float64Array;
  readonly values: Float64Array;
}

/** Those of a table's keys that tell its series apart: all but the model, the scale, the times and the horizon. */
export function seriesKeys(frame: Frame, keys: readonly string[], roles: KeyRoles): string[] {
  const others = [roles.model, roles.round, roles.targetDate, roles.scale ?? SCALE];
  return keys.filter(
    (name) =>
      !others.includes(name) &&
      ![namesAttempt, namesRound, namesHorizon].some((test) => test(name)) &&
      !isTimeColumn(frame, name),
  );
}

const namesSeries = (name: string): boolean =>
  namesPlace(name) || namesTarget(name) || /(^|_)(id|series|item|store|sku|product)$/.test(plainName(name));

/** The keys without the date, and without columns such as a promotion or a weekday, which no two series need to be told apart. */
function withoutCovariates(frame: Frame, keys: readonly string[], date: string): string[] {
  const others = keys.filter((name) => name !== date);
  const named = others.filter(namesSeries);
  const rest = others.filter((name) => !named.includes(name));
  const needed = neededColumns(frame, [...named, date], rest);
  return others.filter(
    (name) => !rest.includes(name) || needed.includes(name) || !variesWithin(frame, name, [...named, ...needed]),
  );
}

const gaps = new WeakMap<Series, number>();

/** The last day that an observation covers. Months that are dated on their first day, and weeks on their Monday, run on after that. */
function lastDayOf(day: number, series: Series): number {
  if (!gaps.has(series)) gaps.set(series, usualGap(series.times));
  const gap = gaps.get(series) as number;
  if (gap === 7) return weekdayOf(day) === MONDAY ? day + 6 : day;
  return gap >= 28 && dayText(day)?.endsWith("-01")
    ? dayAfter(day, { count: Math.round(gap / 30.4), unit: "month" }) - 1
    : day;
}

/** A table of observations as the series of some forecasts. */
export class SeriesSet {
  /** The forecasts' name for the date of an observation, whether or not they have that column. */
  readonly date: string;
  /** Its values, dates and series, as the user is told of them. */
  readonly shown: string;
  private readonly keys: readonly string[];
  readonly areDates: boolean;
  private readonly numbering: KeyNumbering;
  private readonly series = new Map<unknown, Series>();

  /** `units` are the keys of such forecasts, and `asOf` is the latest version of the observations that counts. */
  constructor(table: Frame, units: Frame, roles: KeyRoles, options: PairingOptions & { readonly asOf?: string } = {}) {
    const isDate = (name: string): boolean =>
      isTimeColumn(units, name) && !namesRound(name) && !namesHorizon(name) && listed(table.names, name);
    this.date = roles.targetDate ?? units.names.find(isDate) ?? "target_end_date";
    const columns = [...seriesKeys(units, units.names, roles), this.date];
    const paired = pairTables(
      [table],
      columns,
      { ...roles, targetDate: this.date },
      { ...options, pairsLoneDate: true },
    );
    paired.frame.column(this.date, "Give the observations their dates under that name.");
    const frame = latestVersions(paired.frame, paired.keys, options.asOf);
    this.keys = withoutCovariates(frame, paired.keys, this.date);
    const each = this.keys.length > 0 ? `a series for each ${this.keys.join(", ")}` : "one series";
    this.shown = `${paired.observed} by ${this.date}, ${each}`;
    const [{ times, areDates }, values] = [timesOf(frame, this.date), numberColumn(frame, paired.observed)];
    this.areDates = areDates;
    this.numbering = new KeyNumbering(frame, this.keys);
    const numbers = this.numbering.keysOf(frame);
    const groups = groupRows(frame.select(this.keys));
    const byGroup = partitionGroups(groups);
    groups.first.forEach((first, group) => {
      const sorted = members(byGroup, group)
        .filter((row) => !Number.isNaN(times[row]) && !Number.isNaN(values[row]))
        .sort((a, b) => times[a] - times[b]);
      const rows = sorted.filter((row, k) => {
        if (k === 0 || times[row] !== times[sorted[k - 1]]) return true;
        if (values[row] === values[sorted[k - 1]]) return false;
        const message = `There are two observations, ${values[sorted[k - 1]]} and ${values[row]}, for ${showKeys(keysAt(frame.select(paired.keys), row))}. Keep one, or give both tables the column that tells them apart.`;
        throw new ForescoreError("conflicting_observations", message, frame.place(row));
      });
      const own = takeNumbers(times, rows);
      this.series.set(numbers[first], { times: own, steps: stepsOf(own, areDates), values: takeNumbers(values, rows) });
    });
  }

  /** Each forecast's series; undefined if there is none. Forecasts of different things must not share one. */
  seriesOf(units: Frame, roles: KeyRoles): (Series | undefined)[] {
    const own = seriesKeys(units, units.names, roles).filter((name) => !this.keys.includes(name));
    const spare = own.filter((name) =>
      variesWithin(units, name, namesSeries(name) ? this.keys : units.drop(own).names),
    );
    if (spare.length > 0) {
      const message = `The past observations have no column ${show(spare[0])}, so forecasts that differ in ${showList(spare)} would share one series. Add that column to them.`;
      throw new ForescoreError("shared_observation", message);
    }
    return this.numbering.keysOf(units).map((key) => this.series.get(key));
  }

  /** The forecasts' times, which must be written as the observations' are. */
  timesOf(units: Frame, name: string): Float64Array {
    const { times, areDates } = timesOf(units, name);
    if (areDates === this.areDates || units.length === 0) return times;
    const [own, other] = areDates ? ["dates", "numbers"] : ["numbers", "dates"];
    const message = `The forecasts' ${show(name)} holds ${own}, such as ${show(units.column(name).at(0))}, and the past observations' times are ${other}. Write both as dates such as 2025-01-11.`;
    throw new ForescoreError("invalid_time", message);
  }

  /**
   * For each forecast, how many of its series' observations came before it: those before its round, or up to its `cutoff`,
   * and never that of its own date. Forecasts with no round share the past before their series' first forecast date.
   */
  pastLengths(units: Frame, roles: KeyRoles, series: readonly (Series | undefined)[]): Int32Array {
    const round = roles.round === this.date ? undefined : roles.round;
    const dates = round === undefined || units.has(this.date) ? this.timesOf(units, this.date) : undefined;
    const rounds = round === undefined ? undefined : this.timesOf(units, round);
    const firstDates = new Map<Series | undefined, number>();
    for (const [row, own] of rounds ? [] : series.entries())
      firstDates.set(own, Math.min(firstDates.get(own) ?? Number.POSITIVE_INFINITY, dates?.[row] as number));
    const includesRound = plainName(round ?? "") === "cutoff";
    return Int32Array.from(series, (own, row) => {
      const end = rounds?.[row] ?? (firstDates.get(own) as number);
      const isPast = (time: number): boolean =>
        (includesRound ? time <= end : (rounds && this.areDates ? lastDayOf(time, own as Series) : time) < end) &&
        !(time >= (dates?.[row] as number));
      let [low, high] = [0, own?.times.length ?? 0];
      while (low < high) {
        const middle = (low + high) >> 1;
        if (isPast(own?.times[middle] as number)) low = middle + 1;
        else high = middle;
      }
      return low;
    });
  }
}
