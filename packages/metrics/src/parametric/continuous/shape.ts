// What the generalised extreme value and Pareto families share: each is a plain distribution, bent by a shape.
import { decayIntegral, log1pRatio } from "../../special/relative.js";
import { type Parameter, REAL } from "../family.js";

export const SHAPE: Parameter = { name: "shape", range: REAL };

/** ln(1 + shape z) / shape, which is z at shape 0; infinite from the end of the support onwards. */
export function unbend(z: number, shape: number): number {
  const product = shape * z;
  if (product <= -1) return z * Infinity;
  return product === Infinity ? (Math.log(Math.abs(shape)) + Math.log(Math.abs(z))) / shape : z * log1pRatio(product);
}

/** The inverse of `unbend`. */
export function bend(u: number, shape: number): number {
  return decayIntegral(-shape, u);
}

export function shapeFault(shape: number): string | undefined {
  return shape < 1
    ? undefined
    : `shape is ${shape}, so the mean is infinite. Give a shape below 1, or use the log score.`;
}
