// The Poisson, negative binomial and binomial distributions are one class (Panjer, 1981), with variance
// mean (1 + kappa mean): kappa is 0, 1 / size and -1 / size. They share one CRPS, whose cost does not grow with the counts.

/** The integrands are analytic within π/4 of the real line, so the trapezoid rule errs by about exp(-π² / (2 STEP)). */
const STEP = 0.125;

/**
 * E|X - X'| / 2 for independent X and X'; or, if `minimum`, E min(X, X'), which is the mean less that. By Parseval's
 * identity they are the integrals over v > 0 of 1 - |φ|² and of |1 - φ|², times cosh(v) / 2π, where φ is the characteristic
 * function at t and sin(t / 2) = 1 / cosh v. This stands for the Bessel and hypergeometric functions of the closed forms
 * (Wei and Held, 2014), which overflow at large means.
 */
function pairExpectation(mean: number, kappa: number, minimum: boolean): number {
  const odds = kappa * mean;
  const twoSd = 2 * Math.sqrt(mean * (1 + odds));
  // Past this cosh v, the terms are a geometric series to double precision.
  const end = 3e5 * Math.max(1, twoSd, 2 * odds);
  let total = 0;
  for (let v = 0; ; v += STEP) {
    const cosh = Math.cosh(v);
    const square = (twoSd / cosh) ** 2;
    const logPower = kappa === 0 ? -square : -Math.log1p(Math.max(kappa * square, -1)) / kappa;
    let term: number;
    if (minimum) {
      const sine = (2 * Math.tanh(v)) / cosh;
      const phase = kappa === 0 ? mean * sine : Math.atan2(odds * sine, 1 + (2 * odds) / cosh / cosh) / kappa;
      term = cosh * (Math.expm1(logPower / 2) ** 2 + 4 * Math.exp(logPower / 2) * Math.sin(phase / 2) ** 2);
    } else term = -cosh * Math.expm1(logPower);
    total += v === 0 ? term / 2 : term;
    if (!(cosh < end)) return ((total + term / Math.expm1(STEP)) * STEP) / (2 * Math.PI);
  }
}

/** A member of the class. Its functions take a point, the size and the family's own parameter. */
export interface Panjer {
  cdf(x: number, size: number, parameter: number): number;
  /** E[X; X <= x + 1] / mean, which is the cdf of another member. */
  biasedCdf(x: number, size: number, parameter: number): number;
  logs(x: number, size: number, parameter: number): number;
}

/** The CRPS, E|X - y| - E|X - X'| / 2. A binomial's `prob` must be 1/2 at most. */
export function panjerCrps(
  { cdf, biasedCdf, logs }: Panjer,
  y: number,
  size: number,
  parameter: number,
  mean: number,
  kappa: number,
): number {
  if (mean === 0 || !Number.isFinite(y)) return Math.abs(y);
  const k = Math.floor(y);
  const sign = 2 * cdf(k, size, parameter) - 1;
  if (logs(0, size, parameter) < 0.1) {
    // With nearly all the mass at 0, the score there is far below the mean, so it is measured from 0 and not from the mean.
    const partialMean = mean * biasedCdf(k - 1, size, parameter);
    return y * sign - 2 * partialMean + pairExpectation(mean, kappa, true);
  }
  const mass = Math.exp(-logs(k, size, parameter));
  const shortfall = mass > 0 ? mass * mean * (1 + kappa * k) : 0;
  return (y - mean) * sign + 2 * shortfall - pairExpectation(mean, kappa, false);
}
