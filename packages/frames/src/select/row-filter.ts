// The options of a selection, read into plain data that can pass between threads.

import { ForescoreError, showPlace } from "../error.js";
import { checkOptions, invalidOption, wholeOption } from "../options.js";
import { type TableLike, toFrame } from "../table/frame.js";
import { keyText } from "../table/keys.js";
import { cellNumber } from "../table/numbers.js";
import { timeOption } from "../table/time.js";

/** A value to look for. `null` stands for a missing cell. */
type Value = string | number | bigint | boolean | Date | null;
type Values = Value | readonly Value[] | ReadonlySet<Value>;
type Limit = string | number | Date;

/** What a column's cell must be: a value, one of a list, or all that an object says. */
export type Where =
  | Values
  | {
      /** Values to leave out. Missing cells stay, unless `null` is among these. */
      readonly not?: Values;
      /** Bounds that are included. A missing cell is within no bound. */
      readonly from?: Limit;
      readonly to?: Limit;
      /** Bounds that are not included. */
      readonly above?: Limit;
      readonly below?: Limit;
    };

export interface RowFilterOptions {
  /** A condition for each of some columns, as in `{ location: ["DE", "FR"], horizon: { from: 0 } }`. All must hold. */
  readonly where?: Readonly<Record<string, Where>>;
  /** A table of what to leave out. A row goes if it agrees with all the cells of a row here; an empty cell matches anything. A column `reason`, `note` or `comment` is ignored. */
  readonly exclude?: TableLike;
  /** The first round to keep. */
  readonly from?: Limit;
  /** The last round to keep. */
  readonly to?: Limit;
  /** The number of rounds to keep, up to the latest that has a forecast after the other options. */
  readonly last?: number;
}

export const ROW_FILTER_OPTIONS: readonly string[] = ["where", "exclude", "from", "to", "last"];

const RELATIONS = ["from", "to", "above", "below"] as const;

export interface Bound {
  readonly relation: (typeof RELATIONS)[number];
  readonly limit: string;
}

/** A cell as `keyText` gives it, so that 25 is "25" and a date is its ISO text. */
export type Key = string | null;

export interface Condition {
  readonly column: string;
  readonly among?: readonly Key[];
  readonly not?: readonly Key[];
  readonly bounds: readonly Bound[];
}

/** A row of the exclusions, without its empty cells. */
export interface Exclusion {
  readonly keys: readonly (readonly [column: string, key: string])[];
  /** Its place, as a message starts with it. */
  readonly place: string;
}

export interface RowFilter {
  readonly conditions: readonly Condition[];
  readonly exclusions: readonly Exclusion[];
  /** The options `from` and `to`, which are of the column of rounds. */
  readonly roundBounds: readonly Bound[];
  readonly last?: number;
}

function isValue(value: unknown): boolean {
  if (value instanceof Date || typeof value === "number") return !Number.isNaN(Number(value));
  return value === null || ["string", "bigint", "boolean"].includes(typeof value);
}

function isPlainObject(value: unknown): value is Record<string, unknown> {
  return Object.prototype.toString.call(value) === "[object Object]";
}

function readKeys(option: string, values: unknown): Key[] {
  const isList = Array.isArray(values) || values instanceof Set || ArrayBuffer.isView(values);
  const list = isList ? [...(values as Iterable<unknown>)] : [values];
  if (list.length > 0 && list.every(isValue)) return list.map(keyText);
  throw invalidOption(option, values, "a value or a list of one or more, with null for a missing cell");
}

function readBounds(prefix: string, limits: Partial<Record<Bound["relation"], unknown>>): Bound[] {
  return RELATIONS.flatMap((relation) => {
    const given = limits[relation];
    if (given === undefined) return [];
    const isNumber = !Number.isNaN(cellNumber(given) ?? Number.NaN);
    return { relation, limit: isNumber ? String(given) : (timeOption(prefix + relation, given) as string) };
  });
}

function readCondition([column, wanted]: [string, unknown]): Condition {
  const option = `where.${column}`;
  if (!isPlainObject(wanted)) return { column, among: readKeys(option, wanted), bounds: [] };
  checkOptions(option, wanted, ["not", ...RELATIONS]);
  const not = "not" in wanted ? readKeys(`${option}.not`, wanted.not) : undefined;
  const bounds = readBounds(`${option}.`, wanted);
  if (not || bounds.length > 0) return { column, not, bounds };
  throw invalidOption(option, wanted, 'it one of "not", "from", "to", "above" and "below"');
}

function readExclusions(table: TableLike): Exclusion[] {
  const all = toFrame(table);
  const frame = all.drop(all.names.filter((name) => /^(reasons?|notes?|comments?)$/i.test(name.trim())));
  return Array.from({ length: frame.length }, (_, row) => {
    const keys = [...frame.columns].flatMap(([name, column]) => {
      const key = keyText(column.at(row));
      return key?.trim() ? [[name, key] as const] : [];
    });
    if (keys.length > 0) return { keys, place: showPlace(frame.place(row)) };
    const message = 'This row of the option "exclude" is empty, so it would leave out everything. Remove it.';
    throw new ForescoreError("invalid_option", message, { ...frame.place(row), option: "exclude" });
  });
}

/** Checks the options, as far as that can be done with no table. */
export function readRowFilter({ where = {}, exclude = [], from, to, last }: RowFilterOptions): RowFilter {
  if (!isPlainObject(where))
    throw invalidOption("where", where, 'an object of columns to values, such as { location: "DE" }');
  return {
    conditions: Object.entries(where).map(readCondition),
    exclusions: readExclusions(exclude),
    roundBounds: readBounds("", { from, to }),
    last: wholeOption("last", last, 1),
  };
}
