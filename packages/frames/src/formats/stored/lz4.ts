const CORRUPT = "The LZ4 data is corrupt.";

/** Appends one block at `end`, and returns the new end. A match may reach back into earlier blocks. */
function decodeBlock(block: Uint8Array, output: Uint8Array, end: number): number {
  let at = 0;
  const lengthOf = (nibble: number): number => {
    let length = nibble;
    for (let more = nibble === 15; more; more = block[at++] === 255) length += block[at];
    return length;
  };
  while (at < block.length) {
    const token = block[at++];
    const literals = lengthOf(token >> 4);
    if (!(at + literals <= block.length)) throw new Error(CORRUPT);
    output.set(block.subarray(at, at + literals), end);
    at += literals;
    end += literals;
    if (at === block.length) break;
    const distance = block[at++] | (block[at++] << 8);
    const stop = end + lengthOf(token & 15) + 4;
    if (distance === 0 || distance > end || !(stop <= output.length)) throw new Error(CORRUPT);
    for (; end < stop; end++) output[end] = output[end - distance];
  }
  return end;
}

/** The `size` bytes in one bare block. */
export function decodeLz4Block(block: Uint8Array, size: number): Uint8Array {
  const output = new Uint8Array(size);
  if (decodeBlock(block, output, 0) !== size) throw new Error(CORRUPT);
  return output;
}

/** The `size` bytes in an LZ4 frame. hyparquet-compressors reads neither frames nor empty blocks. */
export function decodeLz4Frame(frame: Uint8Array, size: number): Uint8Array {
  const view = new DataView(frame.buffer, frame.byteOffset, frame.length);
  if (view.getUint32(0, true) !== 0x184d2204) throw new Error(CORRUPT);
  const [hasBlockChecksums, hasSize, hasDictionary] = [frame[4] & 16, frame[4] & 8, frame[4] & 1];
  const output = new Uint8Array(size);
  let at = 7 + (hasSize ? 8 : 0) + (hasDictionary ? 4 : 0);
  let end = 0;
  for (let header = view.getInt32(at, true); header !== 0; header = view.getInt32(at, true)) {
    const block = frame.subarray(at + 4, at + 4 + (header & 0x7fffffff));
    const isUncompressed = header < 0;
    if (isUncompressed) output.set(block, end);
    end = isUncompressed ? end + block.length : decodeBlock(block, output, end);
    at += 4 + block.length + (hasBlockChecksums ? 4 : 0);
  }
  if (end !== size) throw new Error(CORRUPT);
  return output;
}
