import { weighted } from "../../numeric/arithmetic.js";
import { exponentialIntegral } from "../../special/exponential-integral.js";
import { logGamma } from "../../special/gamma.js";
import { gammaLower } from "../../special/incomplete-gamma.js";
import { EULER, logGammaCurvature } from "../../special/log-gamma-near-one.js";
import { expm1Ratio, log1pRatio } from "../../special/relative.js";
import { LOCATION, locationScale, SCALE } from "../location-scale.js";
import { type ParametricRule, rule } from "../rule.js";
import { bend, SHAPE, shapeFault, unbend } from "./shape.js";

/** ln Γ(1 - shape) / shape. */
const gammaSlope = (shape: number): number => EULER + shape * logGammaCurvature(shape);

/** ln(2 - 2^shape) / shape. */
function pairSlope(shape: number): number {
  if (shape > 0.5) return Math.log(-2 * Math.expm1((shape - 1) * Math.LN2)) / shape;
  return -Math.LN2 * expm1Ratio(shape * Math.LN2) * log1pRatio(-Math.expm1(shape * Math.LN2));
}

/** With t = -ln F(z), the score is 2 Γ(-shape, t) - z + ((2 - 2^shape) Γ(1 - shape) - 1) / shape. */
function crps(z: number, shape: number): number {
  const logT = -unbend(z, shape);
  if (shape > -0.5) {
    const pastTop = logT === -Infinity ? z + 1 / shape : 0;
    return 2 * (exponentialIntegral(-shape, logT) + pastTop) - z + bend(pairSlope(shape) + gammaSlope(shape), shape);
  }
  // Here the complete gamma functions of that form would cancel, so they are taken out of it.
  const s = -shape;
  const atTop = Math.exp(logGamma(s) - s * Math.LN2);
  if (atTop === Infinity) return atTop;
  return atTop + Math.abs(1 / s - z) - 2 * Math.exp(logGamma(s) + Math.log(gammaLower(s, Math.exp(logT))));
}

export const gev = /* @__PURE__ */ locationScale({
  names: ["gev", "generalised-extreme-value", "generalized-extreme-value"],
  parameters: [LOCATION, SCALE, SHAPE],
  crpsFault: shapeFault,
  crps,
  logs(z, shape) {
    const u = unbend(z, shape);
    const t = Math.exp(-u);
    return shape * z < -1 || t === Infinity ? Infinity : weighted(1 + shape, u) + t;
  },
  cdf: (z, shape) => Math.exp(-Math.exp(-unbend(z, shape))),
  quantile: (p, shape) => bend(-Math.log(-Math.log(p)), shape),
  mean: (shape) => (shape < 1 ? bend(gammaSlope(shape), shape) : Infinity),
  variance(shape) {
    if (shape >= 0.5) return Infinity;
    // Γ(1 - 2 shape) / Γ(1 - shape)² is exp(shape² excess).
    const excess = 4 * logGammaCurvature(2 * shape) - 2 * logGammaCurvature(shape);
    return Math.exp(2 * shape * gammaSlope(shape)) * bend(excess, shape * shape);
  },
});

type Rule = ParametricRule<"location" | "scale" | "shape">;
export const crps_gev = /* @__PURE__ */ rule<Rule>(gev, "crps");
export const logs_gev = /* @__PURE__ */ rule<Rule>(gev, "logs");
export const dss_gev = /* @__PURE__ */ rule<Rule>(gev, "dss");
