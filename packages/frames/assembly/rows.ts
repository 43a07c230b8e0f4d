// Splits the rows of a plain CSV file into columns of codes. The text ends in a line feed, with 64 bytes of room after it.
import { isDecimal } from "./decimal";

const LF: u8 = 0x0a;
const CR: u8 = 0x0d;
const QUOTE: u8 = 0x22;
const COMMA: u8 = 0x2c;

/** What `scanRows` gives in place of a number of rows. */
const NOT_PLAIN = -1;
const TABLE_FULL = -2;

/** A column that starts with this many distinct numbers holds measurements, and looking each up would not pay. */
const MANY_NUMBERS: u32 = 127;
/** So many of the next distinct cells are tried, as one may be missing or have an unusual form. */
const TRIES: u32 = 8;
const LONGEST_CELL: usize = 4096;

// The fields of a column, by their offsets. The first three are the addresses of lists: each row's code, and where in the
// text each code starts and ends. The last four are of the run of equal cells that reaches the row above.
const CODES: usize = 0;
const STARTS: usize = 4;
const ENDS: usize = 8;
const COUNT: usize = 12;
const KIND: usize = 16;
const RUN_CODE: usize = 20;
const RUN_TEXT: usize = 24;
const RUN_LENGTH: usize = 28;
const RUN_ROW: usize = 32;
const COLUMN: usize = 40;

/** The kinds of column, besides one of text. A column of measurements has a code for each row. */
const UNKNOWN: u32 = 0;
const MEASUREMENTS: u32 = 2;

function entry(list: u32, index: u32): usize {
  return <usize>(list + (index << 2));
}

export function countLines(start: usize, end: usize): i32 {
  let count = 0;
  for (let at = start; at < end; at += 16) count += popcnt(i8x16.bitmask(i8x16.eq(v128.load(at), i8x16.splat(LF))));
  return count;
}

/** How many of 16 bytes agree before the first that does not. */
function agreeing(a: usize, b: usize): usize {
  return <usize>ctz(~i8x16.bitmask(i8x16.eq(v128.load(a), v128.load(b))));
}

function sameBytes(a: usize, b: usize, length: usize): bool {
  for (; length > 16; length -= 16, a += 16, b += 16) if (agreeing(a, b) < 16) return false;
  return agreeing(a, b) >= length;
}

/** The next quote or line break, or else the next `other`. */
function nextMark(at: usize, other: u8): usize {
  let marks = 0;
  for (; marks === 0; at += 16) {
    const bytes = v128.load(at);
    const breaks = v128.or(i8x16.eq(bytes, i8x16.splat(LF)), i8x16.eq(bytes, i8x16.splat(CR)));
    const others = v128.or(i8x16.eq(bytes, i8x16.splat(QUOTE)), i8x16.eq(bytes, i8x16.splat(other)));
    marks = i8x16.bitmask(v128.or(breaks, others));
  }
  return at - 16 + <usize>ctz(marks);
}

/** Where a cell ends. If it has a stray quote or a line break, the byte there is no separator, or the result is 0. */
function cellEnd(at: usize): usize {
  if (load<u8>(at) !== QUOTE) return nextMark(at, COMMA);
  const close = nextMark(at + 1, QUOTE);
  return load<u8>(close) === QUOTE ? close + 1 : 0;
}

function hashOf(start: usize, length: usize, column: usize): u32 {
  let hash = <u64>column;
  for (; length >= 8; length -= 8, start += 8) hash = rotl<u64>((hash ^ load<u64>(start)) * 0x9e3779b97f4a7c15, 31);
  const rest = load<u64>(start) & (((<u64>1) << (<u64>(length << 3))) - 1);
  return <u32>(((hash + (rest << 8)) * 0x9e3779b97f4a7c15) >> 40);
}

function record(column: usize, code: u32, start: usize, end: usize): void {
  store<u32>(entry(load<u32>(column, STARTS), code), start);
  store<u32>(entry(load<u32>(column, ENDS), code), end);
  store<u32>(column, code + 1, COUNT);
}

function spells(column: usize, code: u32, start: usize, end: usize): bool {
  const known = <usize>load<u32>(entry(load<u32>(column, STARTS), code));
  const length = <usize>load<u32>(entry(load<u32>(column, ENDS), code)) - known;
  return length === end - start && sameBytes(known, start, length);
}

/** Writes the codes of the column's run, which ends before `row`. It may write three more, which the next run replaces. */
function endRun(column: usize, row: u32): void {
  const codes = load<u32>(column, CODES);
  const four = i32x4.splat(load<u32>(column, RUN_CODE));
  for (let at = load<u32>(column, RUN_ROW); at < row; at += 4) v128.store(entry(codes, at), four);
  store<u32>(column, row, RUN_ROW);
}

