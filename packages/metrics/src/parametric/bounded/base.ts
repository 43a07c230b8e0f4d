/** A standard distribution, symmetric about its one mode at 0, with density f: all that bounding it takes. */
export interface Base {
  /** The order from which moments are infinite: df for Student's t, and infinite for light tails. */
  readonly tailIndex: number;
  /** ln f(0). */
  readonly logPeak: number;
  /** ln(f(x + d) / f(x)) for x and d of one sign, accurate however far out x is. */
  logRatio(x: number, d: number): number;
  /** f'(x) / f(x). */
  slope(x: number): number;
  /** P(X > x) / f(x) for finite x >= 0. */
  mills(x: number): number;
  /** K(x), the integral of t f(t) from a finite x to infinity. */
  moment(x: number): number;
  /** The integral of 2 K(t) f(t) from x to infinity; from minus infinity, it is E|X - X'| / 2. */
  spread(x: number): number;
}

export function logDensity(base: Base, x: number): number {
  return base.logPeak + base.logRatio(0, x);
}

/** P(X > x). */
export function survival(base: Base, x: number): number {
  if (x === 0) return 0.5;
  const beyond = Number.isFinite(x) ? Math.exp(logSurvival(base, Math.abs(x))) : 0;
  return x > 0 ? beyond : 1 - beyond;
}

/** ln P(X > x), for finite x. */
export function logSurvival(base: Base, x: number): number {
  return x < 0 ? Math.log1p(-survival(base, -x)) : logDensity(base, x) + Math.log(base.mills(x));
}
