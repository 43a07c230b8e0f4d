// The cases that a baseline forecasts.

import { keyColumns, namesHorizon, namesRound, type SettledTable } from "@forescore/frames/forecasts";
import { type Frame, groupRows, isMissing, type Schema, take, takeKeys } from "@forescore/frames/tables";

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
  const isDate = (name: string): boolean => name === (roles.targetDate ?? roles.round);
  const keys = unit.filter(
    (name) => frame.has(name) && name !== roles.model && !namesHorizon(name) && (isDate(name) || !namesRound(name)),
  );
  const rows = frame.select([...keys, "observed"]);
  return rows.take(groupRows(rows).first);
}
