/**
 * (z + 4) exp(z² / 2) P(Z > z) for 0 <= z <= 39, as a polynomial in (z - 4) / (z + 4), highest power first. It
 * interpolates 50-digit values at 23 Chebyshev nodes.
 */
const SCALED_TAIL = [
  -9.653425420228504e-10, 7.26954547902669e-11, 1.392402399350171e-8, 1.457859334703646e-8, -7.63808205349045e-8,
  -1.5426320536771075e-7, 2.6368248576407624e-7, 1.0198048518135172e-6, -6.25132104047868e-7, -5.918892731763236e-6,
  7.150055959216099e-7, 3.5144181157760973e-5, -1.9078665316613576e-6, -0.0002310948183193762, 0.00013334425401904912,
  0.0016308184418903596, -0.0034796923622425332, -0.007540188965593059, 0.06039657489069947, -0.18652185795969417,
  0.38713740074221886, -0.6078966419718917, 0.7552851304157515,
];

/** Beyond this distance, the tail is below the smallest double. */
const UNDERFLOW = 39;

/** ln sqrt(2 pi). */
export const LOG_SQRT_TWO_PI = 0.9189385332046728;
const SQRT_TWO_PI = 2.5066282746310007;
export const INVERSE_SQRT_PI = 0.5641895835477563;

/** exp(-z² / 2). Rounding z² would cost z² / 2 units in the last place, so z is split into a part with an exact square and a rest. */
function gaussian(z: number): number {
  const head = Math.fround(z);
  const rest = 0.5 * (z - head) * (z + head);
  return Math.exp(-0.5 * head * head) * (1 - rest * (1 - rest * (0.5 - rest / 6)));
}

/** exp(z² / 2) P(Z > z) for 0 <= z <= 39. */
function scaledTail(z: number): number {
  const t = (z - 4) / (z + 4);
  let scaled = 0;
  for (let i = 0; i < SCALED_TAIL.length; i++) scaled = scaled * t + SCALED_TAIL[i];
  return scaled / (z + 4);
}

function upperTail(z: number): number {
  return z > UNDERFLOW ? 0 : scaledTail(z) * gaussian(z);
}

/** The standard normal cdf, to a relative error near 1e-15 until it underflows. For the upper tail, pass -z. */
export function normalCdf(z: number): number {
  if (z === 0) return 0.5;
  return z < 0 ? upperTail(-z) : 1 - upperTail(z);
}

/** The standard normal density. */
export function normalDensity(z: number): number {
  return Math.abs(z) > UNDERFLOW ? 0 : gaussian(z) / SQRT_TWO_PI;
}

/** Beyond this distance, E|Z - z| is |z| to the last digit. */
const FAR = 8.5;
/** Within 1 / 256 of a knot, the first term that the series leaves out is below 2e-17. */
const KNOTS_PER_UNIT = 128;
const TERMS = 6;

let distanceSeries: Float64Array | undefined;

/**
 * The Taylor coefficients of g(a) = E|Z - a| at each knot. g' is 1 - 2 P(Z > a), and g'' twice the density, whose
 * derivatives follow the recurrence of the Hermite polynomials.
 */
function expandDistance(): Float64Array {
  const series = new Float64Array((FAR * KNOTS_PER_UNIT + 1) * TERMS);
  for (let at = 0; at < series.length; at += TERMS) {
    const a = at / TERMS / KNOTS_PER_UNIT;
    const [tail, density] = [normalCdf(-a), normalDensity(a)];
    series.set([a + 2 * (density - a * tail), 1 - 2 * tail, density], at);
    for (let n = 3; n < TERMS; n++)
      series[at + n] = -(a * series[at + n - 1] + ((n - 3) * series[at + n - 2]) / (n - 1)) / n;
  }
  return series;
}

/** E|Z - z| for a standard normal Z. It is the CRPS's whole cost, so it comes from a table and takes no exponential. */
export function normalDistance(z: number): number {
  const a = Math.abs(z);
  if (!(a <= FAR)) return a;
  distanceSeries ??= expandDistance();
  const knot = (a * KNOTS_PER_UNIT + 0.5) | 0;
  const offset = a - knot / KNOTS_PER_UNIT;
  const c = distanceSeries;
  const at = (knot * TERMS) | 0;
  // In two halves, which the processor works on at once. "| 0" spares each index a check for overflow.
  const low = c[at] + offset * (c[(at + 1) | 0] + offset * c[(at + 2) | 0]);
  const high = c[(at + 3) | 0] + offset * (c[(at + 4) | 0] + offset * c[(at + 5) | 0]);
  return low + offset * offset * offset * high;
}

/** The standard normal quantile, to near double precision. For the upper tail, negate the quantile of its probability. */
export function normalQuantile(p: number): number {
  if (p > 0.5) return -normalQuantile(1 - p);
  if (!(p > 0)) return p === 0 ? -Infinity : NaN;
  if (p > 0.49) {
    // The Maclaurin series keeps the relative accuracy that a search on the cdf would lose near 0.
    const u = SQRT_TWO_PI * (p - 0.5);
    const v = u * u;
    return u * (1 + v * (1 / 6 + v * (7 / 120 + v * (127 / 5040 + (v * 4369) / 362880))));
  }
  // Newton's method on the logarithm of the tail, which is concave, converges from any start.
  const logP = Math.log(p);
  let z = Math.sqrt(-2 * logP) - 1;
  for (let step = 1; Math.abs(step) > 1e-9 * z; z += step) {
    const scaled = scaledTail(z);
    step = (Math.log(scaled) - 0.5 * z * z - logP) * scaled * SQRT_TWO_PI;
  }
  return -z;
}
