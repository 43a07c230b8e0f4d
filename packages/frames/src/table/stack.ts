import { type Column, constant, DictionaryColumn } from "./column.js";
import { Frame, type FramePiece } from "./frame.js";

/** A column of known length, filled in order. It is of its parts' kind if they share one. Rows that are skipped are missing. */
interface Filling {
  /** Gives false, and adds nothing, if the part is of another kind. */
  add(part: Column, start: number): boolean;
  skip(start: number, end: number): void;
  column(): Column;
}

function numberFilling(length: number): Filling {
  const numbers = new Float64Array(length);
  return {
    add(part, start) {
      if (part instanceof Float64Array) numbers.set(part, start);
      return part instanceof Float64Array;
    },
    skip: (start, end) => numbers.fill(Number.NaN, start, end),
    column: () => numbers,
  };
}

function gatherInto(target: Int32Array, start: number, values: readonly number[], codes: Int32Array): void {
  for (let row = 0; row < codes.length; row++) target[start + row] = values[codes[row]];
}

function dictionaryFilling(length: number): Filling {
  const codes = new Int32Array(length);
  const known = new Map<unknown, number>();
  const codeOf = (value: unknown): number => known.get(value) ?? known.set(value, known.size).size - 1;
  // Memory that is never written to costs nothing, and many columns have one value.
  const fill = (code: number, start: number, end: number): unknown => code > 0 && codes.fill(code, start, end);
  return {
    add(part, start) {
      if (!(part instanceof DictionaryColumn)) return false;
      if (part.values.length === 1) fill(codeOf(part.values[0]), start, start + part.length);
      else gatherInto(codes, start, part.values.map(codeOf), part.codes);
      return true;
    },
    skip: (start, end) => fill(codeOf(null), start, end),
    column: () =>
      known.size === 1 ? constant([...known.keys()][0], length) : new DictionaryColumn(codes, [...known.keys()]),
  };
}

function cellFilling(length: number): Filling {
  const cells = new Array<unknown>(length);
  return {
    add(part, start) {
      for (let row = 0; row < part.length; row++) cells[start + row] = part.at(row);
      return true;
    },
    skip: (start, end) => cells.fill(null, start, end),
    column: () => cells,
  };
}

class ColumnStack {
  private readonly length: number;
  private filling: Filling;
  private readonly gaps: [start: number, end: number][] = [];
  private end = 0;

  constructor(length: number, first: Column | undefined) {
    this.length = length;
    const filling =
      first instanceof Float64Array
        ? numberFilling
        : first instanceof DictionaryColumn
          ? dictionaryFilling
          : cellFilling;
    this.filling = filling(length);
  }

  add(part: Column, start = this.end): void {
    if (start > this.end) this.gaps.push([this.end, start]);
    if (!this.filling.add(part, start)) {
      const earlier = this.filling.column();
      this.filling = cellFilling(this.length);
      this.filling.add(earlier, 0);
      this.filling.add(part, start);
    }
    this.end = start + part.length;
  }

  column(): Column {
    if (this.end < this.length) this.gaps.push([this.end, this.length]);
    for (const [start, end] of this.gaps) this.filling.skip(start, end);
    return this.filling.column();
  }
}

export function totalLength(parts: readonly { readonly length: number }[]): number {
  return parts.reduce((sum, { length }) => sum + length, 0);
}

/** The columns, end to end. */
export function concatenate(columns: readonly Column[]): Column {
  const stack = new ColumnStack(totalLength(columns), columns[0]);
  for (const column of columns) stack.add(column);
  return stack.column();
}

/**
 * The pieces' rows, end to end, under all their columns. Where a piece lacks a column, its cells are missing. Pieces are
 * opened one at a time, and `visit` sees each with its first row.
 */
export function stackFrames(
  pieces: readonly FramePiece[],
  visit?: (frame: Frame, start: number, index: number) => void,
): Frame {
  const length = totalLength(pieces);
  const stacks = new Map<string, ColumnStack>();
  let start = 0;
  for (const [index, piece] of pieces.entries()) {
    const frame = piece.open();
    visit?.(frame, start, index);
    if (pieces.length === 1 && frame === piece) return frame;
    frame.columns.forEach((column, name) => {
      const stack = stacks.get(name) ?? new ColumnStack(length, column);
      stack.add(column, start);
      stacks.set(name, stack);
    });
    start += frame.length;
  }
  return new Frame([...stacks].map(([name, stack]) => [name, stack.column()]));
}

/** As `stackFrames`, but messages can still name a row's line, and the files that it may be in. */
export function stackWithLines(frames: readonly Frame[]): Frame {
  const stacked = stackFrames(frames);
  const files = [...new Set(frames.flatMap(({ source }) => source?.file ?? []))];
  if (frames.length === 1 || files.length === 0) return stacked;
  const hasLines = frames.every(({ source }) => source?.lines);
  const lines = hasLines ? Int32Array.from(frames.flatMap(({ source }) => Array.from(source?.lines ?? []))) : undefined;
  return new Frame(stacked.columns, stacked.length, { file: files.join(" or "), lines });
}
