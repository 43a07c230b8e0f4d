import { logistic, logit } from "../numeric/arithmetic.js";
import { combine } from "./linear.js";
import { fixedValue, type Problem, parameterOf } from "./problem.js";
import { edgesOf, supportOf } from "./support.js";
import { at, same, type Term } from "./term.js";
import { meanOf, plainTrend, robustTrend, rootMeanSquare, type Trend } from "./trend.js";

/** A family's free parameters at one guess from the data. */
export interface Start {
  readonly terms: readonly Term[];
  /** The size of a typical error, in the units of y. */
  readonly spread: number;
}

const positive = (name: string, value: number): Term => ({ name, link: Math.exp, start: [Math.log(value)] });
const lowest = (values: Float64Array): number => values.reduce((a, b) => Math.min(a, b));

/** One start for each rough regression that leaves any spread. */
function fromTrends({ predictors }: Problem, values: Float64Array, start: (trend: Trend) => Start[]): Start[] {
  const trends = [plainTrend, robustTrend].map((fit) => fit(values, predictors.location.columns));
  const varied = trends.filter(({ spread }) => spread > 0);
  return (varied.length > 0 ? varied : [{ ...trends[0], spread: 1 }]).flatMap(start);
}

/** The terms besides location and scale. The CRPS needs a finite mean, so there df stays above 1 and a shape below 1. */
function shapeTerms({ family, rule }: Problem): Term[] {
  const crps = rule === "crps";
  if (parameterOf(family, "df")) return [{ name: "df", link: (eta) => Number(crps) + Math.exp(eta), start: [2] }];
  if (!parameterOf(family, "shape")) return [];
  return [{ name: "shape", link: crps ? (eta) => -Math.expm1(-eta) : same, start: [0], unit: 0.5 }];
}

/** A mass is free if observations lie on its edge: several, if the edge was set from them. Otherwise it stays 0. */
function massTerms(problem: Problem): Term[] {
  const { y } = problem;
  return edgesOf(problem).flatMap(({ edge, mass }) => {
    const end = fixedValue(problem, edge);
    if (!mass || end === undefined) return [];
    const count = y.filter((x, i) => x === at(end, i)).length;
    const least = problem.pinned?.includes(edge) ? 2 : 1;
    return count < least ? [] : [{ name: mass, link: logistic, start: [logit(count / (y.length + 1))] }];
  });
}

function locationScaleStarts(problem: Problem): Start[] {
  const { y, family, rule } = problem;
  const logarithmic = parameterOf(family, "locationlog") !== undefined;
  const location = parameterOf(family, "location", "locationlog")?.name ?? "location";
  const scale = parameterOf(family, "scale", "scalelog")?.name;
  const known = fixedValue(problem, location);
  const values = (logarithmic ? y.map(Math.log) : y).map((x, i) => x - at(known ?? 0, i));
  const shifted = edgesOf(problem)[0]?.edge === location;
  const masses = massTerms(problem);
  return fromTrends(problem, values, ({ coefficients: [centre, ...slopes], residuals, spread: own }) => {
    const spread = known === undefined ? own : Math.hypot(own, centre);
    const width = logarithmic && rule === "crps" ? Math.min(spread, 0.7) : spread;
    const intercept = shifted ? centre + Math.max(lowest(residuals), -2 * spread) : centre;
    // A fixed shape can leave observations outside the support at the usual scale, so a wide start stands by.
    const widths = fixedValue(problem, "shape") === undefined ? [width] : [width, 4 * width * Math.sqrt(y.length)];
    return widths.map((size) => ({
      spread: logarithmic ? Math.exp(meanOf(y.map(Math.log))) * spread : spread,
      terms: [
        { name: location, link: same, start: [intercept, ...slopes], unit: spread, role: "location" },
        ...(scale
          ? [{ ...positive(scale, size), role: "scale" as const }]
          : [positive("scale1", size), positive("scale2", size)]),
        ...shapeTerms(problem),
        ...masses,
      ],
    }));
  });
}

