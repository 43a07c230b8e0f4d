export const headOf = (bytes: Uint8Array): string => String.fromCharCode(...bytes.subarray(0, 12));

/** Whether uncompressed bytes start as the output of R's save or saveRDS does, in any of their encodings. */
export function isRData(bytes: Uint8Array): boolean {
  return /^(RD[XAB][123]\r?\n|X\n\0\0\0|B\n[^\n]\0\0\0|A\r?\n[23]\r?\n\d{5})/.test(headOf(bytes));
}
