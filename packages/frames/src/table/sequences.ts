/** `length` whole numbers in a row, from `first`. */
export function sequence(length: number, first = 0): Int32Array {
  const numbers = new Int32Array(length);
  for (let i = 0; i < length; i++) numbers[i] = first + i;
  return numbers;
}
