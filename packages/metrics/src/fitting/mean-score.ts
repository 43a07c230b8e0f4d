import { crpsGradient } from "../parametric/derivatives/index.js";
import type { Kernel } from "../parametric/family.js";
import { evaluate, scoreTask } from "../parametric/rule.js";
import type { Objective } from "./bfgs.js";
import { combine, dot } from "./linear.js";
import { FIT, type Problem } from "./problem.js";
import type { Start } from "./starts.js";
import { edgesOf } from "./support.js";
import { assemble, at, type Term, type Values } from "./term.js";
import { meanOf } from "./trend.js";

/** The step of a central difference, in units of its term: near the cube root of the machine's precision. */
const STEP = 1e-5;

/** The mean score as a function of standardised coordinates, whose origin is the start. */
export interface MeanScore extends Objective {
  readonly terms: readonly Term[];
  /** The term of each coordinate. */
  readonly owners: readonly Term[];
  /** Each term's coefficients on its basis. */
  coefficients(point: Float64Array): number[][];
  parameters(point: Float64Array): Values;
}

export function meanScore(problem: Problem, { terms, spread }: Start): MeanScore {
  const { y, family, rule, fixed, components, predictors } = problem;
  const task = scoreTask(family, rule, FIT);
  const scoreUnit = rule === "crps" ? spread : 1;
  const bases = terms.map(({ role }) => (role ? predictors[role].columns : predictors.location.columns.slice(0, 1)));
  const owners = terms.flatMap((term, k) => bases[k].map(() => term));
  const analytic = rule === "crps" ? crpsGradient(family.names[0]) : undefined;
  const peaked = rule === "logs" && ["lapl", "llapl", "2pexp"].includes(family.names[0]);
  const weighted = edgesOf(problem).filter(({ mass }) => mass && fixed[mass]);
  const kinked = owners.flatMap(({ name, role }, k) =>
    (peaked && role === "location") || weighted.some(({ edge }) => edge === name) ? [k] : [],
  );

  const coefficients = (point: Float64Array): number[][] =>
    terms.map((term, k) =>
      bases[k].map((_, j) => (term.start[j] ?? 0) + (term.unit ?? 1) * point[owners.indexOf(term) + j]),
    );
  const etasAt = (point: Float64Array): Values[string][] =>
    coefficients(point).map((own, k) => (own.length > 1 ? combine(y.length, bases[k], own) : own[0]));
  const scores = (etas: Values[string][], kernel: Kernel = task.kernel): Float64Array =>
    evaluate(family, { ...task, kernel }, y, assemble(terms, etas, fixed, components)) as Float64Array;

  /** The derivative of each case's score by one term. Differences are taken case by case, which spares them the rounding of a sum. */
  function slopes(etas: Values[string][], k: number): Float64Array {
    const { role, unit = 1 } = terms[k];
    const eta = etas[k];
    if (analytic && role === "location") return scores(etas, analytic.dloc);
    if (analytic && role === "scale") return scores(etas, analytic.dscale).map((x, i) => x * Math.exp(at(eta, i)));
    const [above, below] = [STEP * unit, -STEP * unit].map((step) =>
      typeof eta === "number" ? eta + step : eta.map((x) => x + step),
    );
    const [up, down] = [above, below].map((moved) => scores(etas.map((own, j) => (j === k ? moved : own))));
    return up.map((x, i) => (x - down[i]) / (at(above, i) - at(below, i)));
  }

  return {
    terms,
    owners,
    coefficients,
    parameters: (point) => assemble(terms, etasAt(point), fixed, components),
    value: (point) => meanOf(scores(etasAt(point))) / scoreUnit,
    gradient(point) {
      const etas = etasAt(point);
      const parts = terms.flatMap(({ unit = 1 }, k) => {
        const byCase = slopes(etas, k);
        return bases[k].map((column) => (dot(column, byCase) / y.length) * (unit / scoreUnit));
      });
      return Float64Array.from(parts);
    },
    // A central difference is the exact slope of the score with its kinks rounded off over one step.
    slack: kinked.length > 0 ? STEP : 0,
    kinked,
  };
}
