import { weighted } from "../../numeric/arithmetic.js";
import { type Family, PROBABILITY, REAL } from "../family.js";
import { type ParametricRule, rule } from "../rule.js";

const between = (lmass: number, umass: number): number =>
  lmass + umass >= 1 ? 0 : 1 - Math.max(lmass, umass) - Math.min(lmass, umass);

/** The integral of (mass + slope u)² from 0 to `length`. */
function area(mass: number, slope: number, length: number): number {
  const rise = slope * length;
  return length * (mass * (mass + rise) + (rise * rise) / 3);
}

function mass(x: number, min: number, max: number, lmass: number, umass: number): number {
  if (min === max) return Number(x === min);
  return x === min ? lmass : x === max ? umass : 0;
}

/** Uniform between `min` and `max`, which have the probabilities `lmass` and `umass`. Equal ends are a point mass. */
export const unif: Family = {
  names: ["unif", "uniform"],
  parameters: [
    { name: "min", range: REAL, default: 0 },
    { name: "max", range: REAL, default: 1 },
    { name: "lmass", range: PROBABILITY, default: 0 },
    { name: "umass", range: PROBABILITY, default: 0 },
  ],
  fault(min, max, lmass, umass) {
    if (min > max) return `min is ${min} and max is ${max}. Give a min below the max.`;
    if (lmass + umass > 1) return `lmass is ${lmass} and umass is ${umass}. Give masses that total 1 at most.`;
    return undefined;
  },
  crps(y, min, max, lmass, umass) {
    const x = Math.min(Math.max(y, min), max);
    const width = max - min;
    const slope = between(lmass, umass);
    const inside = width && area(lmass, slope, (x - min) / width) + area(umass, slope, (max - x) / width);
    return Math.abs(y - x) + width * inside;
  },
  logs(y, min, max, lmass, umass) {
    if (y < min || y > max) return Infinity;
    if (min === max) return NaN;
    const own = mass(y, min, max, lmass, umass);
    return own > 0 ? 0 - Math.log(own) : Math.log(max - min) - Math.log(between(lmass, umass));
  },
  cdf: (x, min, max, lmass, umass) =>
    x < min ? 0 : x >= max ? 1 : lmass + (between(lmass, umass) * (x - min)) / (max - min),
  mass,
  quantile(p, min, max, lmass, umass) {
    if (p <= lmass) return min;
    return p >= 1 - umass ? max : Math.min(min + ((max - min) * (p - lmass)) / between(lmass, umass), max);
  },
  mean: (min, max, lmass, umass) => min + (max - min) * (umass + between(lmass, umass) / 2),
  variance(min, max, lmass, umass) {
    const rest = between(lmass, umass);
    return weighted(lmass * umass + (rest * (lmass + umass)) / 4 + rest / 12, (max - min) ** 2);
  },
};

type Rule = ParametricRule<"min" | "max" | "lmass" | "umass">;
export const crps_unif = /* @__PURE__ */ rule<Rule>(unif, "crps");
export const logs_unif = /* @__PURE__ */ rule<Rule>(unif, "logs");
export const dss_unif = /* @__PURE__ */ rule<Rule>(unif, "dss");
