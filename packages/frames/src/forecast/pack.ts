import { ForescoreError } from "../error.js";
import type { Problem } from "../result/problems.js";
import type { Frame } from "../table/frame.js";
import type { Groups } from "../table/groups.js";
import { keysAt, keyText, rowKey } from "../table/keys.js";
import { show, showKeys } from "../wording.js";
import type { Block, Settings } from "./forecast-type.js";
import { RESULT_COLUMNS } from "./roles.js";
import { ForecastRows, RowReader, SCORED, type Strictness, UNDEFINED } from "./rows.js";
import { forecastType } from "./types/index.js";

/** A problem from an earlier step, such as a transform, which the table's cells alone no longer show. */
export interface EarlierProblem extends Problem {
  /** Whether it made values that are not finite, and so leaves its forecast without scores. */
  readonly voids?: boolean;
}

/** A table of forecasts with its roles named and its type known, not yet checked. */
export interface Described {
  readonly frame: Frame;
  readonly settings: Settings;
  readonly earlier?: readonly EarlierProblem[];
  /** The rows grouped by the unit, where that has been done already. */
  readonly groups?: Groups;
}

/** Checked forecasts, in the form that rules take. */
export interface Packed {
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

/** Arranges a table's rows by forecast, with no check of the forecasts. */
export function arrange({ frame, settings, earlier = [], groups }: Described, strictness: Strictness): ForecastRows {
  const type = forecastType(settings.type);
  for (const role of ["predicted", ...type.columns]) {
    frame.column(
      role,
      `A ${settings.type} forecast needs it. Name the column that holds it with the option "${role}".`,
    );
  }
  const unit = unitColumns(frame.names, settings);
  const clash = unit.find((name) => RESULT_COLUMNS.includes(name));
  if (clash) throw nameClash(clash, "results use for a column of their own");
  return new ForecastRows(
    new RowReader(
      frame,
      settings,
      earlier.some(({ voids }) => voids),
    ),
    type,
    unit,
    strictness,
    groups,
  );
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

/** Lists the earlier problems of the forecasts that are still in the table, whichever keys it has kept. */
function listEarlier(rows: ForecastRows, earlier: readonly EarlierProblem[]): void {
  const names = rows.units.names.filter((name) => earlier.every(({ unit }) => unit && Object.hasOwn(unit, name)));
  const byKey = new Map(
    earlier.map((problem) => [JSON.stringify(names.map((name) => keyText(problem.unit?.[name]))), problem]),
  );
  const columns = names.map((name) => rows.units.column(name));
  const [predicted, observed] = ["predicted", "observed"].map((name) => rows.reader.numbers(name));
  const finite = (row: number): boolean => Number.isFinite(predicted[row]) && Number.isFinite(observed[row]);
  for (let forecast = 0; forecast < rows.count; forecast++) {
    const problem = byKey.get(rowKey(columns, forecast));
    if (!problem || (problem.voids && rows.rowsOf(forecast).every(finite))) continue;
    rows.list(forecast, problem.code, problem.message, problem.voids ? UNDEFINED : SCORED);
  }
}

/** Checks and packs a table. */
export function pack(described: Described, strictness: Strictness = "strict"): Packed {
  const { frame, settings, earlier = [] } = described;
  const rows = arrange(described, strictness);
  frame.column(
    "observed",
    'Name the column of observations with the option "observed", or add one with join_observations.',
  );
  rows.rejectBadCells();
  rejectDuplicates(rows);
  if (earlier.length > 0) listEarlier(rows, earlier);
  return { settings, rows, blocks: forecastType(settings.type).pack(rows) };
}
