import { choice, invalidOption, nameList } from "../../options.js";
import type { Frame } from "../../table/frame.js";
import { ByteBuffer } from "./bytes.js";
import { byteText, encodingName, markedEncoding, type Transcode, transcoder } from "./encoding.js";
import { findLayout, HEAD } from "./layout.js";
import type { CsvOptions } from "./options.js";
import { TableBuilder } from "./table-builder.js";
import { Tokenizer } from "./tokenizer.js";

/** Bytes are transcoded this many at a time, so that no string grows with the file. */
const PIECE = 2 ** 20;

export function checkedOptions(options: CsvOptions): CsvOptions {
  const { file, decimal, date_order, encoding } = options;
  if (file !== undefined && typeof file !== "string") throw invalidOption("file", file, "a name for messages");
  const delimiter = options.delimiter === "tab" || options.delimiter === "\\t" ? "\t" : options.delimiter;
  if (delimiter !== undefined && (typeof delimiter !== "string" || !/^[\t !#-~]$/.test(delimiter))) {
    throw invalidOption("delimiter", delimiter, 'one character, such as "," or ";", or "tab"');
  }
  choice("decimal", decimal, [".", ","]);
  choice("date_order", date_order, ["dmy", "mdy"]);
  return {
    ...options,
    delimiter,
    text_columns: nameList("text_columns", options.text_columns ?? []),
    encoding: encoding === undefined ? undefined : encodingName(encoding),
  };
}

/**
 * Reads CSV from chunks cut anywhere, by the rules of `parse_csv`. A chunk is free for reuse once `push` returns.
 * Names in `text_columns` that the file lacks are ignored, so one list serves files of several layouts.
 */
export class CsvReader {
  private readonly options: CsvOptions;
  private readonly table: TableBuilder;
  /** The first three bytes are held here until they can be checked for a byte-order mark. */
  private readonly mark: number[] = [];
  /** The start of the file, as UTF-8, is held here until it is long enough to show the delimiter and the header. */
  private readonly head = new ByteBuffer();
  private transcode: Transcode | undefined;
  private tokenizer: Tokenizer | undefined;
  private delimiter = ",";

  constructor(options: CsvOptions = {}) {
    this.options = checkedOptions(options);
    this.table = new TableBuilder(this.options);
  }

  push(chunk: Uint8Array): void {
    let at = 0;
    if (this.mark.length === 0 && chunk.length >= 3) this.transcode ??= this.transcoderFor(chunk);
    while (!this.transcode && this.mark.length < 3 && at < chunk.length) this.mark.push(chunk[at++]);
    if (!this.transcode && this.mark.length < 3) return;
    const transcode = this.transcode ?? this.settleEncoding();
    for (; at < chunk.length; at += PIECE) this.take(transcode(chunk.subarray(at, at + PIECE)));
  }

  finish(): Frame {
    this.take((this.transcode ?? this.settleEncoding())());
    (this.tokenizer ?? this.settleLayout()).finish();
    return this.table.finish(this.delimiter);
  }

  private transcoderFor(start: Uint8Array): Transcode {
    return transcoder(markedEncoding(start) ?? this.options.encoding ?? "utf-8", this.options.file);
  }

  private settleEncoding(): Transcode {
    const mark = Uint8Array.from(this.mark);
    this.transcode = this.transcoderFor(mark);
    this.take(this.transcode(mark));
    return this.transcode;
  }

  private take(utf8: Uint8Array): void {
    if (this.tokenizer) this.tokenizer.push(utf8);
    else if (this.head.length === 0 && utf8.length >= HEAD) this.settleLayout(utf8);
    else {
      this.head.append(utf8);
      if (this.head.length >= HEAD) this.settleLayout();
    }
  }

  private settleLayout(bytes: Uint8Array = this.head.bytes.subarray(0, this.head.length)): Tokenizer {
    const head = bytes.subarray(0, HEAD);
    const { delimiter, start } = findLayout(head, this.options);
    const line = byteText(head.subarray(0, start)).split(/\r\n?|\n/).length;
    this.delimiter = delimiter;
    this.tokenizer = new Tokenizer(delimiter.charCodeAt(0), this.options.file, line, (records) =>
      this.table.read(records, delimiter),
    );
    this.tokenizer.push(bytes.subarray(start));
    return this.tokenizer;
  }
}
