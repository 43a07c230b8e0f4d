import { ForescoreError, type Place, showPlace } from "../error.js";
import { choice } from "../options.js";
import { Frame } from "../table/frame.js";
import { counted, showKeys } from "../wording.js";

/** A defect that costs one forecast or group some results, and changes nothing else. */
export interface Problem extends Pick<Place, "file" | "line"> {
  readonly code: string;
  readonly message: string;
  /** The keys of the forecast or group; absent if the problem concerns many. */
  readonly unit?: Readonly<Record<string, unknown>>;
  /** In a hub, the output type. */
  readonly output?: string;
}

export interface ProblemOptions {
  /** `"warn"` (the default) prints one summary line a call; `"ignore"` prints nothing; `"throw"` stops at the first problem. */
  readonly on_problem?: "warn" | "ignore" | "throw";
}

/** A problem's message, with the keys of its forecast. */
export function problemText(problem: Problem): string {
  const keys = showKeys(problem.output ? { ...problem.unit, output_type: problem.output } : (problem.unit ?? {}));
  return `${problem.message}${keys && ` (${keys})`}`;
}

/** A problem in full: its place, its message and its forecast. */
export function showProblem(problem: Problem): string {
  return showPlace(problem) + problemText(problem);
}

/** A problem's place and message, as a table of problems has them. */
export function placedMessage(problem: Pick<Problem, "file" | "line" | "message">): string {
  return showPlace(problem) + problem.message;
}

/** The problems without repeats of those that concern a whole table, which several steps or files may find. */
export function withoutRepeats<P extends Problem>(problems: readonly P[]): P[] {
  const seen = new Set<string>();
  return problems.filter((problem) => {
    if (problem.file !== undefined || problem.line !== undefined || problem.unit !== undefined) return true;
    const key = `${problem.output ?? ""} ${problem.code} ${problem.message}`;
    return !seen.has(key) && seen.add(key);
  });
}

/** The problems of each code, commonest first. */
export function problemsByCode(problems: readonly Problem[]): [string, Problem[]][] {
  const groups = new Map<string, Problem[]>();
  for (let start = 0, end = 0; start < problems.length; start = end) {
    const { code } = problems[start];
    const group = groups.get(code) ?? [];
    for (; end < problems.length && problems[end].code === code; end++) group.push(problems[end]);
    groups.set(code, group);
  }
  return [...groups].sort(([, a], [, b]) => b.length - a.length);
}

/** Does with a call's problems what `on_problem` asks. */
export function reportProblems(
  caller: string,
  problems: readonly Problem[],
  options: ProblemOptions,
  where = "get_problems(result)",
): void {
  const action = choice("on_problem", options.on_problem, ["warn", "ignore", "throw"]);
  if (problems.length === 0 || action === "ignore") return;
  if (action === "throw") {
    const others = problems.length > 1 ? ` There is more: ${counted(problems.length, "problem")} in all.` : "";
    const [first] = problems;
    throw new ForescoreError(first.code, problemText(first) + others, { file: first.file, line: first.line });
  }
  const codes = problemsByCode(problems).map(([code, group]) => `${group.length} ${code}`);
  const total = counted(problems.length, "problem");
  console.warn(`forescore: ${caller} found ${total} (${codes.join(", ")}). See ${where}.`);
}

/** A row a problem: `unit` and any other key that a problem has, then `problem` and `message`. */
export function problemFrame(problems: readonly Problem[], unit: readonly string[] = []): Frame {
  const blank = (): unknown[] => new Array<unknown>(problems.length).fill(null);
  const keys = new Map(unit.map((name) => [name, blank()]));
  // A hub makes a problem's keys when they are asked for, so they are asked for once.
  problems.forEach(({ unit: own = {} }, row) => {
    for (const name of Object.keys(own))
      (keys.get(name) ?? (keys.set(name, blank()).get(name) as unknown[]))[row] = own[name];
  });
  return new Frame([
    ...keys,
    ["problem", problems.map((problem) => problem.code)],
    ["message", problems.map((problem) => placedMessage(problem))],
  ]);
}

/** Warns of an option that a release accepted, and that changes nothing in this call. */
export function warnUnused(caller: string, option: string, reason: string): void {
  console.warn(`forescore: ${caller}: The option "${option}" has no effect, as ${reason}. Leave it out.`);
}
