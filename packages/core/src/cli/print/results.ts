import { csvChunks, jsonChunks } from "@forescore/frames/files";
import {
  counted,
  type Frame,
  printable,
  problemsByCode,
  showJoin,
  showProblem,
  withoutRepeats,
} from "@forescore/frames/tables";
import type { RankingPlan } from "../../run/rank.js";
import type { CountedProblem, Results } from "../../run/results.js";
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

/** Sums problems up by cause on standard error, with one case of each. `hint` follows their number. */
export function printProblems(problems: readonly CountedProblem[], terminal: Terminal, hint = ""): void {
  if (problems.length === 0) return;
  const total = (group: readonly CountedProblem[]): number => group.reduce((sum, { count = 1 }) => sum + count, 0);
  const groups = problemsByCode(problems).sort(([, a], [, b]) => total(b) - total(a));
  const causes = groups.map(([code, group]) => {
    const [first] = group;
    // A line leads to the forecast, so its keys are needed only where there is none.
    const example = showProblem(first.line === undefined ? first : { ...first, unit: undefined, output: undefined });
    const text = `${counted(total(group), code, code)}${total(group) > 1 ? ", such as" : ""}: ${example}`;
    return `- ${wrap(inFlagWords(text), widthOf(terminal), "  ").trimStart()}`;
  });
  terminal.stderr.write(`\n${counted(total(problems), "problem")}${hint}:\n${causes.join("\n")}\n`);
}

/**
 * Says on standard error how the observations were joined, sums the problems up by cause with one case of each, and gives
 * the exit status. `outputs` are the output types that had scores, with the problems of ranking them.
 */
export function finish(
  results: Pick<Results, "problemsInShort" | "join">,
  outputs: readonly Pick<RankingPlan, "problems" | "join">[],
  { strict }: Flags,
  terminal: Terminal,
): number {
  const problems = withoutRepeats<CountedProblem>(
    results.problemsInShort().concat(outputs.flatMap((output) => output.problems)),
  );
  const scored = outputs.length > 0;
  for (const lines of new Set((results.join ? [results.join] : outputs.map(({ join }) => join)).map(showJoin)))
    if (lines) terminal.stderr.write(`\n${lines.split("\n").map(printable).join("\n")}`);
  printProblems(problems, terminal, " (score --out FOLDER lists them in problems.csv)");
  if (!scored) terminal.stderr.write("forescore: No forecast was scored.\n");
  return !scored || (strict && problems.length > 0) ? 1 : 0;
}
