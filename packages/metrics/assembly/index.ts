// AssemblyScript, compiled by scripts/wasm.js. Addresses and strides are in bytes, and a vector is two doubles.
export { sumOfKernels } from "./kernel-density";
export { halfSpread, meanVariation, tileDraws } from "./pairs";
export { sort } from "./sort";
