// A column's cells in one row group, as parquet stores them: which rows have a value, and those values or their codes.

import { DictionaryColumn } from "../../table/column.js";

export type Value = number | boolean | string;

export interface ChunkValues {
  /** 1 for each row that has a value. */
  readonly present: Uint8Array;
  /** Those of the rows that have one; or with `indices`, a dictionary, of which every entry is used. */
  readonly values: Float64Array | Value[];
  readonly indices?: Int32Array;
}

/** Numbers with more distinct values than this are stored as they are. */
const MOST_CODED_NUMBERS = 4096;

/** A dictionary of the numbers, if they are few. A Map takes -0 for 0, so numbers with a -0 get none. */
function codedNumbers(numbers: Float64Array): Omit<ChunkValues, "present"> | undefined {
  const most = Math.min(MOST_CODED_NUMBERS, numbers.length / 2);
  const known = new Map<number, number>();
  const indices = new Int32Array(numbers.length);
  for (let i = 0; i < numbers.length; i++) {
    const value = numbers[i];
    if (value === 0 && 1 / value < 0) return undefined;
    let index = i > 0 && value === numbers[i - 1] ? indices[i - 1] : known.get(value);
    if (index === undefined) {
      index = known.size;
      if (index >= most) return undefined;
      known.set(value, index);
    }
    indices[i] = index;
  }
  return { values: Float64Array.from(known.keys()), indices };
}

function ofNumbers(cells: Float64Array): ChunkValues {
  const [present, kept] = [new Uint8Array(cells.length), new Float64Array(cells.length)];
  let count = 0;
  for (let row = 0; row < cells.length; row++) {
    if (Number.isNaN(cells[row])) continue;
    present[row] = 1;
    kept[count++] = cells[row];
  }
  const values = kept.subarray(0, count);
  return { present, values, ...(count > 0 && codedNumbers(values)) };
}

function ofCodes(codes: Int32Array, dictionary: readonly (Value | null)[]): Required<ChunkValues> {
  const [present, indices] = [new Uint8Array(codes.length), new Int32Array(codes.length)];
  const indexOf = new Int32Array(dictionary.length).fill(-1);
  const known = new Map<Value, number>();
  let count = 0;
  for (let row = 0; row < codes.length; row++) {
    const code = codes[row];
    if (indexOf[code] < 0) {
      const value = dictionary[code];
      if (value === null) continue;
      indexOf[code] = known.get(value) ?? known.set(value, known.size).size - 1;
    }
    present[row] = 1;
    indices[count++] = indexOf[code];
  }
  return { present, values: [...known.keys()], indices: indices.subarray(0, count) };
}

/** The rows from `start` to `end`. Booleans have no dictionary in parquet, and nor have rows that are all missing. */
export function chunkValues(
  cells: Float64Array | DictionaryColumn<Value | null>,
  start: number,
  end: number,
): ChunkValues {
  if (!(cells instanceof DictionaryColumn)) return ofNumbers(cells.subarray(start, end));
  const { present, values, indices } = ofCodes(cells.codes.subarray(start, end), cells.values);
  if (typeof values[0] === "string") return { present, values, indices };
  return { present, values: Array.from(indices, (index) => values[index]) };
}
