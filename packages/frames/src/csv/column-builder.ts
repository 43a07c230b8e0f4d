import { type Column, DictionaryColumn, takeNumbers } from "../table/column.js";
import { placeOf, type Source } from "../table/source.js";
import { withRoom } from "./bytes.js";
import { type Cell, decodeCell, notUtf8, showBytes } from "./cell.js";
import { Spellings } from "./spellings.js";
import { REPEAT, type Records } from "./tokenizer.js";
import { booleanValues, numberValues, textValues } from "./values.js";

/** A column that starts with this many distinct numbers holds measurements, and looking each up would not pay. */
const MANY_NUMBERS = 127;

/** Collects one column's cells as bytes, and gives them a type only when it has seen them all. */
export class ColumnBuilder {
  private readonly alwaysText: boolean;
  private spellings = new Spellings();
  private codes: Int32Array = new Int32Array(0);
  private length = 0;
  private interning = true;

  constructor(alwaysText: boolean) {
    this.alwaysText = alwaysText;
  }

  /** Takes `rows` cells of the batch: cell number `cell`, and every `stride`th after it. */
  append({ text: { words }, starts, ends }: Records, cell: number, stride: number, rows: number): void {
    const { spellings } = this;
    const length = this.length + rows;
    const codes = withRoom(this.codes, length);
    let code = 0;
    for (let row = this.length; row < length; row++, cell += stride) {
      const end = ends[cell];
      if (end !== REPEAT)
        code = this.interning ? this.intern(words, starts[cell], end) : spellings.add(words, starts[cell], end);
      codes[row] = code;
    }
    this.codes = codes;
    this.length = length;
  }

  finish(source: Source): Column {
    const numbers = this.alwaysText ? undefined : numberValues(this.spellings);
    if (numbers) {
      return numbers.length === this.length ? numbers : takeNumbers(numbers, this.codes.subarray(0, this.length));
    }
    if (!this.interning) this.internAll();
    const cells = this.decode(source);
    const values = (this.alwaysText ? undefined : booleanValues(cells)) ?? textValues(cells);
    return new DictionaryColumn<unknown>(this.codes.subarray(0, this.length), values);
  }

  private intern(words: DataView, start: number, end: number): number {
    const { spellings } = this;
    const known = spellings.count;
    const code = spellings.intern(words, start, end);
    if (code === known && known === MANY_NUMBERS) this.interning = this.alwaysText || !numberValues(spellings);
    return code;
  }

  /** Merges repeats in a column that began as numbers and proved to be text. */
  private internAll(): void {
    const { text, offsets, count } = this.spellings;
    const distinct = new Spellings();
    const recoded = new Int32Array(count);
    for (let code = 0; code < count; code++)
      recoded[code] = distinct.intern(text.words, offsets[code], offsets[code + 1]);
    for (let row = 0; row < this.length; row++) this.codes[row] = recoded[this.codes[row]];
    this.spellings = distinct;
  }

  private decode(source: Source): Cell[] {
    const { text, offsets, count } = this.spellings;
    const cells: Cell[] = [];
    for (let code = 0; code < count; code++) {
      const cell = decodeCell(text.bytes, offsets[code], offsets[code + 1]);
      if (!cell) {
        throw notUtf8(
          placeOf(source, this.codes.indexOf(code)),
          showBytes(text.bytes, offsets[code], offsets[code + 1]),
        );
      }
      cells.push(cell);
    }
    return cells;
  }
}
