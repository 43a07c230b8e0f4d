import { normalDistance } from "../../special/normal.js";
import { type ParametricRule, rule } from "../rule.js";
import { NORMAL } from "./norm.js";
import { twoPiece } from "./two-piece.js";

/** sqrt(2 / pi). */
const HALF_MEAN = 0.7978845608028654;

export const twoPieceNorm = /* @__PURE__ */ twoPiece({
  names: ["2pnorm", "two-piece-normal"],
  base: NORMAL,
  limitedMean: (z) => z - normalDistance(z) + HALF_MEAN,
  mean: HALF_MEAN,
  square: 1,
  // 2 (sqrt(2) - 1) / sqrt(pi).
  squaredTail: 0.46738995451021814,
});

type Rule = ParametricRule<"location" | "scale1" | "scale2">;
export const crps_2pnorm = /* @__PURE__ */ rule<Rule>(twoPieceNorm, "crps");
export const logs_2pnorm = /* @__PURE__ */ rule<Rule>(twoPieceNorm, "logs");
export const dss_2pnorm = /* @__PURE__ */ rule<Rule>(twoPieceNorm, "dss");
