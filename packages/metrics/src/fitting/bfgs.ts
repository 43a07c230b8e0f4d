import { addScaled, dot, largest, solve } from "./linear.js";

/** A function to minimise, in units in which a change of 1 in a coordinate or in the value is a large one. */
export interface Objective {
  /** Not finite outside its domain. */
  value(point: Float64Array): number;
  gradient(point: Float64Array): Float64Array;
  /** By how much the value may differ from that of the function whose gradient is given. */
  readonly slack?: number;
  /** The coordinates in which the function is convex but has kinks, and so no curvature to measure. */
  readonly kinked?: readonly number[];
}

export interface State {
  readonly point: Float64Array;
  readonly value: number;
  readonly gradient: Float64Array;
}

export interface Minimum extends State {
  readonly iterations: number;
  /** A coordinate that is not at a strict local minimum; absent if all are. */
  readonly unsettled?: number;
}

const MAX_ITERATIONS = 500;
const MAX_STEP = 4;
const FLAT_GRADIENT = 1e-8;
const CURVATURE_STEP = 1e-4;
const LEAST_CURVATURE = 1e-6;
const SETTLED_STEP = 1e-4;

/**
 * A step that meets the weak Wolfe conditions, by bisection. Where values are too close to compare, slopes decide (Hager
 * and Zhang 2005).
 */
function lineSearch(objective: Objective, from: State, direction: Float64Array): State | undefined {
  const slope = dot(from.gradient, direction);
  if (!(slope < 0)) return undefined;
  const slack = (objective.slack ?? 0) + 1e-11 * (1 + Math.abs(from.value));
  const longest = MAX_STEP / largest(direction);
  let [low, high, step] = [0, Number.POSITIVE_INFINITY, Math.min(1, longest)];
  let lower: State | undefined;
  for (let trial = 0; trial < 40; trial++) {
    const point = from.point.map((x, k) => x + step * direction[k]);
    const value = objective.value(point);
    const gradient = Number.isFinite(value) && value <= from.value + slack ? objective.gradient(point) : undefined;
    const newSlope = gradient ? dot(gradient, direction) : Number.NaN;
    const fell = value < from.value + 1e-4 * step * slope - slack;
    if (gradient && Number.isFinite(newSlope) && (fell || newSlope <= -0.9 * slope)) {
      if (newSlope >= 0.9 * slope || step === longest) return { point, value, gradient };
      if (fell) lower = { point, value, gradient };
      low = step;
    } else high = step;
    step = Math.min((low + high) / 2, high === Number.POSITIVE_INFINITY ? 4 * step : high, longest);
  }
  return lower;
}

function identity(size: number, diagonal: number): Float64Array[] {
  return Array.from({ length: size }, (_, i) => new Float64Array(size).fill(diagonal, i, i + 1));
}

/** The BFGS update of the inverse Hessian (Nocedal and Wright 2006, equation 6.17), or a first one. */
function update(known: Float64Array[] | undefined, from: State, to: State): Float64Array[] | undefined {
  const move = to.point.map((x, k) => x - from.point[k]);
  const change = to.gradient.map((x, k) => x - from.gradient[k]);
  const curvature = dot(move, change);
  if (!(curvature > 0)) return known;
  const inverse = known ?? identity(move.length, curvature / dot(change, change));
  const image = Float64Array.from(inverse, (row) => dot(row, change));
  const stretch = 1 + dot(change, image) / curvature;
  inverse.forEach((row, i) => {
    addScaled(row, (stretch * move[i] - image[i]) / curvature, move);
    addScaled(row, -move[i] / curvature, image);
  });
  return inverse;
}

/**
 * A small gradient also comes of a saddle, or of a slope that levels off without end. A minimum has besides a positive
 * definite Hessian and a short Newton step.
 */
function findUnsettled(objective: Objective, { point, gradient }: State): number | undefined {
  const { kinked = [] } = objective;
  const steep = kinked.find((k) => !(Math.abs(gradient[k]) < 1e-6));
  const smooth = Array.from(point.keys()).filter((k) => !kinked.includes(k));
  const rows = smooth.map((k) => {
    const [up, down] = [CURVATURE_STEP, -CURVATURE_STEP].map((step) =>
      objective.gradient(point.map((x, i) => (i === k ? x + step : x))),
    );
    return Float64Array.from(smooth, (i) => (up[i] - down[i]) / (2 * CURVATURE_STEP));
  });
  const hessian = rows.map((row, i) => row.map((x, k) => (x + rows[k][i]) / 2));
  const slopes = smooth.map((k) => gradient[k]);
  const step = solve(hessian, slopes, LEAST_CURVATURE);
  if (typeof step === "number") return smooth[step];
  const longest = largest(step);
  return longest < SETTLED_STEP ? steep : smooth[Math.max(0, step.map(Math.abs).indexOf(longest))];
}

/** Minimises by BFGS, from a point with a finite value. */
export function minimise(objective: Objective, start: Float64Array): Minimum {
  let state: State = { point: start, value: objective.value(start), gradient: objective.gradient(start) };
  let inverse: Float64Array[] | undefined;
  let [iterations, idle] = [0, 0];
  while (iterations < MAX_ITERATIONS && idle < 20) {
    const { gradient } = state;
    const direction = Float64Array.from(inverse ?? identity(start.length, 1), (row) => -dot(row, gradient));
    const steepest = largest(gradient);
    if (steepest < FLAT_GRADIENT && (largest(direction) < SETTLED_STEP / 10 || steepest < FLAT_GRADIENT / 100)) break;
    const next = lineSearch(objective, state, direction);
    if (!next && !inverse) break;
    inverse = next && update(inverse, state, next);
    idle = next && Math.abs(next.value - state.value) > 1e-13 * (1 + Math.abs(state.value)) ? 0 : idle + 1;
    state = next ?? state;
    iterations++;
  }
  return { ...state, iterations, unsettled: findUnsettled(objective, state) };
}
