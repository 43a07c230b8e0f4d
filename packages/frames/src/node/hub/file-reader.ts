import type { Frame } from "../../table/frame.js";
import { type FileStatus, noteInput } from "../inputs.js";
import { type ReadFrameOptions, readBytes, readFrame } from "../read-table.js";
import { FileBuffer } from "../whole-file.js";
import { inspect } from "./folders.js";

/** A larger file is streamed, and not held whole. */
const LARGEST_HELD = 2 ** 26;

/** Reads many files from disk, one at a time, with one buffer for all and one look at each file's status. */
export class FileReader {
  private readonly statuses = new Map<string, FileStatus | undefined>();
  private buffer: FileBuffer | undefined;

  sizeOf(path: string): number {
    if (!this.statuses.has(path)) this.statuses.set(path, inspect(path));
    return this.statuses.get(path)?.size ?? 0;
  }

  /** Messages call the file `name`. With `reuseMemory`, the table is valid only until the next file is read. */
  read(path: string, name: string, options: ReadFrameOptions, reuseMemory: boolean): Frame | Promise<Frame> {
    const size = this.sizeOf(path);
    if (size > LARGEST_HELD) return readFrame(path, options, name);
    noteInput(this.statuses.get(path) ?? path);
    this.buffer ??= new FileBuffer();
    this.buffer.load(path, size, name);
    const plain = /\.csv$/i.test(path) ? this.buffer.plainCsv({ ...options, file: name, reuseMemory }) : undefined;
    return plain ?? readBytes(this.buffer.bytes, name, options);
  }
}
