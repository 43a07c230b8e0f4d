// Which forecasts are set against each other.

import type { ForecastRows, SettledTable } from "@forescore/frames/forecasts";
import {
  compareTimes,
  encode,
  ForescoreError,
  groupRowsSorted,
  keysAt,
  keyText,
  members,
  partition,
  plainName,
  show,
  showKeys,
  showList,
} from "@forescore/frames/tables";

export interface Pairing {
  /** The columns in which the forecasts of one set agree. */
  readonly keys: readonly string[];
  /** The forecasts of each set. Sets are in the order of their keys, so that no sum depends on the order of rows. */
  readonly sets: readonly Int32Array[];
  /** The places in a set of the forecasts that the one at `place` is set against, all before it. */
  partners(place: number): number[];
}

function setsOf({ units }: ForecastRows, keys: readonly string[]): Int32Array[] {
  const { ids, count } = groupRowsSorted(units.select(keys));
  const sets = partition(ids, count);
  return Array.from({ length: count }, (_, set) => members(sets, set).slice());
}

/** The column that has a role. `fix` says how to give it. */
function roleColumn({ frame }: SettledTable, name: string | undefined, role: string, fix: string): string {
  if (name !== undefined) return name;
  throw new ForescoreError("missing_column", `There is no column of ${role} among ${showList(frame.names)}. ${fix}`);
}

/** Every two models' forecasts of one case, within the groups `by`. */
export function pairModels(table: SettledTable, rows: ForecastRows, by: readonly string[]): Pairing {
  const model = roleColumn(table, table.schema.roles.model, "models", 'Call the column that tells them apart "model".');
  const keys = [...new Set([...table.schema.unit, ...by])].filter((name) => name !== model);
  return { keys, sets: setsOf(rows, keys), partners: (place) => Array.from({ length: place }, (_, k) => k) };
}

/** Each forecast, and the latest earlier one that its model made of the same thing and date. */
export function pairRounds(table: SettledTable, rows: ForecastRows): Pairing {
  const { unit, roles } = table.schema;
  const round = roleColumn(table, roles.round, "rounds", 'Call the date of the forecast "reference_date".');
  const date = roleColumn(
    table,
    roles.targetDate,
    "target dates",
    'Add the date that is forecast, as "target_end_date".',
  );
  const horizon = unit.find((name) => plainName(name) === "horizon");
  const keys = [...new Set([...unit, date])].filter((name) => name !== round && name !== horizon);
  const [rounds, dates] = [round, date].map((name) => encode(rows.units.column(name)));
  const refusal = (forecast: number, code: string, message: string): ForescoreError =>
    new ForescoreError(
      code,
      `${message} (${showKeys(keysAt(rows.units, forecast))})`,
      rows.reader.frame.place(rows.rowsOf(forecast)[0]),
    );
  const times = Array.from({ length: rows.count }, (_, forecast) => {
    const time = keyText(rounds.at(forecast));
    // A target with no date and no horizon, such as a season's peak, is the same thing in every round.
    const undated = dates.at(forecast) === null && horizon && keyText(rows.units.column(horizon).at(forecast)) !== null;
    if (time !== null && !undated) return time;
    throw refusal(
      forecast,
      "invalid_time",
      `${show(time === null ? round : date)} is missing. Fill it in, or leave the forecast out.`,
    );
  });
  const sets = setsOf(rows, keys).map((set) => set.sort((a, b) => compareTimes(times[a], times[b])));
  for (const set of sets) {
    const twin = set.find((forecast, k) => k > 0 && times[forecast] === times[set[k - 1]]);
    if (twin !== undefined)
      throw refusal(
        twin,
        "duplicate_forecast",
        `One round has two forecasts of this ${show(date)}. Correct the dates, or keep one.`,
      );
  }
  return { keys, sets, partners: (place) => (place > 0 ? [place - 1] : []) };
}
