import { csvChunks, jsonChunks } from "@forescore/frames/files";
import { counted, type Frame, problemsByCode, showProblem } from "@forescore/frames/tables";
import type { Summarised } from "../../results/results.js";
import type { Flags } from "../flags.js";
import { type Terminal, widthOf, wrap, writeChunks } from "../terminal.js";
import { inFlagWords } from "./errors.js";

/** Prints a table in the format asked for; `asText` lays it out for reading. */
export async function printTable(
  frame: Frame,
  asText: (width: number) => string,
  { format }: Flags,
  terminal: Terminal,
): Promise<void> {
  if (frame.names.length === 0 && format !== "json") return;
  const chunks =
    format === "table" ? [asText(widthOf(terminal))] : format === "csv" ? csvChunks(frame) : jsonChunks(frame);
  await writeChunks(terminal.stdout, chunks);
}

/** Sums the problems up on standard error, by cause with one case of each, and gives the exit status. */
export function finish(
  problems: readonly Summarised[],
  scored: boolean,
  { strict }: Flags,
  terminal: Terminal,
): number {
  if (problems.length > 0) {
    const total = (group: readonly Summarised[]): number => group.reduce((sum, { count = 1 }) => sum + count, 0);
    const groups = problemsByCode(problems).sort(([, a], [, b]) => total(b) - total(a));
    const causes = groups.map(([code, group]) => {
      const [first] = group;
      // A line leads to the forecast, so its keys are needed only where there is none.
      const example = showProblem(first.line === undefined ? first : { ...first, unit: undefined, output: undefined });
      const text = `${counted(total(group), code, code)}${total(group) > 1 ? ", such as" : ""}: ${example}`;
      return `- ${wrap(inFlagWords(text), widthOf(terminal), "  ").trimStart()}`;
    });
    terminal.stderr.write(
      `\n${counted(total(problems), "problem")} (score --out FOLDER lists them in problems.csv):\n${causes.join("\n")}\n`,
    );
  }
  if (!scored) terminal.stderr.write("forescore: No forecast was scored.\n");
  return !scored || (strict && problems.length > 0) ? 1 : 0;
}
