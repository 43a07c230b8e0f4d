import { describe } from "../input/describe.js";
import { evaluate, scoreTask } from "../parametric/rule.js";
import { type Minimum, minimise } from "./bfgs.js";
import { combine, largest } from "./linear.js";
import { type MeanScore, meanScore } from "./mean-score.js";
import { FIT, fixedValue, type Problem, parameterOf, ROLES } from "./problem.js";
import { type Start, startsOf } from "./starts.js";
import { supportOf } from "./support.js";
import { at, same, type Term, type Values } from "./term.js";
import { middleOf, plainTrend } from "./trend.js";

export interface Estimate {
  readonly terms: readonly Term[];
  /** For each term, its intercept and the coefficients of its predictors. */
  readonly coefficients: readonly Float64Array[];
  readonly iterations: number;
  /** A parameter that did not come to a minimum. */
  readonly unsettled?: string;
}

/** The parameters that move with the data when those are shifted. */
const POSITIONS = ["location", "lower", "upper", "min", "max", "m"];

/** Moves the data to 0 where the family allows it, so that a large mean costs no digits. */
function centre(problem: Problem): { centred: Problem; moves: (name: string) => number } {
  const { y, family, fixed } = problem;
  const shiftable = family.mixture || parameterOf(family, "location", "min");
  const middle = middleOf(y);
  // Rounding must not move an observation onto an end of the support, where it would count as censored.
  const merges = (end: Values[string]): boolean =>
    y.some((x, i) => x !== at(end, i) && x - middle === at(end, i) - middle);
  const shift = shiftable && family.names[0] !== "beta" && !supportOf(problem).some(merges) ? middle : 0;
  const moves = (name: string): number =>
    POSITIONS.some((position) => parameterOf(family, position) === parameterOf(family, name)) ? shift : 0;
  const moved = Object.entries(fixed).map(([name, value]) => {
    const by = moves(name);
    return [name, typeof value === "number" ? value - by : value.map((x) => x - by)];
  });
  return { centred: { ...problem, y: y.map((x) => x - shift), fixed: Object.fromEntries(moved) }, moves };
}

function checkRoles(problem: Problem, terms: readonly Term[]): void {
  for (const role of ROLES) {
    if (problem.predictors[role].keys.length === 0) continue;
    const term = terms.find((term) => term.role === role);
    if (!term) {
      const family = describe(problem.family.names[0]);
      throw new RangeError(`${FIT}: ${family} takes no ${role} predictors. Leave them out, or choose another family.`);
    }
    if (fixedValue(problem, term.name) !== undefined)
      throw new RangeError(
        `${FIT}: ${describe(term.name)} is fixed and has ${role} predictors. Give one or the other.`,
      );
  }
}

/** Throws if the data cannot determine the free parameters. */
function checkInformation(problem: Problem, { terms, owners }: MeanScore): void {
  const { y, predictors } = problem;
  if (owners.length > y.length) {
    throw new RangeError(
      `${FIT}: there are ${owners.length} values to estimate from ${y.length} observations. Give more data, or fit less.`,
    );
  }
  const spreads = terms.some(({ role }) => role !== "location");
  const onEdge = supportOf(problem).some((end) => y.every((x, i) => x === at(end, i)));
  const constant = y.every((x) => x === y[0]);
  if (terms.length > 0 && (onEdge || (spreads && constant))) {
    const state = constant ? "constant" : "always at one end of the support";
    throw new RangeError(`${FIT}: y is ${state}. Give observations that vary.`);
  }
  const linear = terms.some(({ role, link }) => role === "location" && link === same);
  if (spreads && linear && plainTrend(y, predictors.location.columns).spread < 1e-14 * largest(y))
    throw new RangeError(
      `${FIT}: the location predictors give y exactly, which leaves no spread to fit. Is y among them?`,
    );
}

function refuseStart({ family, rule, y }: Problem, objective: MeanScore, given: Problem): never {
  const parameters = objective.parameters(new Float64Array(objective.owners.length));
  const scores = evaluate(family, scoreTask(family, rule, FIT, true), y, parameters) as Float64Array;
  const i = Math.max(
    0,
    scores.findIndex((score) => !Number.isFinite(score)),
  );
  throw new RangeError(
    `${FIT}: y[${i}] is ${given.y[i]}, which has no finite score in this family. Check it, and the values in "fixed".`,
  );
}

/** A mixture's likelihood grows without end as a component shrinks onto one point, so there any true minimum wins. */
function isBetter(run: Minimum, best: Minimum, gain: number, mixture: boolean): boolean {
  if ((run.unsettled === undefined) === (best.unsettled === undefined)) return gain > 0;
  const settled = run.unsettled === undefined;
  return mixture || Math.abs(gain) < 1e-9 ? settled : gain > 0;
}

/** Minimises from the best start, and from the others if that fails or the family is a mixture. */
export function search(problem: Problem): Estimate {
  const { centred, moves } = centre(problem);
  const starts = startsOf(centred);
  checkRoles(problem, starts[0].terms);
  const free = ({ terms }: Start): Term[] => terms.filter(({ name }) => fixedValue(problem, name) === undefined);
  const candidates = starts.map((start) => {
    const objective = meanScore(centred, { ...start, terms: free(start) });
    const origin = new Float64Array(objective.owners.length);
    const unit = problem.rule === "crps" ? start.spread / starts[0].spread : 1;
    return { objective, origin, unit, score: objective.value(origin) * unit };
  });
  checkInformation(problem, candidates[0].objective);
  const usable = candidates.filter(({ score }) => Number.isFinite(score)).sort((a, b) => a.score - b.score);

  let best: (Minimum & { objective: MeanScore; score: number }) | undefined;
  for (const { objective, origin, unit } of usable) {
    const run = minimise(objective, origin);
    const score = run.value * unit;
    if (!best || isBetter(run, best, best.score - score, problem.components > 0)) best = { ...run, objective, score };
    if (best.unsettled === undefined && problem.components === 0) break;
  }
  if (!best) refuseStart(centred, candidates[0].objective, problem);

  const { objective, point, iterations, unsettled } = best;
  const coefficients = objective.coefficients(point).map((own, k) => {
    const { role, name } = objective.terms[k];
    const raw = role ? combine(own.length, problem.predictors[role].recipes, own) : Float64Array.from(own);
    raw[0] += moves(name);
    return raw;
  });
  const name = unsettled === undefined ? undefined : objective.owners[unsettled].name;
  return { terms: objective.terms, coefficients, iterations, unsettled: name };
}
