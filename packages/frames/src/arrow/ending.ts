const END_OF_STREAM = [255, 255, 255, 255, 0, 0, 0, 0];

const holds = (bytes: Uint8Array, start: number, mark: readonly number[]): boolean =>
  mark.every((byte, index) => bytes[start + index] === byte);

/** The bytes, if they end as they should: a stream cut between two batches would otherwise pass for a shorter table. */
export function checkEnding(bytes: Uint8Array): Uint8Array {
  const magic = [...new TextEncoder().encode("ARROW1")];
  const end = holds(bytes, 0, magic) ? magic : END_OF_STREAM;
  if (!holds(bytes, bytes.length - end.length, end)) throw new Error("The end is missing.");
  return bytes;
}
