import type { OutputKey } from "@forescore/frames/forecasts";
import {
  constant,
  type Frame,
  type JoinNotes,
  lazily,
  type Problem,
  type ProblemBatch,
  type Scores,
} from "@forescore/frames/tables";

/** A problem that stands for `count` of its kind. */
export interface CountedProblem extends Problem {
  readonly count?: number;
}

/** One output type's scores, and its tally of coverage where that was asked for and the type has quantiles. */
export interface OutputScores {
  readonly output: OutputKey;
  readonly scores: Scores;
  readonly coverage?: Frame;
  /** What `detailsOf` keeps of the forecasts, in the rows of the scores. */
  readonly details?: Frame;
}

/** Where every input ends up: scores that come an output type at a time, so that each can be let go before the next is loaded. */
export interface Results {
  /** The metrics that any output type has. */
  readonly metrics: readonly string[];
  /** How this run joined its observations. Saved scores say so only in their schemas. */
  readonly join?: JoinNotes;
  outputs(): AsyncIterable<OutputScores> | Iterable<OutputScores>;
  /** Complete only once the outputs have been gone through. */
  problems(): readonly Problem[];
  /** The same, but many may be held as columns, from which they are quicker to save. */
  problemBatches(): readonly ProblemBatch[];
  /** The same, but one problem may stand for many, which is quicker. */
  problemsInShort(): readonly CountedProblem[];
}

/** Results that are all in memory, and can be gone through again. */
export interface LoadedResults extends Results {
  outputs(): readonly OutputScores[];
}

export function resultsFrom(outputs: readonly OutputScores[], problems: () => readonly Problem[]): LoadedResults {
  const metrics = [...new Set(outputs.flatMap(({ scores }) => scores.metrics))];
  return { metrics, outputs: () => outputs, problems, problemBatches: () => [problems()], problemsInShort: problems };
}

export async function loadAll(results: Results): Promise<LoadedResults> {
  const outputs: OutputScores[] = [];
  for await (const output of results.outputs()) outputs.push(output);
  return {
    ...resultsFrom(outputs, lazily(results.problems)),
    join: results.join,
    problemBatches: results.problemBatches,
    problemsInShort: results.problemsInShort,
  };
}

/** The problems of one output type's ranking or comparison, marked with that type. */
export function ofOutput(problems: readonly Problem[], output: OutputKey): Problem[] {
  return problems.map((problem) => (output === "" ? problem : { ...problem, output }));
}

export function withOutputColumn(frame: Frame, output: OutputKey): Frame {
  return output === "" ? frame : frame.withColumns([["output_type", constant(output, frame.length)], ...frame.columns]);
}

export function withColumnsLast(frame: Frame, last: readonly string[]): Frame {
  return frame.select(frame.names.sort((a, b) => Number(last.includes(a)) - Number(last.includes(b))));
}
