import { describe, mistake } from "../input/describe.js";
import { FIT, fixedValue, type Problem, parameterOf } from "./problem.js";
import { at, type Values } from "./term.js";

const COUNTS = ["binom", "hyper", "nbinom", "pois"];
const LOGARITHMIC = ["llapl", "llogis", "lnorm"];
/** The families whose location is the lower end of their support. */
const SHIFTED = ["exp2", "expM", "gpd"];

/** The parameters that are the lower and the upper end of a family's support, and the masses on them. */
export function edgesOf({ family }: Problem): { edge: string; mass?: string; side: -1 | 1 }[] {
  const lower = parameterOf(family, SHIFTED.includes(family.names[0]) ? "location" : "lower", "min");
  const upper = parameterOf(family, "upper", "max");
  return [
    ...(lower ? [{ edge: lower.name, mass: parameterOf(family, "lmass", "mass")?.name, side: -1 as const }] : []),
    ...(upper ? [{ edge: upper.name, mass: parameterOf(family, "umass")?.name, side: 1 as const }] : []),
  ];
}

/** Whether an edge is a bound, which is never estimated. */
const isBound = (edge: string): boolean => edge === "lower" || edge === "upper";

/** The ends of the support, as far as they are known before the fit. */
export function supportOf(problem: Problem): [Values[string], Values[string]] {
  const { family, fixed } = problem;
  const [name] = family.names;
  if (name === "hyper") {
    const ends = (end: (m: number, n: number, k: number) => number): Float64Array =>
      problem.y.map((_, i) => end(at(fixed.m, i), at(fixed.n, i), at(fixed.k, i)));
    return [ends((_m, n, k) => Math.max(0, k - n)), ends((m, _n, k) => Math.min(m, k))];
  }
  if ([...COUNTS, ...LOGARITHMIC, "exp", "gamma", "csg0"].includes(name))
    return [0, name === "binom" ? fixed.size : Infinity];
  const [lower = -Infinity, upper = Infinity] = edgesOf(problem).map(
    ({ edge }) => fixedValue(problem, edge) ?? (isBound(edge) ? parameterOf(family, edge)?.default : undefined),
  );
  return [lower, upper];
}

/** Throws at an observation that the family cannot give, or at which its likelihood has no maximum. */
export function checkSupport(problem: Problem): void {
  const { y, family, rule } = problem;
  const [name] = family.names;
  const [lower, upper] = supportOf(problem);
  const whole = COUNTS.includes(name);
  const isUncensored = ["gamma", "beta"].includes(name) || (name === "csg0" && problem.fixed.shift === 0);
  const open = LOGARITHMIC.includes(name) || (rule === "logs" && isUncensored);
  y.forEach((value, i) => {
    const [low, high] = [at(lower, i), at(upper, i)];
    if (!(low < high) && !whole)
      throw new RangeError(
        `${FIT}: the lower bound is ${low} and the upper is ${high}. Give a lower one below the upper.`,
      );
    if ((open ? value > low && value < high : value >= low && value <= high) && (!whole || Number.isInteger(value)))
      return;
    const support = `${whole ? "whole " : ""}numbers ${open ? `strictly between ${low} and` : `from ${low} to`} ${high}`;
    const fix = `This fit of ${describe(name)} takes ${support}. Correct the value, or choose another family.`;
    throw new RangeError(mistake(FIT, `y[${i}]`, value, fix));
  });
}

/**
 * The edges that are set at the extreme observations, where no gradient would find them. The likelihood rises until an edge
 * gets there and is 0 beyond; and under either rule, a point mass belongs where the observations tie.
 */
export function pinnedEdges(problem: Problem): Values {
  const { y, rule, predictors } = problem;
  const free = edgesOf(problem).filter(({ edge }) => !isBound(edge) && fixedValue(problem, edge) === undefined);
  if (free[0]?.edge === "location" && predictors.location.keys.length > 0) {
    if (rule === "crps" && problem.family.names[0] === "expM" && problem.fixed.mass === undefined)
      throw new TypeError(
        `${FIT}: the mass of "expM" cannot be estimated with location predictors. Give "mass" in "fixed".`,
      );
    if (rule === "crps") return {};
    throw new RangeError(
      `${FIT}: the location of ${describe(problem.family.names[0])} is the end of its support, and takes no predictors under rule "logs". Use rule "crps".`,
    );
  }
  if (free.length > 0 && y.every((x) => x === y[0]))
    throw new RangeError(`${FIT}: y is constant. Give observations that vary.`);
  const pins = free.flatMap(({ edge, mass, side }) => {
    const extreme = y.reduce((a, b) => (side * b > side * a ? b : a));
    const tied = mass && fixedValue(problem, mass) !== 0 && y.indexOf(extreme) !== y.lastIndexOf(extreme);
    return rule === "logs" || tied ? [[edge, extreme]] : [];
  });
  return Object.fromEntries(pins);
}
