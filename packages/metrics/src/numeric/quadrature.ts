/** The positive nodes of the 16-point Gauss-Legendre rule on [-1, 1], and their weights. */
const NODES = [
  0.9894009349916499, 0.9445750230732326, 0.8656312023878318, 0.755404408355003, 0.6178762444026438,
  0.45801677765722737, 0.2816035507792589, 0.09501250983763744,
];
const WEIGHTS = [
  0.027152459411754096, 0.062253523938647894, 0.09515851168249279, 0.12462897125553388, 0.14959598881657674,
  0.16915651939500254, 0.18260341504492358, 0.1894506104550685,
];

/** The integral of `f` over one panel, exact for polynomials of degree 31. `context` spares the caller a closure. */
export function gaussLegendre<T>(f: (x: number, context: T) => number, from: number, to: number, context: T): number {
  const half = (to - from) / 2;
  const middle = from + half;
  let sum = 0;
  for (let i = 0; i < NODES.length; i++)
    sum += WEIGHTS[i] * (f(middle - half * NODES[i], context) + f(middle + half * NODES[i], context));
  return half * sum;
}

const INNER_NODE = 0.33998104358485626;
const OUTER_NODE = 0.8611363115940526;
const INNER_WEIGHT = 0.6521451548625461;
const OUTER_WEIGHT = 0.34785484513745385;

/** As `gaussLegendre` with four points, which are exact for polynomials of degree 7, such as the square of a cubic. */
export function gaussLegendreOfFour<T>(
  f: (x: number, context: T) => number,
  from: number,
  to: number,
  context: T,
): number {
  const half = (to - from) / 2;
  const middle = from + half;
  const inner = f(middle - half * INNER_NODE, context) + f(middle + half * INNER_NODE, context);
  const outer = f(middle - half * OUTER_NODE, context) + f(middle + half * OUTER_NODE, context);
  return half * (INNER_WEIGHT * inner + OUTER_WEIGHT * outer);
}
