import type { OutputName } from "@forescore/frames/forecasts";
import type { Frame, Problem, Scores } from "@forescore/frames/tables";

/** A problem that stands for `count` of its kind. */
export interface Summarised extends Problem {
  readonly count?: number;
}

/** Scores by output type, or under "" for a plain table, with the problems of them all. */
export interface Results {
  readonly scores: ReadonlyMap<OutputName | "", Scores>;
  readonly problems: readonly Problem[];
  /** The same in short, where that is quicker to give. */
  readonly summary?: readonly Summarised[];
  /** Tallies of coverage, where they were asked for and the type has quantiles. */
  readonly coverage?: ReadonlyMap<OutputName | "", Frame>;
  /** The column that orders the forecasts in time, where that is known. */
  readonly time?: string;
}

export interface OutputResult {
  readonly output: OutputName | "";
  readonly scores: Scores;
  readonly coverage?: Frame;
}

/** Results an output type at a time, so that each can be let go before the next is loaded. */
export interface ResultStream {
  readonly time?: string;
  /** The metrics that any output type has. */
  readonly metrics: readonly string[];
  outputs(): AsyncIterable<OutputResult>;
  /** Whole only once the outputs have been gone through. */
  problems(): readonly Problem[];
  summary(): readonly Summarised[];
}

export function streamOf(results: Results): ResultStream {
  const { scores, coverage, time } = results;
  return {
    time,
    metrics: [...new Set([...scores.values()].flatMap((table) => table.metrics))],
    problems: () => results.problems,
    summary: () => results.summary ?? results.problems,
    async *outputs() {
      for (const [output, table] of scores) yield { output, scores: table, coverage: coverage?.get(output) };
    },
  };
}

export async function loadAll(stream: ResultStream): Promise<Results> {
  const [scores, coverage] = [new Map<OutputName | "", Scores>(), new Map<OutputName | "", Frame>()];
  for await (const result of stream.outputs()) {
    scores.set(result.output, result.scores);
    if (result.coverage) coverage.set(result.output, result.coverage);
  }
  return { scores, coverage, problems: stream.problems(), time: stream.time };
}