/** The slots of the table that may still be filled. */
let freeSlots = 0;

/** The code of a cell, by open addressing in a table that all columns share. A slot holds a column and a code. */
function intern(column: usize, start: usize, end: usize, table: u32, mask: u32): u32 {
  // Quantile levels and the like come round in order, so the code after the last is tried first.
  const count = load<u32>(column, COUNT);
  const after = load<u32>(column, RUN_CODE) + 1;
  const next = select<u32>(after, 0, after < count);
  if (count > 0 && spells(column, next, start, end)) return next;
  let slot = hashOf(start, end - start, column) & mask;
  for (; load<u64>(table + (slot << 3)) !== 0; slot = (slot + 1) & mask) {
    if (load<u32>(table + (slot << 3)) !== <u32>column) continue;
    const code = load<u32>(table + (slot << 3), 4);
    if (spells(column, code, start, end)) return code;
  }
  store<u32>(table + (slot << 3), column);
  store<u32>(table + (slot << 3), count, 4);
  freeSlots--;
  record(column, count, start, end);
  return count;
}

/** Gives each row up to `last` a code of its own. No code is above its row, so going backwards overwrites none in use. */
export function becomeMeasurements(column: usize, last: i32): void {
  endRun(column, last + 1);
  const starts = load<u32>(column, STARTS);
  const ends = load<u32>(column, ENDS);
  for (let row = last; row >= 0; row--) {
    const code = load<u32>(entry(load<u32>(column, CODES), row));
    store<u32>(entry(starts, row), load<u32>(entry(starts, code)));
    store<u32>(entry(ends, row), load<u32>(entry(ends, code)));
  }
  store<u32>(column, last + 1, COUNT);
  store<u32>(column, MEASUREMENTS, KIND);
}

/**
 * Reads the rows from `at` to `end` into `width` columns, and returns their number. It gives up at a ragged or empty row,
 * a doubled or stray quote, a line break in a cell, or a very long cell. `table` has `mask` + 1 empty slots.
 */
export function scanRows(at: usize, end: usize, columns: usize, width: usize, table: u32, mask: u32): i32 {
  const lastColumn = columns + (width - 1) * COLUMN;
  freeSlots = mask >> 1;
  // The leading cells that the row above repeated, as the first column after them, their text and its length.
  let unsteady = columns;
  let steadyText = at;
  let steadyLength: usize = 0;
  let row = 0;
  for (; at < end; row++) {
    // Rows that hold nothing are skipped by the general reader, and these may be such.
    if (load<u8>(at) <= 0x20 || load<u8>(at) === COMMA) return NOT_PLAIN;
    if (!sameBytes(at, steadyText, steadyLength)) {
      unsteady = columns;
      steadyLength = 0;
    }
    steadyText = at;
    at += steadyLength;
    for (let column = unsteady; column <= lastColumn; column += COLUMN) {
      let length: usize = load<u32>(column, RUN_LENGTH);
      const measured = load<u32>(column, KIND) === MEASUREMENTS;
      // The comparison takes in the separator, which shows that the cell ends there.
      if (!measured && row > 0 && sameBytes(at, load<u32>(column, RUN_TEXT), length + 1)) {
        if (column === unsteady) {
          unsteady += COLUMN;
          steadyLength += length + 1;
        }
      } else {
        length = cellEnd(at) - at;
        if (length > LONGEST_CELL) return NOT_PLAIN;
        const separator = load<u8>(at + length);
        if (column < lastColumn ? separator !== COMMA : separator !== LF && separator !== CR) return NOT_PLAIN;
        if (measured) record(column, row, at, at + length);
        else {
          const code = intern(column, at, at + length, table, mask);
          endRun(column, row);
          store<u32>(column, code, RUN_CODE);
          store<u32>(column, at, RUN_TEXT);
          store<u32>(column, length, RUN_LENGTH);
          if (code - MANY_NUMBERS < TRIES && load<u32>(column, KIND) === UNKNOWN && isDecimal(at, at + length))
            becomeMeasurements(column, row);
          if (freeSlots <= 0) return TABLE_FULL;
        }
      }
      at += length + 1;
    }
    if (load<u8>(at - 1) === CR && load<u8>(at++) !== LF) return NOT_PLAIN;
  }
  for (let column = columns; column <= lastColumn; column += COLUMN)
    if (load<u32>(column, KIND) !== MEASUREMENTS) endRun(column, row);
  return row;
}
