import type { Frame } from "../table/frame.js";
import type { Numbers } from "../table/numbers.js";
import type { ForecastRows, RowReader } from "./rows.js";

export type ForecastTypeName =
  | "point"
  | "binary"
  | "quantile"
  | "sample"
  | "nominal"
  | "ordinal"
  | "cdf"
  | "distribution"
  | "multivariate_sample"
  | "multivariate_point";

/** A category's name. 25 and "25" are the same label. */
export type Label = string | number | boolean;

/** The order of the labels in the rows that have the keys `when`. */
export interface LabelOrder {
  readonly when: Readonly<Record<string, unknown>>;
  readonly levels: readonly Label[];
}

/** What must be known, besides its columns, to read a table as forecasts. */
export interface Settings {
  readonly type: ForecastTypeName;
  readonly event?: Label;
  readonly levels?: readonly Label[];
  /** In place of `levels`, in a hub whose targets differ in their labels. A target with no order is nominal, or numeric. */
  readonly orders?: readonly LabelOrder[];
  readonly joint_across?: readonly string[];
}

/** Forecasts of one shape, ready for a scoring rule. */
export interface Block {
  /** The forecasts' numbers, which are their rows in the table of units. */
  readonly forecasts: Int32Array;
  readonly observed: Float64Array;
  /** Row-major, a row a forecast. */
  readonly predicted: { readonly data: Float64Array; readonly rows: number; readonly cols: number };
}

/** All that `frames` knows of a forecast type. */
export interface ForecastType<B extends Block = Block> {
  /** Its role columns besides `observed` and `predicted`. */
  readonly columns: readonly string[];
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
  /** A number a row that orders the rows of one forecast. Rows that tie are duplicates. Absent for one-row types. */
  positions?(reader: RowReader): Numbers;
  /** Checks each forecast, and packs those that can be scored. */
  pack(rows: ForecastRows): B[];
}
