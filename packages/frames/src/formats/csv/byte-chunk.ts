const encoder = new TextEncoder();
const ZERO = 48;
/** The digits of the largest 32-bit integer. */
const MOST_DIGITS = 10;

/** UTF-8 that is put together in one buffer, which serves again once it is taken. Joining strings costs several times more. */
export class ByteChunk {
  length = 0;
  private buffer = new Uint8Array(2 ** 16);

  private reserve(count: number): Uint8Array {
    if (this.length + count > this.buffer.length) {
      const larger = new Uint8Array(2 * (this.length + count));
      larger.set(this.buffer);
      this.buffer = larger;
    }
    return this.buffer;
  }

  addBytes(bytes: Uint8Array): void {
    this.reserve(bytes.length).set(bytes, this.length);
    this.length += bytes.length;
  }

  /** Short ASCII text is quicker to copy here than to pass to the encoder. */
  addText(text: string): void {
    const buffer = this.reserve(text.length);
    const start = this.length;
    let bits = 0;
    for (let i = 0; i < text.length; i++) {
      const code = text.charCodeAt(i);
      buffer[start + i] = code;
      bits |= code;
    }
    if (bits < 0x80) this.length += text.length;
    else this.addBytes(encoder.encode(text));
  }

  /** Adds the digits of a 32-bit integer that is not negative. */
  addDigits(value: number): void {
    const buffer = this.reserve(MOST_DIGITS);
    let end = this.length + 1;
    for (let rest = value; rest >= 10; rest = (rest / 10) | 0) end++;
    for (let at = end - 1, rest = value; at >= this.length; at--, rest = (rest / 10) | 0)
      buffer[at] = ZERO + (rest % 10);
    this.length = end;
  }

  /** The bytes so far, which last only until more are added. */
  take(): Uint8Array {
    const bytes = this.buffer.subarray(0, this.length);
    this.length = 0;
    return bytes;
  }
}
