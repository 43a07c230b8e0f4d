import { gaussLegendre } from "../../numeric/quadrature.js";
import { normalCdf } from "../../special/normal.js";

/** Beyond this many sds, a component's cdf is 0 or 1 to 1e-19. */
const REACH = 9;
/** Over a panel of up to this many sds, a polynomial through `NODES` points is a component's cdf to about 1e-14. */
const SMOOTH = 4;
const NODES = 24;

/** A function on [-1, 1] by its values at Chebyshev's extreme points. */
interface Interpolant {
  readonly nodes: Float64Array;
  readonly values: Float64Array;
}

/** The barycentric formula. */
function valueAt(t: number, { nodes, values }: Interpolant): number {
  let top = 0;
  let bottom = 0;
  for (let k = 0; k < NODES; k++) {
    if (t === nodes[k]) return values[k];
    const weight = (k === 0 || k === NODES - 1 ? 0.5 : 1) / (k & 1 ? nodes[k] - t : t - nodes[k]);
    top += weight * values[k];
    bottom += weight;
  }
  return top / bottom;
}

const squareAt = (t: number, interpolant: Interpolant): number => valueAt(t, interpolant) ** 2;

/**
 * The integral of F² below 0, for the cdf F of a normal mixture with weights that total 1.
 *
 * The range is halved again and again. A component joins a panel's polynomial as soon as it is smooth or constant on
 * that panel, and the halves inherit the polynomial. So each component is evaluated on a few panels of its own width,
 * however the means and sds are spread, and the work grows about linearly with their number.
 */
export function areaBelowZero(m: Float64Array, s: Float64Array, w: Float64Array): number {
  const nodes = Float64Array.from({ length: NODES }, (_, k) => Math.cos((Math.PI * k) / (NODES - 1)));
  // A panel moves the components that it leaves to its halves to the front of its own.
  const pending = Uint32Array.from(m.keys());
  const levels: Interpolant[] = [];
  const level = (depth: number): Interpolant => (levels[depth] ??= { nodes, values: new Float64Array(NODES) });

  function area(from: number, to: number, count: number, depth: number): number {
    const own = level(depth);
    const { values } = own;
    const half = (to - from) / 2;
    const middle = from + half;
    const indivisible = !(half > -1e-15 * from && middle > from && middle < to);
    let constant = 0;
    let left = 0;
    for (let j = 0; j < count; j++) {
      const i = pending[j];
      if (m[i] - REACH * s[i] >= to) continue;
      if (m[i] + REACH * s[i] <= from) constant += w[i];
      else if (2 * half <= SMOOTH * s[i])
        for (let k = 0; k < NODES; k++) values[k] += w[i] * normalCdf((middle - m[i] + half * nodes[k]) / s[i]);
      else if (indivisible) constant += w[i] / 2;
      else {
        pending[j] = pending[left];
        pending[left++] = i;
      }
    }
    let flat = true;
    for (let k = 0; k < NODES; k++) {
      values[k] += constant;
      flat &&= values[k] === values[0];
    }
    if (left === 0) return half * (flat ? 2 * values[0] ** 2 : gaussLegendre(squareAt, -1, 1, own));
    const inherited = level(depth + 1).values;
    let total = 0;
    for (let side = -1; side <= 1; side += 2) {
      for (let k = 0; k < NODES; k++) inherited[k] = flat ? values[0] : valueAt((nodes[k] + side) / 2, own);
      total += side < 0 ? area(from, middle, left, depth + 1) : area(middle, to, left, depth + 1);
    }
    return total;
  }

  const start = m.reduce((least, mean, i) => Math.min(least, mean - REACH * s[i]), 0);
  return Number.isFinite(start) ? area(start, 0, m.length, 0) : Infinity;
}
