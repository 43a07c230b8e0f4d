// The options `where` and `exclude`, applied to the problems that were saved with scores.

import {
  type Findings,
  type Frame,
  isNarrowing,
  type KeyRoles,
  listed,
  MODEL_COLUMNS,
  matchRows,
  type Problem,
  type RowFilter,
  toFrame,
} from "@forescore/frames/tables";

/** The problems' keys as tables: one for each set of columns, with the indices of its problems. */
function tablesOfKeys(problems: readonly Problem[]): { frame: Frame; indices: number[] }[] {
  const byColumns = new Map<string, { units: object[]; indices: number[] }>();
  problems.forEach(({ unit }, index) => {
    if (!unit) return;
    const columns = JSON.stringify(Object.keys(unit));
    if (!byColumns.has(columns)) byColumns.set(columns, { units: [], indices: [] });
    byColumns.get(columns)?.units.push(unit);
    byColumns.get(columns)?.indices.push(index);
  });
  return Array.from(byColumns.values(), ({ units, indices }) => ({ frame: toFrame(units), indices }));
}

/** The problems without those of forecasts that a filter leaves out. A condition on a key that a problem lacks keeps it. */
export function problemsOfKeptRows(problems: readonly Problem[], filter: RowFilter, roles: KeyRoles): Problem[] {
  const dropped = new Uint8Array(problems.length);
  for (const { frame, indices } of isNarrowing(filter) ? tablesOfKeys(problems) : []) {
    const has = (column: string): boolean =>
      listed(frame.names, MODEL_COLUMNS.includes(column) ? (roles.model ?? column) : column);
    const conditions = filter.conditions.filter(({ column }) => has(column));
    for (const index of indices) dropped[index] = 1;
    for (const row of matchRows(frame, { ...filter, conditions }, roles).rows) dropped[indices[row]] = 0;
  }
  return problems.filter((_, index) => !dropped[index]);
}

/** The keys of forecasts that have no scores. A selection may name those too, as it could when the forecasts were scored. */
export function findingsOfProblems(problems: readonly Problem[], filter: RowFilter, roles: KeyRoles): Findings[] {
  return tablesOfKeys(problems).map(({ frame }) => ({ ...matchRows(frame, filter, roles).findings, keptRows: 0 }));
}
