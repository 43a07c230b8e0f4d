// AssemblyScript, compiled by scripts/wasm.js. src/simd/csv-scanner.ts lays the memory out.
export { readDecimals } from "./decimal";
export { countLines, scanRows } from "./rows";
