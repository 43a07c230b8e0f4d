// What each of n members adds to the score of an ensemble, for n of 2 or more. Positive helps.

/** Gives the scores of `count` ensembles. `has` says whether an ensemble has a member, and none of them is empty. */
export type ScoreEnsembles = (count: number, has: (ensemble: number, member: number) => boolean) => Float64Array;

export interface Contributions {
  /** One a member. */
  readonly values: Float64Array;
  /** The variance of each that comes from sampling the subsets. It is absent where they are exact. */
  readonly variances?: Float64Array;
}

type Weighting = "subsets" | "shapley";

/** How the subsets are sampled, where there are too many to score them all. */
interface Sampling {
  readonly replicates: number;
  /** Makes a generator of uniform numbers. */
  readonly generator: () => () => number;
}

/** Up to this many members, every subset is scored. */
const MOST_ENUMERATED = 12;

/** S(all but j) - S(all). */
export function leaveOneOut(n: number, score: ScoreEnsembles): Contributions {
  const scores = score(n + 1, (ensemble, member) => ensemble !== member);
  return { values: scores.subarray(0, n).map((without) => without - scores[n]) };
}

/** The weight of a subset of the n - 1 others, by its size. Those of the subsets that are not empty sum to 1. */
function weightsBySize(n: number, weighting: Weighting): number[] {
  const counts = [1];
  for (let size = 1; size < n; size++) counts.push((counts[size - 1] * (n - size)) / size);
  return counts.map((count) => (weighting === "subsets" ? 1 / (2 ** (n - 1) - 1) : 1 / ((n - 1) * count)));
}

/** A set is a number whose bits are its members, and its score is at that number less 1. */
function enumerated(n: number, score: ScoreEnsembles, weighting: Weighting): Contributions {
  const scores = score(2 ** n - 1, (ensemble, member) => (((ensemble + 1) >> member) & 1) === 1);
  const weights = weightsBySize(n, weighting);
  const sizes = new Uint8Array(2 ** n);
  const values = new Float64Array(n);
  for (let set = 1; set < sizes.length; set++) {
    sizes[set] = sizes[set >> 1] + (set & 1);
    for (let j = 0; j < n; j++)
      if (!((set >> j) & 1)) values[j] += weights[sizes[set]] * (scores[set - 1] - scores[(set | (1 << j)) - 1]);
  }
  return { values };
}

/** An unbiased estimate for each member from one random set, which is scored with that member's place in it reversed. */
function fromRandomSet(n: number, score: ScoreEnsembles, random: () => number): Float64Array {
  const isIn = Array.from({ length: n }, () => random() < 0.5);
  const size = isIn.filter(Boolean).length;
  if (size === 0) return new Float64Array(n);
  // A lone member has no others to add to. It stays in, so that its difference is 0.
  const isReversed = (ensemble: number, member: number): boolean => ensemble === member && (size > 1 || !isIn[member]);
  const scores = score(n + 1, (ensemble, member) => isIn[member] !== isReversed(ensemble, member));
  const chanceOfOthers = 1 - 2 ** (1 - n);
  return scores.subarray(0, n).map((own, j) => (isIn[j] ? own - scores[n] : scores[n] - own) / chanceOfOthers);
}

/** An unbiased estimate for each member from one random order, in which it joins those before it. The first joins none. */
function fromRandomOrder(n: number, score: ScoreEnsembles, random: () => number): Float64Array {
  const places = new Int32Array(n);
  for (let member = 1; member < n; member++) {
    const other = Math.floor(random() * (member + 1));
    places[member] = places[other];
    places[other] = member;
  }
  const scores = score(n, (ensemble, member) => places[member] <= ensemble);
  return Float64Array.from(places, (place) => (place === 0 ? 0 : ((scores[place - 1] - scores[place]) * n) / (n - 1)));
}

function sampled(n: number, score: ScoreEnsembles, weighting: Weighting, sampling: Sampling): Contributions {
  const { replicates } = sampling;
  const [estimate, random] = [weighting === "subsets" ? fromRandomSet : fromRandomOrder, sampling.generator()];
  const estimates = Array.from({ length: replicates }, () => estimate(n, score, random));
  const values = new Float64Array(n).map((_, j) => estimates.reduce((total, own) => total + own[j], 0) / replicates);
  const squares = values.map((mean, j) => estimates.reduce((total, own) => total + (own[j] - mean) ** 2, 0));
  return { values, variances: squares.map((total) => total / (replicates * (replicates - 1))) };
}

/**
 * The sum of w(A) (S(A) - S(A with j)) over the sets A of other members that are not empty. With `"subsets"` all sets weigh
 * the same, and with `"shapley"` all sizes do. Beyond 12 members it is estimated from random sets.
 */
export function overSubsets(n: number, score: ScoreEnsembles, weighting: Weighting, sampling: Sampling): Contributions {
  return n <= MOST_ENUMERATED ? enumerated(n, score, weighting) : sampled(n, score, weighting, sampling);
}
