import { ForescoreError } from "../error.js";
import { type Problem, problemText } from "../result/problems.js";
import type { Settings } from "../schema/settings.js";
import { isMissing } from "../table/column.js";
import type { Frame } from "../table/frame.js";
import { type Groups, groupRows, members, type Partition, partitionGroups } from "../table/groups.js";
import { keysAt, takeCodedKeys } from "../table/keys.js";
import { holdsNumbers, type Numbers, notANumber, toNumbers } from "../table/numbers.js";
import { risesWithinForecasts, sortedWithinForecasts } from "./row-order.js";

/** What becomes of a forecast: it is scored, it has a row of missing scores, or it has no row. */
export const SCORED = 0;
export const UNDEFINED = 1;
export const OMITTED = 2;

/**
 * What happens to a forecast that cannot be understood: `"strict"` throws, and the others list it, at the cost of that
 * forecast alone. `"lenient"` and `"check"` gather the forecasts with no observation in `unobserved`, with no problem for
 * each. `"check"` examines those too, so its blocks are not for scoring.
 */
export type Strictness = "strict" | "lenient" | "check";

/** How the rows of one forecast differ from each other. */
export interface RowLayout {
  /** The role columns besides `observed` and `predicted`. */
  readonly columns: readonly string[];
  /** A number a row that orders the rows of one forecast. Rows that tie are duplicates. Absent for one-row types. */
  positions?(reader: RowReader): Numbers;
}

/** Reads a table's role columns, and remembers the cells that cannot be understood. */
export class RowReader {
  readonly frame: Frame;
  readonly settings: Settings;
  readonly badCells: { row: number; code: string; message: string }[] = [];
  private readonly converted = new Map<string, Numbers>();

  readonly model: string | undefined;
  /** Whether an earlier step may have left forecasts with no prediction. */
  readonly hasBlankForecasts: boolean;

  constructor(frame: Frame, settings: Settings, model: string | undefined, hasBlankForecasts: boolean) {
    this.frame = frame;
    this.settings = settings;
    this.model = model;
    this.hasBlankForecasts = hasBlankForecasts;
  }

  /** A column that holds only numbers is used as it is: touching fresh memory is the main cost of a large table. */
  numbers(name: string): Numbers {
    let numbers = this.converted.get(name);
    if (!numbers) {
      const column = this.frame.column(name);
      numbers = holdsNumbers(column)
        ? column
        : toNumbers(column, (row) => this.badCell(row, "not_numeric", notANumber(name, column.at(row))));
      this.converted.set(name, numbers);
    }
    return numbers;
  }

  badCell(row: number, code: string, message: string): void {
    this.badCells.push({ row, code, message });
  }

  /** The frame, with the columns that were read as numbers held as numbers. */
  numericFrame(): Frame {
    return this.frame.assign(this.converted);
  }
}

/** A table's rows arranged forecast by forecast, with what has been found wrong with each forecast. */
export class ForecastRows implements Partition {
  readonly reader: RowReader;
  readonly count: number;
  /** A row a forecast: its keys. */
  readonly units: Frame;
  /** Each row's forecast, or -1 for a row that holds only an observation. */
  readonly ids: Readonly<Int32Array>;
  readonly order: Readonly<Int32Array>;
  readonly offsets: Int32Array;
  readonly positions: Numbers | undefined;
  readonly status: Uint8Array;
  readonly problems: Problem[] = [];
  /** 1 for each forecast that has a problem of its own. */
  readonly listed: Uint8Array;
  /** 1 for each forecast that cannot be understood, and the problems that say why. */
  readonly rejected: Uint8Array;
  readonly rejections: Problem[] = [];
  readonly unobserved: number[] = [];
  readonly strictness: Strictness;
  /** Whether the positions of each forecast rose from row to row as they were given, so that none is repeated. */
  private readonly rising: boolean;

