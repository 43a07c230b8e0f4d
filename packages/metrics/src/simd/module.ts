import { BINARY } from "./binary.js";

/** The functions of assembly/, which explains them. */
interface Kernels {
  sort(start: number, count: number, size: number, target: number): number;
  sumOfKernels(start: number, count: number, y: number, bandwidth: number, nearest: number): number;
  tileDraws(draws: number, weights: number, d: number, m: number, tiles: number): void;
  halfSpread(tiles: number, tile: number, tileBytes: number): number;
  meanVariation(tiles: number, end: number, tileBytes: number, i: number, j: number, root: boolean): number;
}

/** The kernels, and their memory as doubles. Nothing in it outlasts one call of a rule's kernel. */
export interface Simd {
  readonly kernels: Kernels;
  readonly heap: Float64Array;
}

/** WebAssembly memory is never given back, so a forecast that needs more doubles than this is left to TypeScript. */
const MOST_DOUBLES = 2 ** 23;
const PAGE = 2 ** 13;

let compiled: WebAssembly.Module | undefined;
let current: Simd | false | undefined;

/** A new instance in place of growing the memory: once any buffer is detached, V8 checks every typed array for that. */
function instantiate(doubles: number): Simd | false {
  try {
    compiled ??= new WebAssembly.Module(Uint8Array.from(atob(BINARY), (character) => character.charCodeAt(0)));
    const memory = new WebAssembly.Memory({ initial: Math.ceil(doubles / PAGE) });
    const kernels = new WebAssembly.Instance(compiled, { env: { memory } }).exports as unknown as Kernels;
    return { kernels, heap: new Float64Array(memory.buffer) };
  } catch {
    return false;
  }
}

/** The kernels with room for this many doubles; undefined where the engine or the page's policy has no WebAssembly SIMD. */
export function simd(doubles: number): Simd | undefined {
  if (current === false || doubles > MOST_DOUBLES) return undefined;
  if (!current || doubles > current.heap.length) current = instantiate(2 * doubles);
  return current || undefined;
}

/** Runs `work` on the TypeScript path, for tests and benchmarks. */
export function withoutSimd<T>(work: () => T): T {
  const kept = current;
  current = false;
  try {
    return work();
  } finally {
    current = kept;
  }
}
