import { placeOf, type Source } from "../../table/source.js";
import { namesModels } from "../cells/model-names.js";
import type { Cell, RawColumn } from "../cells/typing.js";
import { withRoom } from "./bytes.js";
import { decodeCell, showBytes, unknownEncoding } from "./cell.js";
import { Spellings } from "./spellings.js";
import { REPEAT, type Records } from "./tokenizer.js";
import { numberValues, type Spans } from "./values.js";

/** A column that starts with this many distinct numbers holds measurements, and looking each up would not pay. */
const MANY_NUMBERS = 127;

/** Collects one column's cells as bytes, so that its type can follow from them all. */
export class ColumnBuilder {
  private readonly name: string;
  private readonly alwaysText: boolean;
  private spellings = new Spellings();
  private codes: Int32Array = new Int32Array(0);
  private length = 0;
  /** Whether equal cells are looked up and share a code. If not, each cell gets a new code. */
  private interning = true;

  constructor(name: string, alwaysText: boolean) {
    this.name = name;
    this.alwaysText = alwaysText;
  }

  /**
   * Adds this column's cells from a batch of `rows` rows. The first is at index `cell`, and the rest are `stride`
   * apart.
   */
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

  finish(source: Source): RawColumn {
    const { name, alwaysText } = this;
    const numbers = alwaysText ? undefined : numberValues(this.spellings.spans);
    if (!numbers && !this.interning) this.internAll();
    return rawColumn(
      { name, alwaysText, codes: this.codes.subarray(0, this.length), numbers },
      this.spellings.spans,
      source,
    );
  }

  private intern(words: DataView, start: number, end: number): number {
    const { spellings } = this;
    const known = spellings.count;
    const code = spellings.intern(words, start, end);
    if (code === known && known === MANY_NUMBERS)
      this.interning = this.alwaysText || namesModels(this.name) || !numberValues(spellings.spans);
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
}

/**
 * Makes a `RawColumn` from cells held as bytes. Text is decoded at once, so that a wrong encoding is reported here.
 * Numbers are decoded only if they are asked for.
 */
export function rawColumn(
  column: Omit<RawColumn, "count" | "cell">,
  { bytes, starts, ends, count }: Spans,
  source: Source,
): RawColumn {
  const { name, alwaysText, codes, numbers } = column;
  const decode = (code: number): Cell => {
    const cell = decodeCell(bytes, starts[code], ends[code]);
    if (cell) return cell;
    throw unknownEncoding(placeOf(source, codes.indexOf(code)), showBytes(bytes, starts[code], ends[code]));
  };
  const cells: Cell[] = [];
  if (!numbers) for (let code = 0; code < count; code++) cells.push(decode(code));
  return { name, alwaysText, codes, count, cell: (code) => cells[code] ?? decode(code), numbers };
}
