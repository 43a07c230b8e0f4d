/** Writes one vector of counts into `counts` from `start`, where they must be 0. The shares need not sum exactly to 1. */
export type MultinomialSampler = (shares: Float64Array, counts: Float64Array, start: number) => void;

/** Up to this total, placing each case is quicker than drawing each category's count. */
const FEW = 12;

/** A binomial count by inversion, outward from the mode, which takes about as many steps as its standard deviation. */
function binomialCount(n: number, p: number, logFactorials: Float64Array, uniform: number): number {
  if (n === 0 || p <= 0) return 0;
  if (p >= 1) return n;
  const mode = Math.min(n, Math.floor((n + 1) * p));
  const ways = logFactorials[n] - logFactorials[mode] - logFactorials[n - mode];
  const odds = p / (1 - p);
  let up = Math.exp(ways + mode * Math.log(p) + (n - mode) * Math.log1p(-p));
  let down = up;
  let left = uniform - up;
  for (let step = 1; left >= 0 && up + down > 0; step++) {
    up = mode + step <= n ? (up * odds * (n - mode - step + 1)) / (mode + step) : 0;
    left -= up;
    if (left < 0) return mode + step;
    down = mode - step >= 0 ? (down * (mode - step + 1)) / (odds * (n - mode + step)) : 0;
    left -= down;
    if (left < 0) return mode - step;
  }
  return mode;
}

/** Gives the function that draws multinomial counts with this total. */
export function multinomialSampler(total: number, random: () => number): MultinomialSampler {
  const logFactorials = new Float64Array(total + 1);
  for (let n = 2; n <= total; n++) logFactorials[n] = logFactorials[n - 1] + Math.log(n);
  return (shares, counts, start) => {
    const last = shares.length - 1;
    let mass = 0;
    for (let k = 0; k <= last; k++) mass += shares[k];
    if (total <= FEW) {
      for (let n = 0; n < total; n++) {
        let k = 0;
        for (let left = random() * mass - shares[0]; left >= 0 && k < last; left -= shares[k]) k++;
        counts[start + k]++;
      }
      return;
    }
    let left = total;
    for (let k = 0; k < last && left > 0; k++) {
      counts[start + k] = binomialCount(left, shares[k] / mass, logFactorials, random());
      left -= counts[start + k];
      mass -= shares[k];
    }
    counts[start + last] = left;
  };
}
