// What a run tells its user beside the scores, in the words of the library.

import { counted, problemsByCode, showJoin, showProblem, withoutRepeats } from "@forescore/frames/tables";
import type { RankingPlan } from "./rank.js";
import type { CountedProblem, Results } from "./results.js";

export interface ProblemSummary {
  readonly problemCount: number;
  /** For each kind of problem, most frequent first: its count and one case. */
  readonly causes: readonly string[];
}

export interface RunNotes extends ProblemSummary {
  /** How the columns were read and the observations were joined. Each text has whole lines. */
  readonly readings: readonly string[];
}

const total = (group: readonly CountedProblem[]): number => group.reduce((sum, { count = 1 }) => sum + count, 0);

export function summariseProblems(problems: readonly CountedProblem[]): ProblemSummary {
  const groups = problemsByCode(problems).sort(([, a], [, b]) => total(b) - total(a));
  const causes = groups.map(([code, group]) => {
    const [first] = group;
    // A line leads to the forecast, so its keys are needed only where there is none.
    const example = showProblem(first.line === undefined ? first : { ...first, unit: undefined, output: undefined });
    return `${counted(total(group), code, code)}${total(group) > 1 ? ", such as" : ""}: ${example}`;
  });
  return { problemCount: total(problems), causes };
}

/** `outputs` are the output types that had scores, with the problems of ranking them. */
export function notesOfRun(
  results: Pick<Results, "problemsInShort" | "join">,
  outputs: readonly Pick<RankingPlan, "problems" | "join">[],
): RunNotes {
  const problems = withoutRepeats<CountedProblem>(
    results.problemsInShort().concat(outputs.flatMap((output) => output.problems)),
  );
  const joins = results.join ? [results.join] : outputs.map(({ join }) => join);
  return { readings: [...new Set(joins.map(showJoin))].filter(Boolean), ...summariseProblems(problems) };
}
