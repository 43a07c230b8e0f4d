import { type Annotations, annotate, annotationsOf, ResultTable } from "../result/result-table.js";
import { isMissing } from "../table/column.js";
import { type Frame, toFrame } from "../table/frame.js";
import { counted } from "../wording.js";
import { describe } from "./describe.js";
import type { ForecastTypeName, Settings } from "./forecast-type.js";
import { type Described, type Packed, pack, unitColumns } from "./pack.js";

/** `problems` holds those of earlier steps; the rest are found again from the rows that the table has now. */
export interface ForecastAnnotations extends Annotations {
  readonly settings: Settings;
}

// A verb makes a new table, so an entry never describes rows that have changed.
const packs = new WeakMap<Forecast, Packed>();

/** Validated forecasts as an Arquero table. Every verb keeps the type; the result is checked again when it is used. */
export class Forecast extends ResultTable {
  get type(): ForecastTypeName {
    return settingsOf(this).type;
  }

  /** The columns that identify a forecast. */
  get unit(): string[] {
    return unitColumns(this.columnNames(), settingsOf(this));
  }

  /** @internal */
  override listProblems(): Annotations {
    return { problems: this.numRows() > 0 ? packOf(this).rows.problems : [], unit: this.unit };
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
    return `Forecast type: ${this.type} (${counted(this.numRows(), "row")})\nForecast unit: ${this.unit.join(", ")}`;
  }
}

export function settingsOf(forecast: Forecast): Settings {
  return annotationsOf<ForecastAnnotations>(forecast).settings ?? { type: "point" };
}

export function packOf(forecast: Forecast): Packed {
  let packed = packs.get(forecast);
  if (!packed) {
    packed = pack(describe(forecast, {}));
    packs.set(forecast, packed);
  }
  return packed;
}

/** Checks a described table, and makes it a `Forecast`. */
export function createForecast(described: Described): Forecast {
  const packed = pack(described);
  const forecast = new Forecast(...packed.rows.reader.numericFrame().tableArguments());
  packs.set(forecast, packed);
  return annotate(forecast, { settings: described.settings, problems: described.earlier ?? [] });
}
