import { ForescoreError } from "../error.js";
import type { Problem } from "../result/problems.js";
import { annotate, notesOf, ResultTable } from "../result/result-table.js";
import type { ForecastColumns } from "../result/rows.js";
import type { ForecastTypeName } from "../schema/settings.js";
import { isMissing } from "../table/column.js";
import { type Frame, toFrame } from "../table/frame.js";
import { counted } from "../wording.js";
import { keyColumns, type Packed, pack, type SettledTable, unitColumns } from "./pack.js";
import { settleTable } from "./settle.js";

/**
 * Validated forecasts as an Arquero table. Every verb keeps the type. Nothing is remembered of the cells, which a user can
 * change in place, so they are checked again whenever they are used.
 */
export class Forecast<Own extends object = object> extends ResultTable<Own, ForecastColumns> {
  get type(): ForecastTypeName {
    return notesOf(this).schema.settings?.type ?? "point";
  }

  /** The columns that identify a forecast. */
  get unit(): string[] {
    const { settings = { type: this.type }, unit } = notesOf(this).schema;
    const names = unitColumns(this.columnNames(), settings);
    return this.numRows() === 0 || names.every((name) => unit.includes(name))
      ? names
      : keyColumns(settleTable(this, {}));
  }

  /** @internal */
  override listProblems(): readonly Problem[] {
    // An ensemble may be made before there are observations.
    if (!this.column("observed") && this.column("predicted")) return super.listProblems();
    return this.numRows() > 0 ? pack(settleTable(this, {})).rows.problems : [];
  }

  /**
   * Rows that hold only an observation often come first, and show nothing of the forecasts.
   * @internal
   */
  override firstRows(limit: number): Frame {
    const frame = toFrame(this);
    const predicted = frame.columns.get("predicted");
    const rows: number[] = [];
    for (let row = 0; row < frame.length && rows.length < limit; row++)
      if (!isMissing(predicted?.at(row))) rows.push(row);
    return rows.length > 0 ? frame.take(rows) : super.firstRows(limit);
  }

  /** @internal */
  override heading(): string {
    try {
      return `Forecast type: ${this.type} (${counted(this.numRows(), "row")})\nForecast unit: ${this.unit.join(", ")}`;
    } catch (error) {
      // A verb may have left rows that are no longer forecasts, and those print too.
      if (error instanceof ForescoreError) return super.heading();
      throw error;
    }
  }
}

/** Checked forecasts as a `Forecast`. It keeps the inherited problems, and finds the others from its rows. */
export function createForecast({ table, rows }: Packed): Forecast {
  return forecastOf({ ...table, frame: rows.reader.numericFrame() });
}

/** A table that was made of checked forecasts, and so needs no check itself, as a `Forecast`. */
export function forecastOf({ frame, schema, inherited = [] }: SettledTable): Forecast {
  return annotate(new Forecast(...frame.tableArguments()), { schema, problems: () => inherited });
}
