/** A cdf at the distinct values of a forecast's quantiles. It jumps at a knot where `atOrBelow` exceeds `below`. */
export interface Steps {
  /** Lowest first. */
  readonly knots: Float64Array;
  /** P(X < knot). */
  readonly below: Float64Array;
  /** P(X <= knot). */
  readonly atOrBelow: Float64Array;
}

/** Neighbouring quantiles that are less than this apart count as one value in forecast hubs. */
export const HUB_TIE = 1e-6;
/** Only equal quantiles are less than this apart. */
export const EXACT_TIE = Number.MIN_VALUE;

/**
 * Merges quantiles that are less than `tie` apart into atoms, each with the span of its levels as its mass. An atom at an
 * end reaches to 0 or 1.
 */
export function stepsOf(levels: Float64Array, values: Float64Array, tie: number): Steps {
  const [knots, below, atOrBelow]: number[][] = [[], [], []];
  for (let first = 0, end = 1; first < values.length; first = end++) {
    // The mean is measured from the first value, so that equal values keep their value exactly.
    let excess = 0;
    for (; end < values.length && values[end] - values[end - 1] < tie; end++) excess += values[end] - values[first];
    const tied = end - first > 1;
    knots.push(values[first] + excess / (end - first));
    below.push(tied && first === 0 ? 0 : levels[first]);
    atOrBelow.push(tied && end === values.length ? 1 : levels[end - 1]);
  }
  if (knots.length === 1)
    return { knots: Float64Array.from(knots), below: Float64Array.of(0), atOrBelow: Float64Array.of(1) };
  if (knots.length > 2)
    return {
      knots: Float64Array.from(knots),
      below: Float64Array.from(below),
      atOrBelow: Float64Array.from(atOrBelow),
    };
  const outer = atOrBelow[0] + (1 - below[1]);
  // The levels 0 and 1 alone favour neither value.
  const share = outer > 0 ? atOrBelow[0] / outer : 0.5;
  return { knots: Float64Array.from(knots), below: Float64Array.of(0, share), atOrBelow: Float64Array.of(share, 1) };
}
