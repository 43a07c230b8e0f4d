/** Neumaier's compensated sum. Infinities add as they do in plain arithmetic, wherever they stand. */
export function sum(values: ArrayLike<number>): number {
  let total = 0;
  let lost = 0;
  let unbounded = 0;
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (!Number.isFinite(value)) {
      unbounded += value;
      continue;
    }
    const next = total + value;
    lost += Math.abs(total) >= Math.abs(value) ? total - next + value : value - next + total;
    total = next;
  }
  if (unbounded !== 0) return unbounded;
  return Number.isFinite(total) ? total + lost : total;
}
