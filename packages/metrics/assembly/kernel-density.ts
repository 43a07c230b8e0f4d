/** Adding this rounds a double to a whole number, which then stands in its low bits. */
const ROUNDER: f64 = 6755399441055744;
/** ln 2, as a part whose multiples are exact and a rest. */
const LN2_HEAD: f64 = 0.6931471803691238;
const LN2_REST: f64 = 1.9082149292705877e-10;

/** a + b x. */
function linear(a: v128, b: v128, x: v128): v128 {
  return f64x2.add(a, f64x2.mul(b, x));
}

/** Two terms of the exponential series, divided by the power of r in the first: 1 / n! + r / (n + 1)!. */
function twoTerms(factorial: f64, next: f64, r: v128): v128 {
  return linear(f64x2.splat(1 / factorial), f64x2.splat(1 / (factorial * next)), r);
}

/** exp(x) for x <= 0, as 2^k exp(r) with |r| <= ln(2) / 2, where 14 terms reach full precision. Below -700 it stays there. */
function exponential(given: v128): v128 {
  const x = f64x2.pmax(given, f64x2.splat(-700));
  const rounded = linear(f64x2.splat(ROUNDER), f64x2.splat(Math.LOG2E), x);
  const k = f64x2.sub(rounded, f64x2.splat(ROUNDER));
  const r = linear(linear(x, f64x2.splat(-LN2_HEAD), k), f64x2.splat(-LN2_REST), k);
  // Estrin's scheme, whose terms do not wait for each other as Horner's do.
  const r2 = f64x2.mul(r, r);
  const r4 = f64x2.mul(r2, r2);
  const from0 = linear(twoTerms(1, 1, r), twoTerms(2, 3, r), r2);
  const from4 = linear(twoTerms(24, 5, r), twoTerms(720, 7, r), r2);
  const from8 = linear(twoTerms(40320, 9, r), twoTerms(3628800, 11, r), r2);
  const series = linear(from0, linear(from4, linear(from8, twoTerms(479001600, 13, r), r4), r4), r4);
  return i64x2.add(series, i64x2.shl(rounded, 52));
}

/** The sum of exp((nearest² - z²) / 2) with z = |x - y| / bandwidth, over `count` doubles with room for one more. */
export function sumOfKernels(start: usize, count: usize, y: f64, bandwidth: f64, nearest: f64): f64 {
  const end = start + (count << 3);
  store<f64>(end, Infinity);
  const closest = f64x2.splat(nearest);
  let total = f64x2.splat(0);
  for (let at = start; at < end; at += 16) {
    const z = f64x2.div(f64x2.abs(f64x2.sub(v128.load(at), f64x2.splat(y))), f64x2.splat(bandwidth));
    const half = f64x2.mul(f64x2.splat(0.5), f64x2.sub(closest, z));
    total = f64x2.add(total, exponential(f64x2.mul(half, f64x2.add(closest, z))));
  }
  return f64x2.extract_lane(total, 0) + f64x2.extract_lane(total, 1);
}
