import { type Column as ArrowColumn, type Batch, type DataType, IntervalUnit, Type } from "@uwdata/flechette";
import { type Column, take } from "../../table/column.js";
import { daysInZone } from "../cells/zones.js";
import { type ColumnSelection, columnOf, nestedColumn, unsupportedColumn } from "../stored/cells.js";
import { nearestDouble, timeOfTicks } from "../stored/scaled-integers.js";

/** Indexed by Arrow's `TimeUnit`. */
const TICKS_PER_SECOND = [1n, 1000n, 1_000_000n, 1_000_000_000n];

/** The type of the cells, whether they are stored plainly, in a dictionary or in runs. */
function cellType(type: DataType): DataType {
  if (type.typeId === Type.Dictionary) return cellType(type.dictionary);
  return type.typeId === Type.RunEndEncoded ? cellType(type.children[1].type) : type;
}

export function zoneOf(stored: DataType): string | undefined {
  const type = cellType(stored);
  return (type.typeId === Type.Timestamp && type.timezone) || undefined;
}

/** A length that the batch's buffers cannot hold would be filled with made-up cells. */
function checkBatch({ length, type, values, offsets }: Batch<unknown>): void {
  const room = type.typeId === Type.Bool ? values.length * 8 : offsets ? offsets.length - 1 : values?.length;
  if (length < 0 || (length > 0 && length > room)) throw new Error("A batch is longer than its buffers.");
  for (let row = 0; offsets && row < length; row++) {
    if (offsets[row] < 0 || offsets[row] > offsets[row + 1] || offsets[row + 1] > values.length)
      throw new Error("A text lies outside its buffer.");
  }
}

/** The cell of each run, and the run of each row. A few bytes of runs can stand for more cells than the heap holds. */
function runsOf(column: ArrowColumn<unknown>): [cells: unknown[], runs: Int32Array] {
  const cells: unknown[] = [];
  const runs = new Int32Array(column.length);
  let first = 0;
  for (const { length, children } of column.data) {
    const [ends, values] = children;
    checkBatch(ends);
    checkBatch(values);
    for (let run = 0, start = 0; start < length; run++) {
      const end = Math.min(Number(ends.at(run)), length);
      if (!(end > start && run < ends.length && run < values.length)) throw new Error("The runs do not add up.");
      runs.fill(cells.push(values.at(run)) - 1, first + start, first + end);
      start = end;
    }
    first += length;
  }
  return [cells, runs];
}

/** Decimals and timestamps are decoded as integers, since flechette would round them. */
function converted(cells: unknown[], type: DataType, file: string, name: string): unknown[] {
  const each = (convert: (cell: bigint) => unknown): unknown[] =>
    cells.map((cell) => (cell === null || cell === undefined ? null : convert(cell as bigint)));
  if (type.typeId === Type.Decimal) return each((cell) => nearestDouble(cell, type.scale));
  if (type.typeId === Type.Timestamp) return each((cell) => timeOfTicks(cell, TICKS_PER_SECOND[type.unit], file, name));
  return cells;
}

/** An Arrow column in the form that the CSV reader gives. One that a table cannot hold is refused by its type. */
export function tableColumn(name: string, column: ArrowColumn<unknown>, selection: ColumnSelection): Column {
  const { file } = selection;
  const type = cellType(column.type);
  if ("children" in type) throw nestedColumn(file, name);
  if (type.typeId === Type.Interval && type.unit !== IntervalUnit.YEAR_MONTH)
    throw unsupportedColumn(file, name, "intervals of months, days and time");
  for (const batch of column.data) checkBatch(batch);
  if (type.typeId === Type.Null) return take(columnOf(name, [null], selection), new Int32Array(column.length));
  const [cells, runs] = column.type.typeId === Type.RunEndEncoded ? runsOf(column) : [[...column]];
  const typed = daysInZone(columnOf(name, converted(cells, type, file, name), selection), zoneOf(type));
  return runs ? take(typed, runs) : typed;
}
