import { ForescoreError } from "../../error.js";
import { ByteBuffer, CR, isPadding, LF, QUOTE, SPACE, withRoom } from "./bytes.js";
import { showBytes } from "./cell.js";
import { LONGEST_CELL, LONGEST_ROW, MOST_COLUMNS, overLimit } from "./limits.js";

/** The value in `ends` that marks a cell with the same bytes as the cell above it. */
export const REPEAT = -1;

/** Input is split this many bytes at a time, so that a batch is still in the cache when the columns read it. */
const WINDOW = 32_768;

/** A batch of whole records, valid until the callback returns. Cells keep their padding and quotes. */
export class Records {
  readonly text = new ByteBuffer();
  count = 0;
  /** Record r has the cells from `firsts[r]` up to `firsts[r + 1]`, and starts on `lines[r]`. */
  firsts: Int32Array = new Int32Array(512);
  lines: Int32Array = new Int32Array(512);
  /** Cell c is the bytes of `text` from `starts[c]` up to `ends[c]`. */
  starts: Int32Array = new Int32Array(4096);
  ends: Int32Array = new Int32Array(4096);
}

/** The index of the first byte of a little-endian word that is not zero. */
function firstByte(word: number): number {
  return (31 - Math.clz32(word & -word)) >> 3;
}

/** The first position from `at` whose byte differs from the one `gap` before it; `limit` or more if none does. */
function matchEnd(words: DataView, at: number, gap: number, limit: number): number {
  for (; at < limit; at += 4) {
    const difference = words.getInt32(at, true) ^ words.getInt32(at - gap, true);
    if (difference !== 0) return at + firstByte(difference);
  }
  return at;
}

/** The next delimiter or line end. Each word is tested at once for a delimiter and for a byte of CR or less. */
function cellEnd(bytes: Uint8Array, words: DataView, at: number, delimiter: number): number {
  const delimiters = Math.imul(delimiter, 0x01010101);
  for (;;) {
    const word = words.getInt32(at, true);
    const other = word ^ delimiters;
    const found = (((word - 0x0e0e0e0e) & ~word) | ((other - 0x01010101) & ~other)) & 0x80808080;
    if (found === 0) {
      at += 4;
    } else {
      at += firstByte(found);
      if (bytes[at] === delimiter || bytes[at] === LF || bytes[at] === CR) return at;
      at++;
    }
  }
}

function holdsNothing(bytes: Uint8Array, start: number, end: number, delimiter: number): boolean {
  for (let at = start; at < end; at++) if (bytes[at] !== delimiter && !isPadding(bytes[at])) return false;
  return true;
}

/**
 * Splits UTF-8 bytes into records and cells (RFC 4180), wherever the chunks are cut. Lines end in LF, CRLF or CR,
 * and those with only padding and delimiters are skipped. A quote opens a quoted cell only at the cell's start,
 * after any padding.
 */
export class Tokenizer {
  private readonly records = new Records();
  private readonly delimiter: number;
  private readonly file: string | undefined;
  private readonly onRecords: (records: Records) => void;
  /** The line on which the next record starts, and the line breaks met so far in its quoted cells. */
  private line: number;
  private breaks = 0;
  /** An unfinished record is tried again when it has doubled, which keeps the time linear in its length. */
  private retryAt = 0;
  private atEnd = false;

  constructor(delimiter: number, file: string | undefined, line: number, onRecords: (records: Records) => void) {
    this.line = line;
    this.delimiter = delimiter;
    this.file = file;
    this.onRecords = onRecords;
  }

  push(chunk: Uint8Array): void {
    for (let at = 0; at < chunk.length; at += WINDOW) {
      this.records.text.append(chunk.subarray(at, at + WINDOW));
      if (this.records.text.length >= this.retryAt) this.drain();
    }
  }

  finish(): void {
    this.atEnd = true;
    this.records.text.append(Uint8Array.of(LF));
    this.drain();
  }

  private drain(): void {
    const { records } = this;
    const { text } = records;
    // A line end just past the input stops every scan, so that none needs to test for the end.
    text.bytes[text.length] = LF;
    records.count = 0;
    let used = 0;
    for (let next = 0; next >= 0; next = this.readRecord(used)) used = next;
    if (records.count > 0) this.onRecords(records);
    text.drop(used);
    this.retryAt = 2 * text.length;
  }

