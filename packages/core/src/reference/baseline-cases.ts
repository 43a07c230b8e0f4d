// The cases that a baseline forecasts, each with what was known of its series at its round.

import {
  keyColumns,
  type PairingOptions,
  type PastObservations,
  type Series,
  SeriesSet,
  type SettledTable,
} from "@forescore/frames/forecasts";
import {
  type Column,
  cellNumber,
  compareWithBound,
  distinctKeys,
  encode,
  type Frame,
  groupRows,
  isMissing,
  type KeyRoles,
  keyText,
  members,
  numberColumn,
  type Problem,
  partition,
  type Schema,
  sequence,
  take,
  takeKeys,
  usualGap,
} from "@forescore/frames/tables";

/** A case's target date as a number, and its series up to its round. */
export interface Past {
  readonly time: number;
  readonly series: Series;
  readonly length: number;
  readonly areDates: boolean;
}

/** The distinct cases of some forecasts: their keys without the model, and the observation that any forecast of each has. */
export function casesOf(table: SettledTable): Frame {
  const { frame, schema } = table;
  const { model } = schema.roles;
  const predicted = frame.column("predicted");
  const forecasts = frame.filter((row) => !isMissing(predicted.at(row)));
  const keys = forecasts.select(keyColumns(table).filter((name) => name !== model && schema.unit.includes(name)));
  const { ids, first } = groupRows(keys);
  const observed = forecasts.columns.get("observed");
  if (!observed) return takeKeys(keys, first);
  const rows = first.slice();
  for (let row = 0; row < ids.length; row++) if (isMissing(observed.at(rows[ids[row]]))) rows[ids[row]] = row;
  return takeKeys(keys, first).assign([["observed", take(observed, rows)]]);
}

/** The observations that a table of forecasts holds itself. */
export function ownObservations(frame: Frame, { unit, roles }: Schema): Frame {
  const others = roles.round === roles.targetDate || roles.targetDate === undefined ? [] : [roles.round];
  const keys = unit.filter((name) => frame.has(name) && ![roles.model, "horizon", ...others].includes(name));
  const rows = frame.select([...keys, "observed"]);
  return rows.take(groupRows(rows).first);
}

/** Observations, with the versions that each round knew. */
export class KnownObservations {
  private readonly table: Frame;
  private readonly horizons: Column | undefined;
  private readonly options: PairingOptions;
  private readonly versions: readonly string[];
  private latest: { readonly key: string; readonly set: SeriesSet } | undefined;

  constructor({ table, horizons }: PastObservations, options: PairingOptions) {
    this.horizons = horizons;
    this.table = table;
    this.options = options;
    this.versions = distinctKeys(table.columns.get("as_of") ?? []).flatMap((key) => keyText(key) ?? []);
  }

  /** The series as they stood on a date, or with no date as they stand now. Rounds mostly come in order, so one set is kept. */
  seriesSet(keys: Frame, roles: KeyRoles, asOf?: string): SeriesSet {
    const key = JSON.stringify([keys.names, asOf]);
    if (this.latest?.key !== key)
      this.latest = { key, set: new SeriesSet(this.table, keys, roles, { ...this.options, asOf }) };
    return this.latest.set;
  }

  /** Each case's past; undefined if the observations lack its series. */
  pastsOf(keys: Frame, roles: KeyRoles, problems: Problem[]): (Past | undefined)[] {
    const round = roles.round === roles.targetDate ? undefined : roles.round;
    const isVersioned = this.versions.length > 0 && round !== undefined;
    const { codes, values } = isVersioned
      ? encode(keys.column(round))
      : { codes: new Int32Array(keys.length), values: [null] };
    const byRound = partition(codes, values.length);
    const pasts = new Array<Past | undefined>(keys.length);
    let isRevised = this.versions.length > 0 && !isVersioned;
    values.forEach((value, code) => {
      const [date, rows] = [keyText(value), members(byRound, code)];
      const isKnown = date !== null && this.versions.some((version) => compareWithBound(version, date) <= 0);
      isRevised ||= isVersioned && !isKnown;
      const own = keys.take(rows);
      for (const [k, past] of pastsIn(
        this.seriesSet(own, roles, isKnown ? date : undefined),
        own,
        roles,
        this.horizons,
      ).entries())
        pasts[rows[k]] = past;
    });
    const message =
      "The observations have no version from the time of some rounds, so the baseline rests on later revisions of the past, which the models did not have. Give the versions that were known then, as the history.";
    if (isRevised) problems.push({ code: "revised_history", message });
    return pasts;
  }
}

function pastsIn(set: SeriesSet, keys: Frame, roles: KeyRoles, horizons?: Column): (Past | undefined)[] {
  keys.column(set.date, "A baseline needs the date that each forecast is of.");
  const series = set.seriesOf(keys, roles);
  const times = set.timesOf(keys, set.date);
  const hasRound = roles.round !== undefined && roles.round !== set.date;
  const lengths =
    hasRound || !keys.has("horizon")
      ? set.pastLengths(keys, roles, series)
      : lengthsByHorizon(keys, times, series, horizons);
  return series.map(
    (own, row) => own && { time: times[row], series: own, length: lengths[row], areDates: set.areDates },
  );
}

/** With no round, a forecast at horizon h knew the observations up to h steps before its date. Horizons from 0 count from 1. */
function lengthsByHorizon(
  keys: Frame,
  times: Float64Array,
  series: readonly (Series | undefined)[],
  all: Column = keys.column("horizon"),
): Int32Array {
  const horizons = numberColumn(keys, "horizon");
  const shift =
    1 -
    Math.min(
      1,
      ...distinctKeys(all)
        .map((key) => cellNumber(key) ?? 1)
        .filter(Number.isFinite),
    );
  const gaps = new Map(Array.from(new Set(series), (own) => [own, own ? usualGap(own.times) : 0]));
  return sequence(keys.length).map((row) => {
    const end = times[row] - (horizons[row] + shift - 0.5) * (gaps.get(series[row]) as number);
    return series[row]?.times.filter((time) => time < end).length ?? 0;
  });
}
