import { BINARY } from "./binary.js";

/** The functions of assembly/, which explains them. */
interface Kernels {
  readonly memory: WebAssembly.Memory;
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

let current: Simd | false | undefined;

function instantiate(): Simd | false {
  try {
    const bytes = Uint8Array.from(atob(BINARY), (character) => character.charCodeAt(0));
    const kernels = new WebAssembly.Instance(new WebAssembly.Module(bytes)).exports as unknown as Kernels;
    return { kernels, heap: new Float64Array(kernels.memory.buffer) };
  } catch {
    return false;
  }
}

/** The kernels with room for this many doubles; undefined where the engine or the page's policy has no WebAssembly SIMD. */
export function simd(doubles: number): Simd | undefined {
  current ??= instantiate();
  if (!current || doubles > MOST_DOUBLES) return undefined;
  if (doubles > current.heap.length) {
    const { kernels, heap } = current;
    kernels.memory.grow(Math.ceil((doubles - heap.length) / PAGE));
    current = { kernels, heap: new Float64Array(kernels.memory.buffer) };
  }
  return current;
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
