import { describe, describeAll } from "../input/describe.js";
import { checkOptions } from "../input/options.js";
import type { Vector } from "../input/types.js";
import { checkLength } from "../input/vector.js";
import { namesOf } from "../parametric/parameters.js";
import { evaluate, scoreTask } from "../parametric/rule.js";
import { combine } from "./linear.js";
import { matchColumns } from "./predictors.js";
import { FIT, type FitOptions, fixedValue, type Problem, ROLES, readFixed, readProblem } from "./problem.js";
import { type Estimate, search } from "./search.js";
import { checkSupport, pinnedEdges } from "./support.js";
import { assemble, type Role, type Values } from "./term.js";
import { meanOf } from "./trend.js";

/** The predictors of new cases, and their values of any parameter that was fixed case by case. */
export type PredictOptions = Pick<FitOptions, "location" | "scale" | "fixed">;

export interface Fit {
  /** The intercept and then the slopes, of the location and of ln scale; empty for one that is absent or fixed. */
  readonly coefficients: { readonly location: number[]; readonly scale: number[] };
  /** The parameters that are the same for all cases, estimated or fixed. A mixture's have a value for each component. */
  readonly parameters: Record<string, number | Float64Array>;
  /** The mean score on the observations. */
  readonly score: number;
  /** Whether the estimates are at a local minimum of the mean score. */
  readonly converged: boolean;
  /** Why not, if they are not. */
  readonly message?: string;
  readonly iterations: number;
  /** All the parameters of new cases, as `crps` and `logs` take them. */
  predict(cases?: PredictOptions): Record<string, number | Float64Array>;
}

/** A mixture's components in the order of their means. */
function inOrder(values: Values): Values {
  const means = values.m as Float64Array;
  const order = Array.from(means.keys()).sort((a, b) => means[a] - means[b]);
  const sorted = (own: Values[string]): Values[string] =>
    typeof own === "number" ? own : own.map((_, k) => own[order[k]]);
  return Object.fromEntries(Object.entries(values).map(([name, own]) => [name, sorted(own)]));
}

function predict(problem: Problem, { terms, coefficients }: Estimate, cases?: PredictOptions): Values {
  const rule = "predict";
  checkOptions(rule, cases, ["location", "scale", "fixed"]);
  const { family, fixed, components, predictors } = problem;
  const given = readFixed(rule, family, cases?.fixed);
  const varying = Object.keys(fixed).filter((name) => components === 0 && typeof fixed[name] !== "number");
  const absent = varying.filter((name) => given[name] === undefined);
  if (absent.length > 0)
    throw new TypeError(
      `${rule}: ${describeAll(absent)} differed between the observations. Give new values in "fixed".`,
    );
  const extra = Object.keys(given).find((name) => fixed[name] === undefined || problem.pinned?.includes(name));
  if (extra !== undefined) throw new TypeError(`${rule}: ${describe(extra)} was not fixed in the fit. Leave it out.`);

  const [location, scale] = ROLES.map((role) => matchColumns(rule, role, predictors[role].keys, cases?.[role]));
  const vectors = Object.entries(components ? {} : given).flatMap(([name, values]) =>
    typeof values === "number" ? [] : [{ place: `fixed.${name}`, values }],
  );
  const all = [...location, ...scale, ...vectors];
  for (const { place, values } of all) checkLength(rule, place, values.length, all[0].values.length, "case");
  const etas = terms.map(({ role }, k) => {
    const columns = role ? { location, scale }[role].map(({ values }) => values) : [];
    const [intercept, ...slopes] = coefficients[k];
    return columns.length > 0 ? combine(columns[0].length, columns, slopes).map((x) => x + intercept) : intercept;
  });
  for (const [name, values] of Object.entries(components ? given : {}))
    if (typeof values !== "number") checkLength(rule, `fixed.${name}`, values.length, components, "component");
  const assembled = assemble(terms, etas, { ...fixed, ...given }, components);
  const exchangeable = components > 0 && Object.values(fixed).every((value) => typeof value === "number");
  const values = exchangeable ? { ...inOrder(assembled), ...given } : assembled;
  const names = family.parameters.flatMap(namesOf).filter((name) => name in values);
  return Object.fromEntries(names.map((name) => [name, values[name]]));
}

/**
 * Fits a family by the least mean CRPS or LogS (Gneiting and Raftery 2007, section 9.1). With predictors,
 * location = a0 + a·x and ln scale = b0 + b·z.
 *
 * @example fit_distribution(rain, { family: "cnorm", location: { ensemble_mean }, fixed: { lower: 0 } })
 */
export function fit_distribution(y: Vector, options: FitOptions): Fit {
  const given = readProblem(y, options);
  checkSupport(given);
  const edges = pinnedEdges(given);
  const problem = { ...given, fixed: { ...given.fixed, ...edges }, pinned: Object.keys(edges) };
  const { family, rule, components } = problem;
  const estimate = search(problem);
  const { terms, iterations, unsettled } = estimate;

  const fitted = predict(problem, estimate, { location: options.location, scale: options.scale, fixed: given.fixed });
  const score = meanOf(evaluate(family, scoreTask(family, rule, FIT), problem.y, fitted) as Float64Array);
  const converged = unsettled === undefined && Number.isFinite(score);
  const of = (role: Role): number[] => Array.from(estimate.coefficients[terms.findIndex((t) => t.role === role)] ?? []);
  const message = `The score has no clear minimum in ${unsettled ? describe(unsettled) : "the parameters"}: the best value may be at the end of its range, or the data may not determine it. Fix it, or choose a simpler family.`;
  return {
    coefficients: {
      location: edges.location === undefined ? of("location") : [fixedValue(problem, "location") as number],
      scale: of("scale"),
    },
    parameters: Object.fromEntries(Object.entries(fitted).filter(([, x]) => components > 0 || typeof x === "number")),
    score,
    converged,
    ...(converged ? {} : { message }),
    iterations,
    predict: (cases) => predict(problem, estimate, cases),
  };
}
