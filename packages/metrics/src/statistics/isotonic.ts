/** Observations in the order of their forecasts. Those of equal forecasts form a run, which gets one fitted value. */
export interface Runs {
  readonly observed: Float64Array;
  readonly weights: Float64Array;
  /** Where each run starts, and last the number of observations. */
  readonly starts: Int32Array;
}

/** The non-decreasing value for each run that has the least squared error, by pooling adjacent violators. */
export function isotonicMeans({ observed, weights, starts }: Runs): Float64Array {
  const runs = starts.length - 1;
  const [totals, masses, firsts] = [new Float64Array(runs), new Float64Array(runs), new Int32Array(runs + 1)];
  let pools = 0;
  for (let run = 0; run < runs; run++) {
    let total = 0;
    let mass = 0;
    for (let i = starts[run]; i < starts[run + 1]; i++) {
      total += weights[i] * observed[i];
      mass += weights[i];
    }
    firsts[pools] = run;
    while (pools > 0 && totals[pools - 1] / masses[pools - 1] > total / mass) {
      total += totals[--pools];
      mass += masses[pools];
    }
    totals[pools] = total;
    masses[pools++] = mass;
  }
  firsts[pools] = runs;
  const fitted = new Float64Array(runs);
  for (let pool = 0; pool < pools; pool++) fitted.fill(totals[pool] / masses[pool], firsts[pool], firsts[pool + 1]);
  return fitted;
}

/**
 * The lowest non-decreasing value for each run that has the least quantile score. Some observation is always such a
 * value, so the candidates are halved: the runs fitted above the middle one are the suffix that gains most by it. That takes
 * n log n steps, where pooling with a quantile of each pool can take n².
 */
export function isotonicQuantiles({ observed, weights, starts }: Runs, level: number): Float64Array {
  const candidates = observed.slice().sort();
  const fitted = new Float64Array(starts.length - 1);
  const settle = (first: number, end: number, low: number, high: number): void => {
    if (first === end) return;
    if (candidates[low] === candidates[high]) {
      fitted.fill(candidates[low], first, end);
      return;
    }
    const middle = (low + high) >>> 1;
    let [slope, best, split] = [0, 0, end];
    for (let run = end - 1; run >= first; run--) {
      for (let i = starts[run]; i < starts[run + 1]; i++)
        slope += weights[i] * (Number(observed[i] <= candidates[middle]) - level);
      // The margin keeps rounding from deciding a tie.
      if (slope < best - 1e-10) [best, split] = [slope, run];
    }
    settle(first, split, low, middle);
    settle(split, end, middle + 1, high);
  };
  settle(0, fitted.length, 0, candidates.length - 1);
  return fitted;
}
