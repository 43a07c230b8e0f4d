import {
  explainMismatch,
  findRepeats,
  type KeyValues,
  keyValuesOfPieces,
  levelProblems,
  mergeKeyValues,
  NO_OBSERVATION,
  type OutputName,
  refuseUnnamedTarget,
  requireKnown,
} from "@forescore/frames/forecasts";
import {
  distinctKeys,
  Frame,
  groupRows,
  type Problem,
  RowProblem,
  type Scores,
  scoresTable,
  totalLength,
} from "@forescore/frames/tables";
import { compactTally } from "../diagnose/calibration/tally.js";
import type { Results, Summarised } from "../results/results.js";
import {
  byOutput,
  type Collected,
  collectFiles,
  type FileNotes,
  type FileScores,
  type Unobserved,
  unobservedIn,
} from "./collect.js";

/** Some problems, to be listed in full or in short. */
interface Listing {
  all(): readonly Problem[];
  readonly summary: readonly Summarised[];
}

const listing = (problems: readonly Problem[]): Listing => ({ all: () => problems, summary: problems });

/** What merging needs to know of a hub. */
export interface HubFacts {
  /** The paths of all the selected files, in order. */
  readonly paths: readonly string[];
  readonly keys: readonly string[];
  readonly target: string;
  readonly time?: string;
  /** The targets that were asked for. */
  readonly targets?: readonly string[];
  readonly observedKeys: KeyValues;
  readonly problems: readonly Problem[];
}

/** A problem of a whole level set comes up in every file that has the set, and is listed once. */
function withoutRepeats(problems: readonly Problem[]): Problem[] {
  const seen = new Set<string>();
  return problems.filter(({ code, message }) => code !== "missing_levels" || (!seen.has(message) && seen.add(message)));
}

/** Whether each group of keys comes from one file alone. For models and rounds, that rules out repeats, and is quick to see. */
function isInOneFileEach(keys: Frame, files: Int32Array): boolean {
  const { ids, first } = groupRows(keys);
  for (let row = 0; row < ids.length; row++) if (files[row] !== files[first[ids[row]]]) return false;
  return true;
}

/** Puts a hub's results together, an output type at a time, and finds the problems that only the whole hub shows. */
export class Merger {
  private readonly facts: HubFacts;
  private readonly lists: Listing[];
  private readonly unmatchedKeys: KeyValues[] = [];
  private readonly scoredTargets: Frame[] = [];
  private matched = 0;
  private unmatched = 0;

  /** `notes` are those of every file, in order. */
  constructor(facts: HubFacts, notes: readonly FileNotes[]) {
    requireKnown(
      "target",
      facts.targets,
      notes.flatMap(({ targets }) => targets),
    );
    this.facts = facts;
    const levels = levelProblems(
      notes.flatMap(({ levelSets }) => levelSets),
      facts.target,
    );
    this.lists = [listing(withoutRepeats([facts.problems, ...notes.map(({ problems }) => problems), levels].flat()))];
  }

  /** One output type's scores, without the forecasts that an earlier file has too, and their tally of coverage. */
  add(
    output: OutputName,
    { metrics, scores, coverage }: Collected,
    unobserved: Unobserved | undefined,
  ): { scores?: Scores; coverage?: Frame } {
    const { target, observedKeys } = this.facts;
    if (unobserved) this.lists.push(this.listUnobserved(output, unobserved));
    const problems: Problem[] = [];
    this.lists.push(listing(problems));
    if (!scores) return {};
    const units = this.unitsOf(scores.frame, metrics);
    if (units.has(target)) this.scoredTargets.push(new Frame([[target, distinctKeys(units.column(target))]]));
    refuseUnnamedTarget(this.scoredTargets, target, observedKeys);
    this.matched += units.length;

    const placeOf = (row: number): Pick<Problem, "file" | "line"> => ({
      file: this.facts.paths[scores.files[row]],
      line: scores.lines[row] || undefined,
    });
    const byFile = units.select(["model_id", this.facts.time ?? ""].filter((name) => units.has(name)));
    const repeated = isInOneFileEach(byFile, scores.files) ? undefined : findRepeats(units, placeOf, output, problems);
    const all = units.assign(scores.frame.select(metrics).columns);
    const frame = repeated ? all.filter((row) => !repeated[row]) : all;
    // A tally cannot give single forecasts back, so that of a file with repeats, which is mostly a stray copy, goes whole.
    const spoilt = new Set(repeated && scores.files.filter((_, row) => repeated[row]));
    return {
      scores: scoresTable(frame, metrics),
      coverage: coverage && compactTally(coverage.frame.filter((row) => !spoilt.has(coverage.files[row]))),
    };
  }

  /** Every problem, once all output types are added. */
  problems(): Problem[] {
    return ([] as Problem[]).concat(...this.lists.map((list) => list.all()), this.mismatch());
  }

  /** The same, with one problem standing for all of an output type's forecasts that have no observation. */
  summary(): Summarised[] {
    return ([] as Summarised[]).concat(...this.lists.map((list) => list.summary), this.mismatch());
  }

  private mismatch(): Problem[] {
    const share = this.matched / (this.matched + this.unmatched);
    return explainMismatch(mergeKeyValues(this.unmatchedKeys), this.facts.observedKeys, share);
  }

  /** The key columns, in an order that does not depend on which file came first. */
  private unitsOf(frame: Frame, metrics: readonly string[] = []): Frame {
    const names = frame.names.filter((name) => !metrics.includes(name));
    const known = this.facts.keys.filter((name) => names.includes(name));
    return frame.select([...known, ...names.filter((name) => !known.includes(name)).sort()]);
  }

  private listUnobserved(output: OutputName, { pieces, firstFile, stacked }: Unobserved): Listing {
    const count = totalLength(pieces);
    this.unmatched += count;
    this.unmatchedKeys.push(keyValuesOfPieces(pieces, Object.keys(this.facts.observedKeys)));
    const problem = (units: Frame, row: number, file: number, line = 0): RowProblem =>
      new RowProblem({ ...NO_OBSERVATION, output, file: this.facts.paths[file], line: line || undefined }, units, row);
    const all = (): Problem[] => {
      const { frame, files, lines } = stacked();
      const units = this.unitsOf(frame);
      return Array.from(files, (file, row) => problem(units, row, file, lines[row]));
    };
    const piece = pieces[0].open();
    const first = problem(this.unitsOf(piece), 0, firstFile, piece.source?.lines?.[0]);
    return { all, summary: [{ ...first.toJSON(), count }] };
  }
}

/** Some or all of a hub's files, scored, each with its number, in order. */
export interface ScoredFiles {
  readonly files: readonly (readonly [number, FileScores])[];
  readonly facts: HubFacts;
}

export function mergeFiles({ files, facts }: ScoredFiles): Results {
  const merger = new Merger(
    facts,
    files.map(([, notes]) => notes),
  );
  const [scores, coverage] = [new Map<OutputName, Scores>(), new Map<OutputName, Frame>()];
  for (const [output, parts] of byOutput(files)) {
    const merged = merger.add(output, collectFiles(parts, ["scores", "coverage"]), unobservedIn(parts));
    if (merged.scores) scores.set(output, merged.scores);
    if (merged.coverage) coverage.set(output, merged.coverage);
  }
  let problems: Problem[] | undefined;
  return {
    scores,
    coverage,
    time: facts.time,
    summary: merger.summary(),
    get problems() {
      problems ??= merger.problems();
      return problems;
    },
  };
}
