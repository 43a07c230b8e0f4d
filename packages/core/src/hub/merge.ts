import { OUTPUT_NAMES, type OutputName } from "@forescore/frames/hub/output-names";
import {
  findRepeats,
  joinProblems,
  levelProblems,
  refuseUnnamedTarget,
  stackedPlaces,
} from "@forescore/frames/hub/review";
import type { KeyValues } from "@forescore/frames/join/mismatch";
import type { Problem } from "@forescore/frames/result/problems";
import { type Scores, scoresTable } from "@forescore/frames/result/scores";
import { type Frame, stackFrames } from "@forescore/frames/table/frame";
import { compactTally } from "../calibration/tally.js";
import type { FileScores, OutputScores } from "./score-parts.js";

/** Scores by output type, or under "" for a plain table, with the problems of them all. */
export interface Results {
  readonly scores: ReadonlyMap<OutputName | "", Scores>;
  readonly problems: readonly Problem[];
  /** Tallies of coverage, where they were asked for and the type has quantiles. */
  readonly coverage?: ReadonlyMap<OutputName | "", Frame>;
  /** The column that orders the forecasts in time, where that is known. */
  readonly time?: string;
}

/** What merging needs to know of a hub. */
export interface HubFacts {
  readonly target: string;
  readonly time: string | undefined;
  readonly observedKeys: KeyValues;
  readonly problems: readonly Problem[];
}

function stackOutput(
  output: OutputName,
  parts: readonly OutputScores[],
  problems: Problem[],
): [Scores, Frame | undefined] {
  const frames = parts.map(({ frame }) => frame);
  const metrics = [...new Set(parts.flatMap((part) => part.metrics))];
  const stacked = stackFrames(frames);
  const unit = stacked.names.filter((name) => !metrics.includes(name));
  const repeated = findRepeats(stacked.select(unit), stackedPlaces(frames), output, problems);
  const frame = stacked.select([...unit, ...metrics]).filter((row) => !repeated[row]);
  // A tally cannot give single forecasts back, so that of a file with repeats, which is mostly a stray copy, goes whole.
  let end = 0;
  const tallies = parts.flatMap(({ frame: { length }, coverage }) => {
    end += length;
    return coverage && !repeated.subarray(end - length, end).includes(1) ? [coverage] : [];
  });
  const own = problems.filter((problem) => problem.output === output);
  return [scoresTable(frame, metrics, own), tallies.length > 0 ? compactTally(stackFrames(tallies)) : undefined];
}

/** A problem of a whole level set comes up in every file that has the set, and is listed once. */
function withoutRepeats(problems: readonly Problem[]): Problem[] {
  const seen = new Set<string>();
  return problems.filter(({ code, message }) => code !== "missing_levels" || (!seen.has(message) && seen.add(message)));
}

/** Puts the files' scores together, in the order given, and adds the problems that only the whole hub shows. */
export function mergeFiles(files: readonly FileScores[], facts: HubFacts): Results {
  const parts = files.flatMap(({ scores }) => scores);
  refuseUnnamedTarget(
    parts.map(({ frame }) => frame),
    facts.target,
    facts.observedKeys,
  );
  const problems = withoutRepeats([facts.problems, ...files.map((file) => file.problems)].flat());
  const scored = parts.reduce((total, { frame }) => total + frame.length, 0);
  problems.push(
    ...levelProblems(
      files.flatMap(({ levelSets }) => levelSets),
      facts.target,
    ),
    ...joinProblems(problems, facts.observedKeys, scored),
  );
  const scores = new Map<OutputName, Scores>();
  const coverage = new Map<OutputName, Frame>();
  for (const output of OUTPUT_NAMES) {
    const own = parts.filter((part) => part.output === output);
    if (own.length === 0) continue;
    const [table, tally] = stackOutput(output, own, problems);
    scores.set(output, table);
    if (tally) coverage.set(output, tally);
  }
  return { scores, coverage, problems, time: facts.time };
}