  constructor(reader: RowReader, type: RowLayout, unit: readonly string[], strictness: Strictness, groups?: Groups) {
    const keys = reader.frame.select(unit);
    this.reader = reader;
    this.strictness = strictness;
    this.positions = type.positions?.(reader);
    const forecasts = numberForecasts(groups ?? groupRows(keys), reader, type, unit);
    const { ids, first } = forecasts;
    this.ids = ids;
    this.count = first.length;
    this.units = takeCodedKeys(keys.withoutHeader(), first, forecasts.keys);
    this.status = new Uint8Array(this.count);
    this.rejected = new Uint8Array(this.count);
    this.listed = new Uint8Array(this.count);
    const rows = partitionGroups(forecasts);
    this.offsets = rows.offsets;
    this.rising = this.positions !== undefined && risesWithinForecasts(rows, this.positions);
    this.order = this.positions && !this.rising ? sortedWithinForecasts(rows, this.positions) : rows.order;
  }

  /** A forecast's rows, in order of position. */
  rowsOf(forecast: number): Int32Array {
    return members(this, forecast);
  }

  problemOf(forecast: number, code: string, message: string, row = this.rowsOf(forecast)[0]): Problem {
    const { file, line } = this.reader.frame.place(row);
    return { code, message, unit: keysAt(this.units, forecast), file, line };
  }

  /** Lists a problem with a forecast, at one of its rows, and lowers its status to `status`. */
  list(forecast: number, code: string, message: string, status = SCORED, row = this.rowsOf(forecast)[0]): void {
    this.problems.push(this.problemOf(forecast, code, message, row));
    this.listed[forecast] = 1;
    this.status[forecast] = Math.max(this.status[forecast], status);
  }

  /** Refuses a row that cannot be understood. */
  reject(row: number, code: string, message: string): void {
    const forecast = this.ids[row];
    if (this.strictness === "strict") {
      const unit = forecast < 0 ? undefined : keysAt(this.units, forecast);
      throw new ForescoreError(code, problemText({ code, message, unit }), this.reader.frame.place(row));
    }
    if (forecast < 0 || this.rejected[forecast]) return;
    this.list(forecast, code, `${message} The forecast is not scored.`, OMITTED, row);
    this.rejected[forecast] = 1;
    this.rejections.push(this.problems[this.problems.length - 1]);
  }

  rejectBadCells(): void {
    for (const { row, code, message } of this.reader.badCells.splice(0)) this.reject(row, code, message);
  }

  /** A row as a message names it. */
  showRow(row: number): string {
    const { line } = this.reader.frame.place(row);
    return line === undefined ? `row ${row + 1}` : `line ${line}`;
  }

  /** Calls `visit` with each row that repeats the position of an earlier row of its forecast, and with that row. */
  forEachDuplicate(visit: (row: number, earlier: number) => void): void {
    const { order, offsets, positions } = this;
    if (this.rising) return;
    for (let forecast = 0; forecast < this.count; forecast++) {
      for (let i = offsets[forecast] + 1; i < offsets[forecast + 1]; i++) {
        if (!positions || positions[order[i]] === positions[order[i - 1]]) visit(order[i], order[i - 1]);
      }
    }
  }
}

/**
 * Tells a forecast's rows from those that hold only an observation, as a full join leaves them. A row with no prediction
 * still belongs to a forecast if it names a model and a level, draw or label. In a table with none of those columns, it must
 * have all its keys.
 */
function holdsForecast(reader: RowReader, type: RowLayout, unit: readonly string[]): (row: number) => boolean {
  const predicted = reader.numbers("predicted");
  const { model } = reader;
  const own = [...(model ? [model] : []), ...type.columns];
  const marks = (own.length > 0 || reader.hasBlankForecasts ? own : unit).map((name) => reader.frame.column(name));
  const bad = new Set(reader.badCells.map(({ row }) => row));
  return (row) => !Number.isNaN(predicted[row]) || bad.has(row) || marks.every((column) => !isMissing(column.at(row)));
}

function numberForecasts(all: Groups, reader: RowReader, type: RowLayout, unit: readonly string[]): Groups {
  if (!reader.numbers("predicted").includes(Number.NaN)) return all;
  const holds = holdsForecast(reader, type, unit);
  const [ids, groups] = [all.ids.slice(), all.count];
  const numbers = new Int32Array(groups).fill(-1);
  const first = new Int32Array(groups);
  let count = 0;
  for (let row = 0; row < ids.length; row++) {
    const group = ids[row];
    if (!holds(row)) {
      ids[row] = -1;
      continue;
    }
    if (numbers[group] < 0) {
      first[count] = row;
      numbers[group] = count++;
    }
    ids[row] = numbers[group];
  }
  return { count, ids, first: first.subarray(0, count) };
}
