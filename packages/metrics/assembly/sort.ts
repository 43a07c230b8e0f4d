// A bitonic sorting network (Batcher 1968). It has no branch on the data, so skew and ties cost nothing. Each lane of the
// vectors is sorted as a list of its own, with no shuffles, and the two lists are then merged.
const VECTOR: usize = 16;

// With its operands swapped, the maximum keeps whichever of 0 and -0 the minimum drops.
function lower(a: v128, b: v128): v128 {
  return f64x2.pmin(a, b);
}

function upper(a: v128, b: v128): v128 {
  return f64x2.pmax(b, a);
}

/** Two stages at once, in registers: a against c and b against d, then the two lower and the two upper results. */
function orderFour(a: v128, b: v128, c: v128, d: v128, first: usize, second: usize, third: usize, fourth: usize): void {
  const lowA = lower(a, c);
  const highA = upper(a, c);
  const lowB = lower(b, d);
  const highB = upper(b, d);
  v128.store(first, lower(lowA, lowB));
  v128.store(second, upper(lowA, lowB));
  v128.store(third, lower(highA, highB));
  v128.store(fourth, upper(highA, highB));
}

/** Sorts each two neighbouring vectors. */
function orderPairs(start: usize, bytes: usize): void {
  for (let at = start; at < start + bytes; at += 2 * VECTOR) {
    const a = v128.load(at);
    const b = v128.load(at, VECTOR);
    v128.store(at, lower(a, b));
    v128.store(at, upper(a, b), VECTOR);
  }
}

/** The first two stages of merging the sorted halves of each run: the second half is read backwards. */
function foldRuns(start: usize, bytes: usize, run: usize): void {
  const quarter = run >> 2;
  for (let step: usize = 0; step < bytes >> 2; step += VECTOR) {
    const offset = step & (quarter - 1);
    const head = start + ((step - offset) << 2);
    const a = head + offset;
    const d = head + run - VECTOR - offset;
    const b = a + quarter;
    const c = d - quarter;
    orderFour(v128.load(a), v128.load(b), v128.load(d), v128.load(c), a, b, c, d);
  }
}

/** Sorts each run, given that it is bitonic. */
function sortBitonicRuns(start: usize, bytes: usize, run: usize): void {
  for (; run >= 4 * VECTOR; run >>= 2) {
    const quarter = run >> 2;
    for (let step: usize = 0; step < bytes >> 2; step += VECTOR) {
      const offset = step & (quarter - 1);
      const a = start + ((step - offset) << 2) + offset;
      const b = a + quarter;
      const c = b + quarter;
      const d = c + quarter;
      orderFour(v128.load(a), v128.load(b), v128.load(c), v128.load(d), a, b, c, d);
    }
  }
  if (run === 2 * VECTOR) orderPairs(start, bytes);
}

/** Leaves the lower half of all values in the first lane and the upper half in the second, each bitonic. */
function foldLanes(start: usize, bytes: usize): void {
  for (let front = start, back = start + bytes - VECTOR; front < back; front += VECTOR, back -= VECTOR) {
    const a = v128.load(front);
    const b = v128.load(back);
    const firsts = v128.shuffle<f64>(a, b, 0, 2);
    const seconds = v128.shuffle<f64>(b, a, 1, 3);
    const low = lower(firsts, seconds);
    const high = upper(firsts, seconds);
    v128.store(front, v128.shuffle<f64>(low, high, 0, 2));
    v128.store(back, v128.shuffle<f64>(low, high, 1, 3));
  }
}

/**
 * Writes the `count` doubles at `start` to `target` in ascending order, and returns true; or returns false if one is NaN.
 * Both places need room for `size` doubles: a power of two, of at least 4 and at least `count`.
 */
export function sort(start: usize, count: usize, size: usize, target: usize): bool {
  const bytes = size << 3;
  for (let at = start + (count << 3); at < start + bytes; at += 8) store<f64>(at, Infinity);
  let missing = f64x2.splat(0);
  for (let at = start; at < start + bytes; at += VECTOR)
    missing = v128.or(missing, f64x2.ne(v128.load(at), v128.load(at)));
  if (v128.any_true(missing)) return false;

  orderPairs(start, bytes);
  for (let run: usize = 4 * VECTOR; run <= bytes; run <<= 1) {
    foldRuns(start, bytes, run);
    sortBitonicRuns(start, bytes, run >> 2);
  }
  foldLanes(start, bytes);
  sortBitonicRuns(start, bytes, bytes);

  for (let at: usize = 0; at < bytes; at += 2 * VECTOR) {
    const a = v128.load(start + at);
    const b = v128.load(start + at, VECTOR);
    v128.store(target + (at >> 1), v128.shuffle<f64>(a, b, 0, 2));
    v128.store(target + ((bytes + at) >> 1), v128.shuffle<f64>(a, b, 1, 3));
  }
  return true;
}
