// Puts the results of a source's files together, and finds the problems that only all of them show.

import {
  findRepeats,
  joinNotes,
  levelProblems,
  NO_OBSERVATION,
  OUTPUT_KEYS,
  type OutputKey,
  requireSeen,
  type SourceFacts,
} from "@forescore/frames/forecasts";
import {
  type Frame,
  groupRows,
  type Problem,
  type ProblemBatch,
  type ProblemRows,
  problemAt,
  problemsOfBatches,
  reviewSelection,
  SCALE,
  SCORED_ON,
  scoresTable,
  totalLength,
  withoutRepeats,
} from "@forescore/frames/tables";
import { compactTally } from "../diagnose/calibration/tally.js";
import { describeMetric } from "../score/metric-columns.js";
import { settleScores } from "../score/settle-scores.js";
import {
  type Collected,
  collectFiles,
  metricsOf,
  type NumberedFiles,
  type Traced,
  type Unobserved,
} from "./collect.js";
import { JoinReview } from "./join-review.js";
import type { FileNotes } from "./parts.js";
import { type CountedProblem, type OutputScores, ofOutput, type Results } from "./results.js";

/** What is merged: the files of one run, which are in memory or in saved shards. */
export interface Run {
  readonly facts: SourceFacts;
  /** Those of every file, in order. */
  readonly notes: readonly FileNotes[];
  readonly metrics: readonly string[];
  collect(output: OutputKey): Collected | Promise<Collected>;
}

/** Some problems, to be listed in full or in short. */
interface Listing {
  all(): ProblemBatch;
  readonly short: readonly CountedProblem[];
}

const listing = (problems: readonly Problem[]): Listing => ({ all: () => problems, short: problems });

/** The key columns, in an order that does not depend on which file came first. */
function keysOf(frame: Frame, { keys }: SourceFacts, metrics: readonly string[] = []): Frame {
  const names = frame.drop(metrics).names;
  return frame.select([
    ...keys.filter((name) => names.includes(name)),
    ...names.filter((name) => !keys.includes(name)).sort(),
  ]);
}

/** 1 for each forecast that an earlier file has too; undefined if there is none. Each is added to `problems`. */
function repeatsIn(
  units: Frame,
  { files, lines }: Traced,
  { paths, roles }: SourceFacts,
  output: OutputKey,
  problems: Problem[],
): Uint8Array | undefined {
  // If each model's round is in one file, as it mostly is, nothing can be repeated. That is quick to see.
  const { ids, first } = groupRows(
    units.select(units.names.filter((name) => name === roles.model || name === roles.round)),
  );
  if (ids.every((id, row) => files[row] === files[first[id]])) return undefined;
  const placeOf = (row: number): Pick<Problem, "file" | "line"> => ({
    file: paths[files[row]],
    line: lines[row] || undefined,
  });
  return findRepeats(units, placeOf, output, problems);
}

function listUnobserved({ pieces, head, stacked }: Unobserved, facts: SourceFacts, output: OutputKey): Listing {
  const rowsOf = ({ frame, files, lines }: Traced): ProblemRows => ({
    shared: { ...NO_OBSERVATION, output: output || undefined },
    units: keysOf(frame, facts),
    files,
    lines,
    paths: facts.paths,
  });
  return {
    all: () => rowsOf(stacked()),
    short: [{ ...problemAt(rowsOf(head()), 0).toJSON(), count: totalLength(pieces) }],
  };
}

