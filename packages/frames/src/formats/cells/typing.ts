import { ForescoreError } from "../../error.js";
import { type Column, DictionaryColumn, takeNumbers } from "../../table/column.js";
import { placeOf, type Source } from "../../table/source.js";
import { show } from "../../wording.js";
import { type OfferedOptions, offeredAs } from "../stored/advice.js";
import { dateReadings } from "./dates.js";
import { isCanonicalNumber, numberReadings } from "./decimals.js";
import { unguard } from "./guard.js";
import { holdsCountries, mayBeMissing, spellsMissing } from "./missing.js";
import { namesModels } from "./model-names.js";
import {
  agreedConvention,
  type ColumnReadings,
  type Convention,
  provenConvention,
  type Readings,
  readColumn,
} from "./readings.js";
import { daysAsWritten } from "./zones.js";

/** A cell's text, without the padding and quotes around it. */
export interface Cell {
  readonly text: string;
  readonly quoted: boolean;
}

/** A column before it has a type: a code for each row, and a cell for each of `count` codes. */
export interface RawColumn {
  readonly name: string;
  readonly alwaysText: boolean;
  readonly codes: Int32Array;
  readonly count: number;
  cell(code: number): Cell;
  /** The number of each code, if all are plain numbers with a decimal point. */
  readonly numbers?: Float64Array;
}

export interface Conventions {
  readonly decimal?: "." | ",";
  readonly date_order?: "dmy" | "mdy";
  /** Set where decimal commas are so usual that `1.234` may be a thousand, as in a file with semicolons. */
  readonly doubtPoints?: boolean;
  /**
   * Whether a column of repeated numbers stays a dictionary, which saves making an array with a number for each row.
   */
  readonly keepCodes?: boolean;
  /** Whether a bare NA is a label in the columns that are always text. */
  readonly keepsNA?: boolean;
  readonly offered?: OfferedOptions;
}

const ISO_DAY = /^\d{4}-\d\d-\d\d$/;

/** The error for a cell with two readings, by the option that settles it. */
const AMBIGUITIES = {
  decimal: { code: "ambiguous_number", fix: 'Give the decimal mark, "." or ",", with the option "decimal".' },
  date_order: {
    code: "ambiguous_date",
    fix: 'Give "dmy" (day first) or "mdy" (month first) with the option "date_order".',
  },
};

function readCells<T>(raw: RawColumn, read: (text: string) => Readings<T> | undefined): ColumnReadings<T> | undefined {
  return readColumn(raw.count, (code) => {
    const text = raw.cell(code).text.trim();
    return mayBeMissing(text) ? null : read(text);
  });
}

function booleanReadings(text: string): Readings<boolean> | undefined {
  return /^(true|false)$/i.test(text) ? [text.length === 4, text.length === 4] : undefined;
}

function readDates(raw: RawColumn): ColumnReadings<string> | undefined {
  return readCells(raw, (text) => (ISO_DAY.test(text) ? [text, text] : dateReadings(text)));
}

/** A column with both decimal marks, or with 5% beside 50, is left as text, and refused where a number is needed. */
function readNumbers(raw: RawColumn): ColumnReadings<number> | undefined {
  let [percent, large] = [false, false];
  const read = readCells(raw, (text) => {
    const readings = numberReadings(text);
    if (text.endsWith("%")) percent = true;
    else if (readings?.every((value) => value === undefined || Math.abs(value) > 1)) large = true;
    return readings;
  });
  return read?.fails.includes(-1) && !(percent && large) ? read : undefined;
}

/**
 * Finds a cell such as 1.234 in a column that a few stray words keep from being numbers. Left as text, the cell would
 * later be read with a decimal point, although it may mean 1234. The result has its code and one of the words.
 */
function ambiguousThousandInText(raw: RawColumn): { cell: number; nonNumber: string } | undefined {
  const texts = Array.from({ length: raw.count }, (_, code) => raw.cell(code).text.trim());
  const cell = texts.findIndex((text) => /^[-+−]?[1-9]\d{0,2}\.\d{3}$/.test(text));
  const nonNumbers = cell < 0 ? [] : texts.filter((text) => !mayBeMissing(text) && !numberReadings(text));
  return nonNumbers.length > 0 && 2 * nonNumbers.length <= texts.length
    ? { cell, nonNumber: nonNumbers[0] }
    : undefined;
}

/**
 * The value of each distinct cell of a text column: null if it is missing, and otherwise its text without any guard.
 */
function textValues({ name, count, cell, alwaysText }: RawColumn, { keepsNA }: Conventions): (string | null)[] {
  const texts: string[] = [];
  for (let code = 0; code < count; code++) texts.push(cell(code).text);
  const namibia = texts.includes("NA") && ((keepsNA && alwaysText) || holdsCountries(name, texts));
  let known: Set<string> | undefined;
  return texts.map((text, code) => {
    if (!cell(code).quoted && spellsMissing(text) && !(namibia && text === "NA")) return null;
    if (alwaysText || !/\u00a0|\p{M}/u.test(text)) return unguard(text);
    // Labels that differ only by no-break spaces, or by how their accents are stored, become one label.
    known ??= new Set(texts);
    const usual = text.normalize().replaceAll("\u00a0", " ");
    return unguard(known.has(usual) ? usual : text);
  });
}

/** Makes a column from the number of each distinct cell. */
function numberColumn({ codes }: RawColumn, numbers: Float64Array, keepCodes = false): Column {
  if (numbers.length === codes.length) return numbers;
  if (!keepCodes) return takeNumbers(numbers, codes);
  const values: (number | null)[] = [];
  for (let code = 0; code < numbers.length; code++) values.push(Number.isNaN(numbers[code]) ? null : numbers[code]);
  return new DictionaryColumn(codes, values);
}

