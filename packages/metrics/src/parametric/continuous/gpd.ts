import { weighted } from "../../numeric/arithmetic.js";
import { decayIntegral } from "../../special/relative.js";
import { type Parameter, PROBABILITY } from "../family.js";
import { LOCATION, locationScale, SCALE, type StandardFamily } from "../location-scale.js";
import { type ParametricRule, rule } from "../rule.js";
import { bend, SHAPE, shapeFault, unbend } from "./shape.js";

/** The probability of the lower end of the support. */
export const MASS: Parameter = { name: "mass", range: PROBABILITY, default: 0 };

export const PARETO = {
  names: ["gpd", "generalised-pareto", "generalized-pareto"],
  parameters: [LOCATION, SCALE, SHAPE, MASS],
  crpsFault: shapeFault,
  crps(z, shape, mass) {
    const rest = 1 - mass;
    const u = z > 0 ? unbend(z, shape) : 0;
    if (shape < -1 && shape * z < -0.5) return crpsFromTop(z, -shape, mass, rest * Math.exp(-u));
    return Math.abs(z) - 2 * rest * decayIntegral(1 - shape, u) + (rest * rest) / (2 - shape);
  },
  logs(z, shape, mass) {
    if (z === 0 && mass > 0) return 0 - Math.log(mass);
    if (z < 0 || shape * z < -1 || mass === 1) return Infinity;
    return weighted(1 + shape, unbend(z, shape)) - Math.log1p(-mass);
  },
  cdf: (z, shape, mass) => (z < 0 ? 0 : mass - (1 - mass) * Math.expm1(-unbend(z, shape))),
  mass: (z, _, mass) => (z === 0 ? mass : 0),
  quantile: (p, shape, mass) => (p <= mass ? 0 : bend(Math.log1p(-mass) - Math.log1p(-p), shape)),
  mean: (shape, mass) => weighted(1 - mass, shape < 1 ? 1 / (1 - shape) : Infinity),
  variance: (shape, mass) =>
    weighted(1 - mass, shape < 0.5 ? (mass + 1 / (1 - 2 * shape)) / (1 - shape) ** 2 : Infinity),
} satisfies StandardFamily;

/** A very negative shape, -a, crowds the mass at the upper end 1 / a, so the score is measured from there. */
function crpsFromTop(z: number, a: number, mass: number, tail: number): number {
  const atTop = (a * mass * (a * mass + 2 + mass) + 2) / (a * (a + 1) * (a + 2));
  const gap = (1 - a * z) / a;
  return atTop + gap * ((2 * a * tail) / (1 + a) - 1);
}

export const gpd = /* @__PURE__ */ locationScale(PARETO);

type Rule = ParametricRule<"location" | "scale" | "shape" | "mass">;
export const crps_gpd = /* @__PURE__ */ rule<Rule>(gpd, "crps");
export const logs_gpd = /* @__PURE__ */ rule<Rule>(gpd, "logs");
export const dss_gpd = /* @__PURE__ */ rule<Rule>(gpd, "dss");