/** One output type's scores, without the forecasts that an earlier file has too. */
function mergeScores(
  output: OutputKey,
  { metrics, scores, coverage, details }: Collected & { readonly scores: Traced },
  { facts, notes }: Run,
  review: JoinReview,
  problems: Problem[],
): OutputScores {
  const names = metrics.map(([name]) => name);
  const keys = keysOf(scores.frame, facts, names);
  const units = keys.drop([SCORED_ON, "observed"]);
  review.addMatched(output, units);
  const repeated = repeatsIn(units, scores, facts, output, problems);
  const all = keys.assign(scores.frame.select(names).columns);
  // A plain table may have columns that its scores carry, and that are not in its unit.
  const isKey = (name: string): boolean => name === SCALE || (facts.schema?.unit.includes(name) ?? true);
  const origin = {
    ...joinNotes(facts.join),
    ...(facts.rounds?.length && { rounds: facts.rounds }),
    ...(output === "mean" && { ofMeans: true }),
    ...(facts.labels && { labels: facts.labels }),
  };
  const found = {
    differentObservations: notes[0].differentObservations ?? facts.schema?.differentObservations,
    scaledBy: notes.find((own) => own.scaledBy)?.scaledBy,
    addedModels: facts.addedModels,
    formulas: notes.find((own) => own.formulas)?.formulas ?? facts.schema?.formulas,
  };
  const settled = settleScores(
    repeated ? all.filter((row) => !repeated[row]) : all,
    { ...origin, ...facts.schema, ...found, unit: units.names.filter(isKey), roles: facts.roles },
    metrics.map(([name, measure]) => describeMetric(name, measure)),
    output === "quantile" || output === "" ? notes.flatMap(({ levelSets }) => levelSets) : [],
  );
  problems.push(...ofOutput(settled.problems, output));
  // Coverage is counted per file. If a file repeats another's forecasts, all of its counts are dropped.
  const repeating = new Set(repeated && scores.files.filter((_, row) => repeated[row]));
  return {
    output,
    scores: scoresTable(settled.frame, settled.schema),
    coverage: coverage && compactTally(coverage.frame.filter((row) => !repeating.has(coverage.files[row]))),
    details: repeated ? details?.filter((row) => !repeated[row]) : details,
  };
}

/** A run's results. Repeats among forecasts with no observation cost no score, so only a `thorough` merge looks for them. */
export function mergeRun(run: Run, thorough = false): Results {
  const { facts, notes } = run;
  requireSeen(
    facts.asked,
    notes.map(({ seen }) => seen),
  );
  const findings = notes.flatMap((own) => own.findings ?? []);
  const selection = facts.filter ? reviewSelection(facts.filter.asked, [...findings, facts.filter.known]) : [];
  // A plain table has compared the levels of its forecasts itself.
  const levels = facts.schema
    ? []
    : levelProblems(
        notes.flatMap(({ levelSets }) => levelSets),
        facts.roles.targets[0],
      );
  const ofFiles = listing(
    withoutRepeats([facts.problems, selection, ...notes.map(({ problems }) => problems), levels].flat()),
  );
  let lists = [ofFiles];
  const problemBatches = (): ProblemBatch[] => lists.map((list) => list.all());
  return {
    metrics: run.metrics,
    join: {
      ...(facts.schema ?? joinNotes(facts.join)),
      scaledBy: notes.find((own) => own.scaledBy)?.scaledBy,
      addedModels: facts.addedModels,
    },
    problems: () => problemsOfBatches(problemBatches()),
    problemBatches,
    problemsInShort: () => ([] as CountedProblem[]).concat(...lists.map((list) => list.short)),
    async *outputs() {
      const review = new JoinReview(facts, notes);
      lists = [ofFiles];
      for (const output of OUTPUT_KEYS) {
        const { scores, unobserved, ...rest } = await run.collect(output);
        const problems: Problem[] = [];
        if (unobserved) {
          review.addUnmatched(unobserved.pieces);
          lists.push(listUnobserved(unobserved, facts, output));
          const stacked = thorough ? unobserved.stacked() : undefined;
          if (stacked) repeatsIn(keysOf(stacked.frame, facts), stacked, facts, output, problems);
        }
        lists.push(listing(problems));
        if (scores) yield mergeScores(output, { ...rest, scores }, run, review, problems);
      }
      lists.push(listing(review.problems()));
    },
  };
}

/** The run of files that are in memory. */
export function runOfFiles(files: NumberedFiles, facts: SourceFacts): Run {
  const notes = files.map(([, result]) => result);
  const metrics = metricsOf(notes.flatMap(({ outputs }) => outputs)).map(([name]) => name);
  return { facts, notes, metrics, collect: (output) => collectFiles(files, output) };
}
