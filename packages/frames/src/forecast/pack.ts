import { ForescoreError } from "../error.js";
import type { Problem } from "../result/problems.js";
import { type KeyRoles, keyRoles } from "../schema/key-roles.js";
import type { Schema } from "../schema/schema.js";
import type { Settings } from "../schema/settings.js";
import type { Frame } from "../table/frame.js";
import type { Groups } from "../table/groups.js";
import { keysAt, rowKey, unitKey } from "../table/keys.js";
import { show, showKeys } from "../wording.js";
import type { Block } from "./forecast-type.js";
import { DOUBTS_OF_MODELS, doubtsOfModels } from "./model-spellings.js";
import { RESULT_COLUMNS } from "./roles.js";
import { ForecastRows, RowReader, SCORED, type Strictness, UNDEFINED } from "./rows.js";
import { forecastType } from "./types/index.js";
import { membersAdvice } from "./wide/layout.js";

/** A problem from an earlier step, such as a transform, which the table's cells alone no longer show. */
export interface InheritedProblem extends Problem {
  /** Whether it made values that are not finite, and so leaves its forecast without scores. */
  readonly blocksScores?: boolean;
  /** Whether it concerns what the table was made from, such as a member of an ensemble, and so none of its own rows. */
  readonly ofSource?: boolean;
}

/** A table of forecasts with its roles named and its schema settled, not yet checked. */
export interface SettledTable {
  readonly frame: Frame;
  readonly schema: Schema & { readonly settings: Settings };
  /** Columns that were added after the unit was settled, and that scores carry beside it. */
  readonly carried?: readonly string[];
  readonly inherited?: readonly InheritedProblem[];
  /** The rows grouped by the unit, where that has been done already. */
  readonly groups?: Groups;
}

/** Checked forecasts, in the form that rules take. */
export interface Packed {
  readonly table: SettledTable;
  readonly settings: Settings;
  readonly rows: ForecastRows;
  readonly blocks: readonly Block[];
}

/** The columns that have a role in a type. */
export function roleColumns({ type }: Settings): string[] {
  const { columns, optionalColumns = [] } = forecastType(type);
  return ["observed", "predicted", ...columns, ...optionalColumns];
}

/** The forecast unit: every column that has no role and does not tell a joint forecast's dimensions apart. */
export function unitColumns(names: readonly string[], settings: Settings): string[] {
  const taken = [...roleColumns(settings), ...(settings.joint_across ?? [])];
  return names.filter((name) => !taken.includes(name));
}

/** The schema of forecasts in which every column without a role is a key. */
export function forecastSchema(names: readonly string[], settings: Settings, roles?: KeyRoles): SettledTable["schema"] {
  return {
    rows: "forecasts",
    settings,
    unit: unitColumns(names, settings),
    roles: keyRoles(names, roles),
    metrics: [],
  };
}

/** The columns that have one value in each forecast, in the order of the table. */
export function keyColumns({ frame, schema, carried = [] }: SettledTable): string[] {
  return frame.names.filter((name) => schema.unit.includes(name) || carried.includes(name));
}

/** Arranges a table's rows by forecast, with no check of the forecasts. */
export function arrange(table: SettledTable, strictness: Strictness): ForecastRows {
  const {
    frame,
    schema: { settings, roles },
    inherited = [],
  } = table;
  const type = forecastType(settings.type);
  for (const role of ["predicted", ...type.columns]) {
    if (frame.has(role)) continue;
    const fix = `A ${settings.type} forecast needs it. Name the column that holds it with the option "${role}".`;
    frame.column(role, fix + (role === "predicted" ? membersAdvice(frame) : ""));
  }
  const keys = keyColumns(table);
  const clash = keys.find((name) => RESULT_COLUMNS.includes(name));
  if (clash) throw nameClash(clash, "results use for a column of their own");
  const reader = new RowReader(
    frame,
    settings,
    roles.model,
    inherited.some(({ blocksScores }) => blocksScores),
  );
  return new ForecastRows(reader, type, keys, strictness, table.groups);
}

export function nameClash(name: string, use: string): ForescoreError {
  const fix = 'Rename it, or leave it out with the option "forecast_unit".';
  return new ForescoreError("name_clash", `The column ${show(name)} has a name that ${use}. ${fix}`);
}

function rejectDuplicates(rows: ForecastRows): void {
  const { frame, settings } = rows.reader;
  const position = frame.select([...(settings.joint_across ?? []), ...forecastType(settings.type).columns]);
  rows.forEachDuplicate((row, earlier) => {
    const what = position.names.length > 0 ? `has ${showKeys(keysAt(position, row))}` : "is given";
    const message =
      `One forecast ${what} twice, here and at ${rows.showRow(earlier)}. Remove the repeat, or add the column that ` +
      "tells these forecasts apart; get_duplicate_forecasts lists all such rows.";
    rows.reject(row, "duplicate_forecast", message);
  });
}

/** Lists the inherited problems: those of the whole table, and those of the forecasts that are still in it. */
function listInherited(rows: ForecastRows, inherited: readonly InheritedProblem[]): void {
  const byColumns = new Map<string, Map<string, InheritedProblem>>();
  for (const problem of inherited) {
    const { unit } = problem;
    if (!unit || problem.ofSource) rows.problems.push(problem);
    else {
      const names = rows.units.names.filter((name) => Object.hasOwn(unit, name));
      const byKey = byColumns.get(JSON.stringify(names)) ?? new Map();
      byColumns.set(JSON.stringify(names), byKey.set(unitKey(unit, names), problem));
    }
  }
  for (const [names, byKey] of byColumns) {
    const columns = (JSON.parse(names) as string[]).map((name) => rows.units.column(name));
    // Only a transform breaks an observation, and those of other types may be labels.
    const { transformable } = forecastType(rows.reader.settings.type);
    const values = (transformable ? ["predicted", "observed"] : ["predicted"]).map((name) => rows.reader.numbers(name));
    const finite = (row: number): boolean => values.every((column) => Number.isFinite(column[row]));
    for (let forecast = 0; forecast < rows.count; forecast++) {
      const problem = byKey.get(rowKey(columns, forecast));
      if (!problem || (problem.blocksScores && rows.rowsOf(forecast).every(finite))) continue;
      rows.list(forecast, problem.code, problem.message, problem.blocksScores ? UNDEFINED : SCORED);
    }
  }
}

/** Checks and packs a table. */
export function pack(table: SettledTable, strictness: Strictness = "strict"): Packed {
  const { settings } = table.schema;
  const rows = arrange(table, strictness);
  table.frame.column(
    "observed",
    'Name the column of observations with the option "observed", or add one with join_observations.',
  );
  rows.rejectBadCells();
  rejectDuplicates(rows);
  listInherited(rows, table.inherited?.filter(({ code }) => !DOUBTS_OF_MODELS.includes(code)) ?? []);
  rows.problems.push(...doubtsOfModels(rows.units.columns.get(table.schema.roles.model ?? "") ?? []));
  return { table, settings, rows, blocks: forecastType(settings.type).pack(rows) };
}
