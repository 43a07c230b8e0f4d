import { simd } from "./module.js";

/** A joint forecast's draws in the kernels' memory. They last until the next use of it. */
export interface TiledDraws {
  /** E|X - X'| / 2. */
  halfSpread(): number;
  /** E|X_i - X_j|, or with `root` E sqrt|X_i - X_j|. */
  meanVariation(i: number, j: number, root: boolean): number;
}

/** Takes the arguments of a `JointKernel`. Undefined if SIMD cannot be used, or if there are too few draws to fill a tile. */
export function tiledDraws(d: number, x: Float64Array, w: Float64Array): TiledDraws | undefined {
  const m = w.length;
  const tileBytes = 64 * (d + 1);
  const end = Math.ceil(m / 8) * tileBytes;
  const wasm = m < 8 ? undefined : simd(end / 8 + m * (d + 1));
  if (!wasm) return undefined;
  const { kernels, heap } = wasm;
  heap.set(w, end / 8);
  heap.set(x.subarray(0, m * d), end / 8 + m);
  kernels.tileDraws(end + 8 * m, end, d, m, 0);
  return {
    halfSpread() {
      let total = 0;
      // A call for each tile, as the engine optimises a function only between calls.
      for (let tile = 0; tile < end; tile += tileBytes) total += kernels.halfSpread(0, tile, tileBytes);
      return total;
    },
    meanVariation: (i, j, root) => kernels.meanVariation(0, end, tileBytes, i, j, root),
  };
}
