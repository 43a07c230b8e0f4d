import { ForescoreError, printable, UselessOption } from "@forescore/frames/tables";
import { flagOf } from "../flags.js";
import type { Terminal } from "../terminal.js";

/** A message of the library, with its options and functions named as the command line has them. */
export function inFlagWords(message: string): string {
  return printable(message)
    .replace(/\b([Tt]he option) "(\w+)"/g, (whole, start, name) => {
      const flag = flagOf(name === "output_type" ? "output_types" : name);
      return flag ? `${start} ${flag}` : whole;
    })
    .replace("with join_observations", "with --truth")
    .replace("get_duplicate_forecasts lists all such rows", "forescore check lists all such forecasts");
}

export function showError(error: Error): string {
  return error.message.split("\n").map(inFlagWords).join("\n");
}

/** Whether an error is in how the command was called, and not in its input. */
export function isWrongUsage(error: unknown): boolean {
  return error instanceof UselessOption || (error instanceof ForescoreError && error.code === "usage");
}

/** Gives a function that prints each warning once. */
export function warnOnce({ stderr }: Terminal): (message: string) => void {
  const seen = new Set<string>();
  return (message) => {
    if (!seen.has(message)) stderr.write(`forescore: ${inFlagWords(message)}\n`);
    seen.add(message);
  };
}
