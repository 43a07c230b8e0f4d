import { logGamma } from "./gamma.js";

export const EULER = 0.5772156649015329;

/** ζ(k) / k, from k = 24 down to 2. */
const SERIES = [
  0.04166666915034121, 0.04347826605304026, 0.04545455629320467, 0.047619070330142226, 0.05000004769810169,
  0.05263167937961666, 0.055555767627403614, 0.058823978658684585, 0.06250095514121304, 0.06666870588242046,
  0.07143294629536133, 0.0769325164113522, 0.083353840546109, 0.09095401714582904, 0.1000994575127818,
  0.11133426586956469, 0.12550966952474304, 0.1440498967688461, 0.1695571769974082, 0.20738555102867398,
  0.27058080842778454, 0.40068563438653143, 0.8224670334241132,
];

/** (ln Γ(1 - x) - EULER x) / x² for x < 1: what is left of ln Γ beyond its tangent at 1, with all its digits near x = 0. */
export function logGammaCurvature(x: number): number {
  if (Math.abs(x) > 0.2) return (logGamma(1 - x) - EULER * x) / (x * x);
  let total = 0;
  for (let i = 0; i < SERIES.length; i++) total = total * x + SERIES[i];
  return total;
}
