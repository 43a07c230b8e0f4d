import { simd } from "./module.js";

/** Beyond this length the network's n log² n steps leave the cache, and lose their lead. */
const LONGEST = 2 ** 20;

/** Making a view costs as much as sorting a short row, and rows mostly have one length, so the last one is kept. */
let sorted: Float64Array | undefined;
let viewed: Float64Array | undefined;

/** Writes the values to `target` in ascending order, unless a value is NaN or SIMD cannot be used. Returns whether it did. */
export function simdSort(values: Float64Array, target: Float64Array): boolean {
  const count = values.length;
  const size = Math.max(4, 1 << (32 - Math.clz32(count - 1)));
  const wasm = count <= LONGEST ? simd(2 * size) : undefined;
  if (!wasm) return false;
  wasm.heap.set(values);
  if (!wasm.kernels.sort(0, count, size, 8 * size)) return false;
  if (sorted?.length !== count || viewed !== wasm.heap)
    [viewed, sorted] = [wasm.heap, wasm.heap.subarray(size, size + count)];
  target.set(sorted);
  return true;
}
