import type { Settings } from "../schema/settings.js";
import type { Frame } from "../table/frame.js";
import type { ForecastRows, RowLayout } from "./rows.js";

/** Forecasts of one shape, ready for a scoring rule. */
export interface Block {
  /** The forecasts' numbers, which are their rows in the table of units. */
  readonly forecasts: Int32Array;
  readonly observed: Float64Array;
  /** Row-major, a row a forecast. */
  readonly predicted: { readonly data: Float64Array; readonly rows: number; readonly cols: number };
}

/** All that `frames` knows of a forecast type. */
export interface ForecastType<B extends Block = Block> extends RowLayout {
  /** Role columns that a table need not have. */
  readonly optionalColumns?: readonly string[];
  /** Whether its columns have such common names that, beside another type's column, they are just keys. */
  readonly commonNames?: boolean;
  /** The settings that it reads, each with whether it must be given. */
  readonly settings?: Partial<Record<Exclude<keyof Settings, "type">, "required" | "optional">>;
  /** Whether `observed` and `predicted` are values on one scale, which a transform may change. */
  readonly transformable?: boolean;
  /** Whether a table with no stated type, which has this type's columns, is of this type. By default it is. */
  matches?(frame: Frame, settings: Omit<Settings, "type">): boolean;
  /** The thresholds or dimensions of each forecast, as text, where scores on different ones must not be compared. */
  scoredOn?(rows: ForecastRows): string[];
  /** Checks each forecast, and packs those that can be scored. */
  pack(rows: ForecastRows): B[];
}