/** A column of models' names. It is numbers or booleans only if every name keeps its spelling as one, and otherwise text. */
function modelColumn(raw: RawColumn, { keepCodes }: Conventions): Column {
  const texts = Array.from({ length: raw.count }, (_, code) => raw.cell(code).text);
  const names = texts.filter((text) => !spellsMissing(text));
  if (names.length === 0 ? raw.numbers : names.every(isCanonicalNumber)) {
    const numbers = Float64Array.from(texts, (text) => (spellsMissing(text) ? Number.NaN : Number(text)));
    return numberColumn(raw, numbers, keepCodes);
  }
  if (names.length > 0 && names.every((name) => name === "true" || name === "false")) {
    const booleans = texts.map((text) => (spellsMissing(text) ? null : text === "true"));
    return new DictionaryColumn(raw.codes, booleans);
  }
  return new DictionaryColumn(raw.codes, textValues(raw, {}));
}

/**
 * Gives each column its type, from all its cells. Columns of models' names are typed on their own, so that a model such
 * as 1.5 does not settle the file's decimal mark.
 */
export function typeColumns(raws: readonly RawColumn[], conventions: Conventions, source?: Source): Column[] {
  const isModel = raws.map(({ name, alwaysText }) => !alwaysText && namesModels(name));
  const others = raws.filter((_, k) => !isModel[k]);
  const typed = typeByConventions(others, conventions, source);
  let next = 0;
  return raws.map((raw, k) => (isModel[k] ? modelColumn(raw, conventions) : typed[next++]));
}

/**
 * The decimal mark and the order of a date are those that the column shows, else those of the options, else those that
 * the other columns show. If none settles it, this throws.
 */
function typeByConventions(raws: readonly RawColumn[], conventions: Conventions, source?: Source): Column[] {
  const { decimal, date_order, doubtPoints } = conventions;
  const numbers = raws.map((raw) => (raw.alwaysText || raw.numbers ? undefined : readNumbers(raw)));
  const dates = raws.map((raw, k) => (raw.alwaysText || raw.numbers || numbers[k] ? undefined : readDates(raw)));
  // Where decimal commas are likely, a plain number such as 1.234 may be a thousand, and must be read again.
  const commaIsLikely = decimal === "," || doubtPoints || numbers.some((read) => read && provenConvention(read) === 1);
  const marks = numbers.map((read) => read && provenConvention(read));
  if (commaIsLikely || numbers.some((read) => read && read.differs >= 0)) {
    raws.forEach((raw, k) => {
      if (!raw.numbers) return;
      // Reading stops at the first cell that shows a decimal point, which is early in most columns.
      const read = readCells(raw, (text) => {
        const readings = numberReadings(text);
        if (readings && readings[1] === undefined) marks[k] = 0;
        return marks[k] === 0 ? undefined : readings;
      });
      if (commaIsLikely && read && read.differs >= 0) numbers[k] = read;
    });
  }
  const mark = decimal ? (Number(decimal === ",") as Convention) : agreedConvention(marks);
  const order = date_order
    ? (Number(date_order === "mdy") as Convention)
    : agreedConvention(dates.map((read) => read && provenConvention(read)));

  return raws.map((raw, k) => {
    const refuse = (code: string, cell: number, fault: string, option?: string): never => {
      const place = placeOf(source, raw.codes.indexOf(cell));
      throw new ForescoreError(code, `${show(raw.name)} is ${show(raw.cell(cell).text)}, ${fault}`, {
        ...place,
        option,
      });
    };
    const settle = <T>(
      read: ColumnReadings<T>,
      fallback: Convention | undefined,
      option: keyof typeof AMBIGUITIES,
    ): (T | null)[] => {
      const chosen = provenConvention(read) ?? (read.differs < 0 ? 0 : fallback);
      if (chosen !== undefined) return read.values[chosen];
      const [first, second] = read.values.map((values) => values[read.differs]);
      const { code, fix } = AMBIGUITIES[option];
      return refuse(code, read.differs, `which is ambiguous: it could be ${first} or ${second}. ${fix}`, option);
    };
    const [number, date] = [numbers[k], dates[k]];
    if (number) {
      const plain = !commaIsLikely && number.differs >= 0 && !raw.cell(number.differs).text.includes(",");
      const values = settle(number, plain ? 0 : mark, "decimal");
      return numberColumn(
        raw,
        Float64Array.from(values, (value) => value ?? Number.NaN),
      );
    }
    if (raw.numbers) return numberColumn(raw, raw.numbers, conventions.keepCodes);
    if (date) {
      if (!date.fails.includes(-1)) {
        const other = show(raw.cell(date.fails[1]).text);
        const fault = `with the month first, but also ${other}, with the day first. Write all dates as YYYY-MM-DD.`;
        refuse("ambiguous_date", date.fails[0], fault);
      }
      const times = new DictionaryColumn(raw.codes, settle(date, order, "date_order"));
      return daysAsWritten(times, (code) => raw.cell(code).text.trim());
    }
    const thousand = commaIsLikely && mark !== 0 && !raw.alwaysText ? ambiguousThousandInText(raw) : undefined;
    if (thousand) {
      const option = offeredAs(conventions, "text_columns");
      const fix = `Correct that cell${option ? `, or name the column in the option "${option}"` : ""}.`;
      refuse(
        "ambiguous_number",
        thousand.cell,
        `which may be a thousand, but ${show(thousand.nonNumber)} keeps the column from being numbers. ${fix}`,
        option,
      );
    }
    const booleans = raw.alwaysText ? undefined : readCells(raw, booleanReadings);
    return new DictionaryColumn<unknown>(raw.codes, booleans?.values[0] ?? textValues(raw, conventions));
  });
}
