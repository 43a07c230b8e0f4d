// What was known of each case's series when it was forecast.

import {
  namesHorizon,
  namesRound,
  type PairingOptions,
  type PastObservations,
  type Series,
  SeriesSet,
} from "@forescore/frames/forecasts";
import {
  cellNumber,
  compareTimes,
  compareWithBound,
  distinctKeys,
  encode,
  type Frame,
  holdsDates,
  isMissing,
  type KeyRoles,
  keyText,
  members,
  numberColumn,
  type Problem,
  partition,
  stackFrames,
  stepsAfter,
  usualGap,
} from "@forescore/frames/tables";

/** A case's target date as a number, and its series up to its round. */
export interface Past {
  readonly time: number;
  readonly series: Series;
  readonly length: number;
  readonly areDates: boolean;
}

const DAY = 86_400_000;

/** The roles, with a column such as `issued` as the round where none has a usual name. */
function withRound(keys: Frame, roles: KeyRoles): KeyRoles {
  const isRound = (name: string): boolean =>
    name !== roles.targetDate && namesRound(name) && holdsDates(keys.column(name));
  return roles.round === undefined ? { ...roles, round: keys.names.find(isRound) } : roles;
}

/** The number of a series' step that a time is, or would be, at. */
function stepAt({ times, steps }: Series, time: number, areDates: boolean): number {
  const last = times.findLastIndex((own) => own <= time);
  if (times[last] === time) return steps[last];
  return last < 1 ? last + 1 : steps[last] + stepsAfter(times.subarray(0, last + 1), areDates)(time);
}

/** How much of a horizon is one step. Horizons of 7, 14 and 21 count days if the series is weekly, and so for hours. */
function horizonUnit(horizons: readonly number[], { times }: Series, areDates: boolean): number {
  const gap = areDates ? usualGap(times) : 1;
  const units = [gap, gap < 1 ? Math.round(24 * gap) : 0];
  return units.find((unit) => unit > 1 && horizons.every((horizon) => horizon % unit === 0)) ?? 1;
}

/** With no round, a forecast at horizon h knew the observations up to h steps before its date. Horizons from 0 count from 1. */
function lengthsByHorizon(
  set: SeriesSet,
  keys: Frame,
  all: Frame,
  column: string,
  series: readonly (Series | undefined)[],
): Int32Array {
  const [times, horizons] = [set.timesOf(keys, set.date), numberColumn(keys, column)];
  const distinct = distinctKeys(all.column(column))
    .map((key) => cellNumber(key) ?? Number.NaN)
    .filter(Number.isFinite);
  const units = new Map(
    Array.from(new Set(series), (own) => [own, own ? horizonUnit(distinct, own, set.areDates) : 1]),
  );
  const lowest = distinct.reduce((least, horizon) => Math.min(least, horizon), Number.POSITIVE_INFINITY);
  return Int32Array.from(series, (own, row) => {
    const unit = units.get(own) as number;
    const ahead = horizons[row] / unit + Math.max(0, 1 - lowest / unit);
    const last = own ? stepAt(own, times[row], set.areDates) - ahead : Number.NaN;
    return own ? own.steps.findLastIndex((step) => step <= last) + 1 : 0;
  });
}

/** `all` has the keys of the forecasts that a selection left out too. With no round, they settle what the others knew. */
function pastsIn(set: SeriesSet, keys: Frame, roles: KeyRoles, all: Frame): (Past | undefined)[] {
  keys.column(set.date, "A baseline needs the date that each forecast is of.");
  const [series, times] = [set.seriesOf(keys, roles), set.timesOf(keys, set.date)];
  const horizon = keys.names.find(namesHorizon);
  const byFirstDate = (): Int32Array => {
    const both = stackFrames([keys, all.select(keys.names)]);
    return set.pastLengths(both, roles, set.seriesOf(both, roles));
  };
  const hasRound = roles.round !== undefined && roles.round !== set.date;
  const lengths = hasRound
    ? set.pastLengths(keys, roles, series)
    : horizon === undefined
      ? byFirstDate()
      : lengthsByHorizon(set, keys, all, horizon, series);
  return series.map(
    (own, row) => own && { time: times[row], series: own, length: lengths[row], areDates: set.areDates },
  );
}

/** The problem of a round whose latest version is more than a week, and more than a step, older than it. */
function staleVersion(round: string, version: string, pasts: readonly (Past | undefined)[]): Problem[] {
  const age = (Date.parse(round) - Date.parse(version)) / DAY;
  const step = usualGap(pasts.find(Boolean)?.series.times ?? []);
  const message = `The latest version of the observations before the round ${round} is that of ${version}, so the baseline may know less than the models did. Add the version that they had to the history.`;
  return age > 7 && age > step ? [{ code: "stale_history", message }] : [];
}

/** Observations, with the versions that each round knew. */
export class KnownObservations {
  private readonly table: Frame;
  private readonly forecasts: Frame | undefined;
  private readonly options: PairingOptions;
  private readonly versions: readonly string[];
  private latest: { readonly key: string; readonly set: SeriesSet } | undefined;

  constructor({ table, forecasts }: PastObservations, options: PairingOptions) {
    const predicted = forecasts?.columns.get("predicted");
    this.forecasts = predicted ? forecasts?.filter((row) => !isMissing(predicted.at(row))) : forecasts;
    this.table = table;
    this.options = options;
    this.versions = distinctKeys(table.columns.get("as_of") ?? [])
      .flatMap((key) => keyText(key) ?? [])
      .sort(compareTimes);
  }

  /** The series as they stood on a date, or with no date as they stand now. Rounds mostly come in order, so one set is kept. */
  private seriesSet(keys: Frame, roles: KeyRoles, asOf?: string): SeriesSet {
    const key = JSON.stringify([keys.names, asOf]);
    if (this.latest?.key !== key)
      this.latest = { key, set: new SeriesSet(this.table, keys, roles, { ...this.options, asOf }) };
    return this.latest.set;
  }

  /** Each case's past; undefined if the observations lack its series. */
  pastsOf(keys: Frame, given: KeyRoles, problems: Problem[]): (Past | undefined)[] {
    const roles = withRound(keys, given);
    const round = roles.round === roles.targetDate ? undefined : roles.round;
    const isVersioned = this.versions.length > 0 && round !== undefined;
    const { codes, values } = isVersioned
      ? encode(keys.column(round))
      : { codes: new Int32Array(keys.length), values: [null] };
    const byRound = partition(codes, values.length);
    const all = this.forecasts && keys.names.every((name) => this.forecasts?.has(name)) ? this.forecasts : keys;
    const pasts = new Array<Past | undefined>(keys.length);
    let isRevised = this.versions.length > 0 && !isVersioned;
    values.forEach((value, code) => {
      const [date, rows] = [keyText(value), members(byRound, code)];
      const version = date === null ? undefined : this.versions.findLast((own) => compareWithBound(own, date) <= 0);
      isRevised ||= isVersioned && version === undefined;
      const own = keys.take(rows);
      const found = pastsIn(this.seriesSet(own, roles, version), own, roles, all);
      for (const [k, past] of found.entries()) pasts[rows[k]] = past;
      if (date !== null && version !== undefined) problems.push(...staleVersion(date, version, found));
    });
    const message =
      "The observations have no version from the time of some rounds, so the baseline rests on later revisions of the past, which the models did not have. Give the versions that were known then, as the history.";
    if (isRevised) problems.push({ code: "revised_history", message });
    return pasts;
  }
}
