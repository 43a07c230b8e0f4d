import { csvChunks, jsonChunks } from "@forescore/frames/files";
import { counted, type Frame, printable } from "@forescore/frames/tables";
import { notesOfRun, type ProblemSummary, summariseProblems } from "../../run/notes.js";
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

function printSummary({ problemCount, causes }: ProblemSummary, terminal: Terminal, hint: string): void {
  if (problemCount === 0) return;
  const list = causes.map((text) => `- ${wrap(inFlagWords(text), widthOf(terminal), "  ").trimStart()}`);
  terminal.stderr.write(`\n${counted(problemCount, "problem")}${hint}:\n${list.join("\n")}\n`);
}

/** Sums problems up by cause on standard error, with one example of each. `hint` follows their number. */
export function printProblems(problems: readonly CountedProblem[], terminal: Terminal, hint = ""): void {
  printSummary(summariseProblems(problems), terminal, hint);
}

/**
 * Says on standard error how the observations were joined, sums the problems up by cause with one example of each, and gives
 * the exit status. `outputs` are the output types that had scores, with the problems of ranking them.
 */
export function finish(
  results: Pick<Results, "problemsInShort" | "join">,
  outputs: readonly Pick<RankingPlan, "problems" | "join">[],
  { strict }: Flags,
  terminal: Terminal,
): number {
  const { readings, ...summary } = notesOfRun(results, outputs);
  const scored = outputs.length > 0;
  for (const lines of readings) terminal.stderr.write(`\n${lines.split("\n").map(printable).join("\n")}`);
  printSummary(summary, terminal, " (score --out FOLDER lists them in problems.csv)");
  if (!scored) terminal.stderr.write("forescore: No forecast was scored.\n");
  return !scored || (strict && summary.problemCount > 0) ? 1 : 0;
}
