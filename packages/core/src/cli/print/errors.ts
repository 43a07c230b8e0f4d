import { ForescoreError, printable, UselessOption } from "@forescore/frames/tables";
import { flagOf } from "../flags.js";
import { flagValues, quoted } from "../shell.js";
import type { Terminal } from "../terminal.js";

/** The options that `showOptions` wrote as JSON, as flags that can be copied. */
function asFlags(whole: string, json: string): string {
  try {
    const flags = Object.entries(JSON.parse(json) as object).flatMap(([name, value]) =>
      flagValues(name, value).map((text) => `${flagOf(name)}${text.startsWith("-") ? "=" : " "}${quoted(text)}`),
    );
    return flags.join(" ");
  } catch {
    return whole;
  }
}

/** A message of the library, with its options and functions named as the command line has them. */
export function inFlagWords(message: string): string {
  return printable(message)
    .replace(/the options `(\{.*?\})`/g, asFlags)
    .replace(/Name (the column [\w ]+) with the option "(\w+)"/g, (whole, column, name) =>
      flagOf(name) ? whole : `Rename ${column} to "${name === "compare" ? "model" : name}"`,
    )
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
