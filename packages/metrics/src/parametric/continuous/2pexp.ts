import { type ParametricRule, rule } from "../rule.js";
import { LAPLACE } from "./lapl.js";
import { twoPiece } from "./two-piece.js";

export const twoPieceExp = /* @__PURE__ */ twoPiece({
  names: ["2pexp", "two-piece-exponential"],
  base: LAPLACE,
  limitedMean: (z) => -Math.expm1(-z),
  mean: 1,
  square: 2,
  squaredTail: 0.5,
});

type Rule = ParametricRule<"location" | "scale1" | "scale2">;
export const crps_2pexp = /* @__PURE__ */ rule<Rule>(twoPieceExp, "crps");
export const logs_2pexp = /* @__PURE__ */ rule<Rule>(twoPieceExp, "logs");
export const dss_2pexp = /* @__PURE__ */ rule<Rule>(twoPieceExp, "dss");
