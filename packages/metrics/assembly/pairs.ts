// Sums over pairs of draws or of dimensions. Draws are held in tiles of eight: a line of their weights, and then a line for
// each dimension. A line is four vectors and one line of the processor's cache.
const LINE: usize = 64;

/** Lays `m` draws of `d` values each, and their weights, out as tiles. The last tile is filled with weightless copies. */
export function tileDraws(draws: usize, weights: usize, d: usize, m: usize, tiles: usize): void {
  for (let k: usize = 0; k < ((m + 7) & ~7); k++) {
    const place = tiles + (k >> 3) * (d + 1) * LINE + ((k & 7) << 3);
    const draw = draws + ((k < m ? k * d : 0) << 3);
    store<f64>(place, k < m ? load<f64>(weights + (k << 3)) : 0);
    for (let i: usize = 0; i < d; i++) store<f64>(place + (i + 1) * LINE, load<f64>(draw + (i << 3)));
  }
}

function plusSquare(total: v128, a: v128, b: v128): v128 {
  const difference = f64x2.sub(a, b);
  return f64x2.add(total, f64x2.mul(difference, difference));
}

/** The sum of a tile's eight weights times eight values. */
function weighted(tile: usize, a: v128, b: v128, c: v128, d: v128): f64 {
  const first = f64x2.add(f64x2.mul(v128.load(tile), a), f64x2.mul(v128.load(tile, 16), b));
  const second = f64x2.add(f64x2.mul(v128.load(tile, 32), c), f64x2.mul(v128.load(tile, 48), d));
  const both = f64x2.add(first, second);
  return f64x2.extract_lane(both, 0) + f64x2.extract_lane(both, 1);
}

/** The weighted distances from a tile's draws to the two neighbouring draws whose weights are at `pair`. */
function toTwoDraws(tile: usize, pair: usize, tileBytes: usize): f64 {
  let a0 = f64x2.splat(0);
  let a1 = a0;
  let a2 = a0;
  let a3 = a0;
  let b0 = a0;
  let b1 = a0;
  let b2 = a0;
  let b3 = a0;
  for (let line = LINE; line < tileBytes; line += LINE) {
    const a = v128.load64_splat(pair + line);
    const b = v128.load64_splat(pair + line, 8);
    const x0 = v128.load(tile + line);
    a0 = plusSquare(a0, x0, a);
    b0 = plusSquare(b0, x0, b);
    const x1 = v128.load(tile + line, 16);
    a1 = plusSquare(a1, x1, a);
    b1 = plusSquare(b1, x1, b);
    const x2 = v128.load(tile + line, 32);
    a2 = plusSquare(a2, x2, a);
    b2 = plusSquare(b2, x2, b);
    const x3 = v128.load(tile + line, 48);
    a3 = plusSquare(a3, x3, a);
    b3 = plusSquare(b3, x3, b);
  }
  const toFirst = weighted(tile, f64x2.sqrt(a0), f64x2.sqrt(a1), f64x2.sqrt(a2), f64x2.sqrt(a3));
  const toSecond = weighted(tile, f64x2.sqrt(b0), f64x2.sqrt(b1), f64x2.sqrt(b2), f64x2.sqrt(b3));
  return load<f64>(pair) * toFirst + load<f64>(pair, 8) * toSecond;
}

/** The sum over pairs of draws of their weights times their distance, for those with a draw in `tile` and none after it. */
export function halfSpread(tiles: usize, tile: usize, tileBytes: usize): f64 {
  let total: f64 = 0;
  for (let other = tiles; other <= tile; other += tileBytes) {
    let between: f64 = 0;
    for (let pair = other; pair < other + LINE; pair += 16) between += toTwoDraws(tile, pair, tileBytes);
    // Within one tile, each pair is met in both orders.
    total += other === tile ? between / 2 : between;
  }
  return total;
}

function variation(a: usize, b: usize, root: bool): v128 {
  const size = f64x2.abs(f64x2.sub(v128.load(a), v128.load(b)));
  return root ? f64x2.sqrt(size) : size;
}

/** The weighted mean over draws of |x_i - x_j|, or with `root` of its square root. */
export function meanVariation(tiles: usize, end: usize, tileBytes: usize, i: usize, j: usize, root: bool): f64 {
  let total: f64 = 0;
  for (let tile = tiles; tile < end; tile += tileBytes) {
    const a = tile + (i + 1) * LINE;
    const b = tile + (j + 1) * LINE;
    total += weighted(
      tile,
      variation(a, b, root),
      variation(a + 16, b + 16, root),
      variation(a + 32, b + 32, root),
      variation(a + 48, b + 48, root),
    );
  }
  return total;
}