  /** Adds the record that starts at `at` to the batch. Returns where the next starts, or -1 if it is unfinished. */
  private readRecord(at: number): number {
    const { records, delimiter } = this;
    const { bytes, words, length } = records.text;
    const { count } = records;
    let { starts, ends } = records;
    const first = records.firsts[count];
    // Most cells repeat the record above, so runs of them are compared four bytes at a time and not split. A record
    // with line breaks in its cells is never used for this, because its breaks would go uncounted.
    const width = count > 0 && this.breaks === 0 ? first - records.firsts[count - 1] : 0;
    this.breaks = 0;
    let cell = first;
    const start = at;
    do {
      if (cell + width >= starts.length) {
        if (cell - first > MOST_COLUMNS) throw overLimit({ file: this.file, line: this.line }, "columns");
        starts = records.starts = withRoom(starts, cell + width + 1);
        ends = records.ends = withRoom(ends, cell + width + 1);
      }
      if (cell - width < first - 1 && width > 0) {
        const gap = at - starts[cell - width];
        const matched = Math.min(length, matchEnd(words, at, gap, Math.min(length, starts[first - 1] + gap)));
        while (cell - width < first - 1 && starts[cell - width + 1] + gap <= matched) {
          starts[cell] = at;
          ends[cell++] = REPEAT;
          at = starts[cell - width] + gap;
        }
      }
      starts[cell] = at;
      while (isPadding(bytes[at]) && bytes[at] !== delimiter) at++;
      at = bytes[at] === QUOTE ? this.quotedEnd(at) : cellEnd(bytes, words, at, delimiter);
      ends[cell++] = at;
    } while (bytes[at++] === delimiter);

    if (at - start > MOST_COLUMNS) this.checkLimits(first, cell);
    const blank =
      (bytes[start] <= SPACE || bytes[start] === delimiter) && holdsNothing(bytes, start, at - 1, delimiter);
    if (bytes[at - 1] === CR && bytes[at] === LF) at++;
    if (at > length) return -1;
    if (!blank) {
      records.lines = withRoom(records.lines, count + 1);
      records.firsts = withRoom(records.firsts, count + 2);
      records.lines[count] = this.line;
      records.firsts[++records.count] = cell;
    }
    this.line += 1 + this.breaks;
    // The count of line breaks in the last record is lost at a blank line, so the next record must not be compared with
    // it.
    if (blank) this.breaks = 1;
    return at;
  }

  /** Refuses a record, finished or not, that is too large. It has the cells from `first` up to `last`. */
  private checkLimits(first: number, last: number): void {
    const { starts, ends } = this.records;
    const place = { file: this.file, line: this.line };
    if (last - first > MOST_COLUMNS) throw overLimit(place, "columns");
    for (let cell = first; cell < last; cell++)
      if (ends[cell] - starts[cell] > LONGEST_CELL) throw overLimit(place, "cell");
    if (ends[last - 1] - starts[first] > LONGEST_ROW) throw overLimit(place, "row");
  }

  /** The end of the cell whose opening quote is at `open`; the end of the input if the cell is unfinished. */
  private quotedEnd(open: number): number {
    const { bytes, words, length } = this.records.text;
    const line = this.line + this.breaks;
    let at = open + 1;
    for (; at < length; at++) {
      const byte = bytes[at];
      if (byte > QUOTE) continue;
      if (byte === QUOTE && bytes[++at] !== QUOTE) break;
      if (byte === CR || (byte === LF && bytes[at - 1] !== CR)) this.breaks++;
    }
    if (at >= length) {
      if (this.atEnd) throw this.badQuote(line, open, length - 1, "is never closed");
      return length;
    }
    while (isPadding(bytes[at]) && bytes[at] !== this.delimiter) at++;
    if (bytes[at] === this.delimiter || bytes[at] === LF || bytes[at] === CR) return at;
    const end = cellEnd(bytes, words, at, this.delimiter);
    throw this.badQuote(line, open, end, "is not closed at the end of its cell");
  }

  private badQuote(line: number, open: number, end: number, fault: string): ForescoreError {
    return new ForescoreError(
      "invalid_csv",
      `The quote before ${showBytes(this.records.text.bytes, open + 1, end)} ` +
        `${fault}. End the cell with a quote, and write a quote inside it twice ("").`,
      { file: this.file, line },
    );
  }
}
