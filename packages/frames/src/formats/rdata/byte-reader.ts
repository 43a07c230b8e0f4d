/** What is wrong with an R file, and the fix. The caller knows the file's name, and adds it. */
export class RDataFault extends Error {
  readonly code: string;
  readonly option: string | undefined;

  constructor(code: string, message: string, option?: string) {
    super(message);
    this.code = code;
    this.option = option;
  }
}

export function damaged(reason: string): RDataFault {
  return new RDataFault("damaged_file", `The file is damaged: ${reason}. Copy it again, or save it again from R.`);
}

/** Reads R's XDR encoding, which is big-endian. No length is trusted beyond the bytes that are left. */
export class ByteReader {
  readonly bytes: Uint8Array;
  position = 0;
  private readonly view: DataView;

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  }

  /** Passes over `count` bytes, and returns the position of the first. */
  skip(count: number): number {
    this.require(count);
    this.position += count;
    return this.position - count;
  }

  take(count: number): Uint8Array {
    return this.bytes.subarray(this.skip(count), this.position);
  }

  integer(): number {
    return this.view.getInt32(this.skip(4));
  }

  /** The length of a vector whose items take at least `width` bytes each. */
  length(width: number): number {
    const short = this.integer();
    const length = short === -1 ? (this.integer() >>> 0) * 2 ** 32 + (this.integer() >>> 0) : short;
    this.require(length * width);
    return length;
  }

  integers(): Int32Array {
    const values = new Int32Array(this.length(4));
    const start = this.skip(4 * values.length);
    for (let i = 0; i < values.length; i++) values[i] = this.view.getInt32(start + 4 * i);
    return values;
  }

  /** Copied as bits, because integer64 keeps integers in doubles, and reading a NaN may change its bits. */
  doubles(): Float64Array {
    const bits = new BigInt64Array(this.length(8));
    const start = this.skip(8 * bits.length);
    for (let i = 0; i < bits.length; i++) bits[i] = this.view.getBigInt64(start + 8 * i);
    return new Float64Array(bits.buffer);
  }

  private require(count: number): void {
    if (count < 0) throw damaged("it gives a negative length");
    if (count > this.bytes.length - this.position) throw damaged("it ends too soon");
  }
}
