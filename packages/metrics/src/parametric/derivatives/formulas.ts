import { weighted } from "../../numeric/arithmetic.js";
import { areasAt } from "../bounded/areas.js";
import type { Generalised } from "../bounded/generalised.js";
import { clamp } from "../bounded/truncation.js";

// The CRPS is scale × h(a, z, b) and a constant, where a, b and z are the standardised bounds and the observation moved
// within them. With p = (a, z, b), dloc = -Σ h_i and dscale = h - Σ p_i h_i; and scale times the second derivatives are
// Σ h_ij, Σ p_i h_ij and Σ p_i p_j h_ij. Each p is taken as the mode plus an offset, which keeps the sums small.
// Far out or on a narrow interval, a truncated family hardly depends on its location and scale. Its derivatives are
// then small differences of these terms, with an error relative to the terms and not to themselves.

export type Derivative = "dloc" | "dscale" | "d2loc" | "d2scale" | "dloc_dscale";
export type Formula = (law: Generalised, z: number, derivative: Derivative) => number;

/** A second derivative from the sums of h_ij with no, one and two offsets as factors. */
function second({ inner }: Generalised, derivative: Derivative, none: number, one: number, two: number): number {
  const { mode, scale } = inner;
  if (derivative === "d2loc") return none / scale;
  return (derivative === "dloc_dscale" ? one + mode * none : two + mode * (2 * one + mode * none)) / scale;
}

/** For a censored cdf F: h_a = -F(a)², h_z = 2 F(z) - 1 and h_b = (1 - F(b))². A plain family has no mass at a or b. */
export const censored: Formula = (law, z, derivative) => {
  const { inner, lmass, umass, weight } = law;
  const below = weight * inner.split(z).below;
  const above = weight * inner.above;
  const dloc = above * (above + 2 * umass) - below * (below + 2 * lmass);
  if (derivative === "dloc") return dloc;
  if (weight === 0) return 0;
  if (derivative === "dscale") {
    const { under, over, crps } = areasAt(inner, z);
    return law.innerCrps(under, over, crps) + (inner.mode + z) * dloc;
  }
  // h_zz = 2 f(z) is shared between the bounds as F(z) and 1 - F(z), so that each cancels exactly on its bound.
  const density = 2 * weight * inner.density(z);
  const left = (lmass + below) * density;
  const right = (umass + above) * density;
  const aa = 2 * lmass * weight * inner.density(inner.low);
  const bb = 2 * umass * weight * inner.density(inner.high);
  const a = aa === 0 ? 0 : inner.low;
  const b = bb === 0 ? 0 : inner.high;
  return second(
    law,
    derivative,
    left - aa + (right - bb),
    left * z - aa * a + (right * z - bb * b),
    left * z * z - aa * a * a + (right * z * z - bb * b * b),
  );
};

/** For a truncated cdf G with density g: dG/da = -g(a) (1 - G) and dG/db = -g(b) G. */
export const truncated: Formula = (law, z, derivative) => {
  const { inner } = law;
  const { base, mode } = inner;
  const { under, over, crps, below, above } = areasAt(inner, z);
  const ga = inner.density(inner.low);
  const gb = inner.density(inner.high);
  const a = ga === 0 ? 0 : inner.low;
  const b = gb === 0 ? 0 : inner.high;
  const ha = 2 * ga * (crps - under);
  const hb = 2 * gb * (over - crps);
  const hz = below - above;
  const dloc = -(ha + hz + hb);
  if (derivative === "dloc") return dloc;
  if (derivative === "dscale") return crps - z * hz - a * ha - b * hb + mode * dloc;
  const aa = weighted(ha, base.slope(mode + a) + 3 * ga) + 2 * ga * ga * (z - a - under);
  const bb = weighted(hb, base.slope(mode + b) - 3 * gb) + 2 * gb * gb * (b - z - over);
  const zz = 2 * inner.density(z);
  const az = -2 * ga * above;
  const bz = -2 * gb * below;
  const ab = 2 * ga * gb * (2 * under + 2 * over - 3 * crps);
  return second(
    law,
    derivative,
    aa + bb + zz + 2 * (az + bz + ab),
    a * (aa + az + ab) + z * (az + zz + bz) + b * (ab + bz + bb),
    aa * a * a + bb * b * b + zz * z * z + 2 * (az * a * z + bz * b * z + ab * a * b),
  );
};

/** NaN where there is no derivative: at a scale of 0, and where the CRPS is infinite. */
export function differentiate(formula: Formula, law: Generalised, y: number, derivative: Derivative): number {
  const z = law.inner.offset(clamp(y, law.lower, law.upper));
  return law.inner.point || !Number.isFinite(y) || !Number.isFinite(z) ? NaN : formula(law, z, derivative);
}
