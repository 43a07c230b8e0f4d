import { setFlagsFromString } from "node:v8";

/**
 * The compiler may be at work on another thread when these are set, so none may change what it has already decided on.
 * `--max-inlined-bytecode-size` does, and now and then aborts the process.
 */
const FLAGS = [
  // Each thread compiles the same code for itself, on the cores that the scoring needs.
  "--interrupt-budget=600000",
  "--max-inlined-bytecode-size-cumulative=120",
  // A young generation that stays small frees each file's arrays sooner, and touches less fresh memory.
  "--semi-space-growth-factor=1",
];

/** Saves about a tenth of a hub's time in Node 20. Later versions have a cheaper compiler, and other flags. */
export function tuneEngine(): void {
  if (process.versions.v8.startsWith("11.")) setFlagsFromString(FLAGS.join(" "));
}