/** The families with ln mean = a0 + a·x, by moments of the observations with their trend divided out. */
function logMeanStarts(problem: Problem): Start[] {
  const { y, family, predictors } = problem;
  const [name] = family.names;
  const { columns } = predictors.location;
  const floor = lowest(y.map((x) => x || Infinity)) / 2;
  const [, ...trend] = plainTrend(
    y.map((x) => Math.log(x || floor)),
    columns,
  ).coefficients;
  return (trend.length > 0 ? [trend, trend.map(() => 0)] : [trend]).map((slopes) => {
    const level = combine(y.length, columns.slice(1), slopes).map((eta, i) => y[i] / Math.exp(eta));
    const mean = meanOf(level);
    const variation = rootMeanSquare(level.map((x) => x / mean - 1)) || 1;
    const base = { start: [Math.log(mean), ...slopes], unit: Math.min(1, variation), role: "location" as const };
    const rate = { ...base, name: "rate", link: (eta: number) => Math.exp(-eta) };
    const size = 1 / Math.max(variation ** 2 - 1 / mean, 0.1 / mean);
    const gamma = [positive("shape", variation ** -2), { ...rate, times: "shape" }];
    const terms: Record<string, Term[]> = {
      exp: [{ ...rate, unit: 1 }],
      gamma,
      csg0: [...gamma, positive("shift", 0.1 * mean)],
      nbinom: [positive("size", size), { ...base, name: "mu", link: Math.exp }],
      pois: [{ ...base, name: "lambda", link: Math.exp, unit: Math.min(1, mean ** -0.5) }],
    };
    return { terms: terms[name], spread: mean * variation };
  });
}

function binomialStarts({ y, fixed }: Problem): Start[] {
  const size = meanOf(y.map((_, i) => at(fixed.size, i)));
  const prob = meanOf(y) / size;
  const spread = Math.sqrt(size * prob * (1 - prob));
  return [
    {
      spread,
      terms: [{ name: "prob", link: logistic, start: [logit(prob)], unit: Math.min(1, 1 / spread), role: "location" }],
    },
  ];
}

function betaStarts(problem: Problem): Start[] {
  const [lower, upper] = supportOf(problem);
  const shares = problem.y.map((x, i) => (x - at(lower, i)) / (at(upper, i) - at(lower, i)));
  const mean = meanOf(shares);
  const sd = rootMeanSquare(shares.map((x) => x - mean)) || 0.1;
  const total = Math.max((mean * (1 - mean)) / sd ** 2 - 1, 0.1);
  const terms = [positive("shape1", mean * total), positive("shape2", (1 - mean) * total)];
  return [{ terms, spread: sd * (at(upper, 0) - at(lower, 0)) }];
}

function uniformStarts(problem: Problem): Start[] {
  const [min, max] = [lowest(problem.y), -lowest(problem.y.map((x) => -x))];
  const edge = (name: string, value: number): Term => ({ name, link: same, start: [value], unit: max - min });
  return [{ spread: max - min, terms: [edge("min", min), edge("max", max), ...massTerms(problem)] }];
}

/** Components on equal shares of the sorted data, on equal parts of its range, and about one centre with unlike widths. */
function mixtureStarts({ y, components }: Problem): Start[] {
  const sorted = y.slice().sort();
  const mean = meanOf(y);
  const sd = rootMeanSquare(y.map((x) => x - mean));
  const guesses: ((share: number) => [number, number])[] = [
    (share) => [sorted[Math.floor(share * y.length)], sd / components],
    (share) => [sorted[0] + share * (sorted[y.length - 1] - sorted[0]), sd / components],
    (share) => [mean, 2 * share * sd],
  ];
  return guesses.map((guess) => ({
    spread: sd,
    terms: Array.from({ length: components }, (_, component): Term[] => {
      const [m, s] = guess((component + 0.5) / components);
      const weight = component > 0 ? [positive("w", 1)] : [];
      const terms = [{ name: "m", link: same, start: [m], unit: s }, positive("s", s), ...weight];
      return terms.map((term) => ({ ...term, component }));
    }).flat(),
  }));
}

const SPECIAL: Record<string, (problem: Problem) => Start[]> = {
  beta: betaStarts,
  binom: binomialStarts,
  csg0: logMeanStarts,
  exp: logMeanStarts,
  gamma: logMeanStarts,
  hyper: () => [{ terms: [], spread: 1 }],
  mixnorm: mixtureStarts,
  nbinom: logMeanStarts,
  pois: logMeanStarts,
  unif: uniformStarts,
};

/** Guesses from the data. All have the same terms, which include those that the caller has fixed. */
export function startsOf(problem: Problem): Start[] {
  return (SPECIAL[problem.family.names[0]] ?? locationScaleStarts)(problem);
}
