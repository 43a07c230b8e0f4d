// All that a report shows of one selection. The library's own functions find it, each part when it is first asked for.

import {
  ForescoreError,
  type Frame,
  lazily,
  notesOf,
  numberColumn,
  type Problem,
  type Schema,
  type Scores,
  scoresTable,
  toFrame,
} from "@forescore/frames/tables";
import { type DominantPlace, dominantPlaces } from "../compare/dominant-place.js";
import { type Leaderboard, leaderboard } from "../compare/leaderboard.js";
import { pairwise_comparison } from "../compare/pairwise.js";
import { add_ranks } from "../compare/ranks.js";
import { modelShares } from "../compare/shares.js";
import { tallyOfDetails } from "../diagnose/calibration/details.js";
import { defaultMetric } from "../score/metric-columns.js";
import { withNumerators } from "../score/metric-sets/errors.js";
import { keepMetrics, metricColumn, readScores } from "../summarise/score-table.js";
import { MODEL, type Ranking } from "./data.js";
import { type KeyTest, rowsWhere, sortedKeys, textOf } from "./keys.js";
import type { LoadedRanking } from "./selection.js";

type Settings = Pick<Ranking, "schema" | "metric" | "baseline" | "choice">;

const ifPresent = (frame: Frame, model: string | undefined): string | undefined =>
  sortedKeys(frame.column(MODEL)).find((name) => name === model);

/** Each model's share, by its name. */
function sharesOf(frame: Frame, schema: Schema, baseline: string | undefined): Map<string, number> {
  const { first, shares } = modelShares(readScores(scoresTable(frame, schema)), MODEL, [], baseline);
  return new Map(Array.from(first, (row, k) => [textOf(frame.column(MODEL).at(row)), shares[k]]));
}

/** Problems that make a ranking itself doubtful. The page shows them beside it, and the caller is told of them too. */
export const DOUBTS = [
  "disconnected_models",
  "no_overlap",
  "unpaired_forecasts",
  "wrong_target_date",
  "similar_keys",
  "summarised_scores",
  "different_observations",
];

/** The doubts of ranking all of a ranking's scores. */
export function doubtsOf(
  { frame: all, schema, metric, baseline, choice }: Settings & { readonly frame: Frame },
  minShare: number,
): Problem[] {
  const shares = minShare > 0 ? sharesOf(all, schema, baseline) : undefined;
  const frame = shares
    ? all.takeRising(rowsWhere(all, [[MODEL, (model) => (shares.get(model) as number) >= minShare]]))
    : all;
  const ranking = metric ?? defaultMetric(schema.metrics);
  const scores =
    ranking === undefined ? scoresTable(frame, schema) : keepMetrics({ frame, schema }, withNumerators([ranking]));
  const { problems } = leaderboard(scores, { by: [], metric, baseline: ifPresent(frame, baseline) });
  return problems
    .filter(({ code }) => DOUBTS.includes(code))
    .map((problem) => ({ ...problem, unit: { ...choice, ...problem.unit } }));
}

/** Ratios and ranks say nothing of scores of both signs, or of summaries, as the leaderboard's notes explain. */
function ifDefined<T>(find: () => T): T | undefined {
  try {
    return find();
  } catch (error) {
    if (error instanceof ForescoreError && ["mixed_signs", "summarised_scores"].includes(error.code)) return undefined;
    throw error;
  }
}

export class View {
  readonly loaded: LoadedRanking;
  /** The selected rows of the ranking, and their scores. */
  readonly rows: Int32Array;
  readonly frame: Frame;
  /** The model whose skill is 1, if it is among those selected. */
  readonly baseline: string | undefined;
  readonly shares: ReadonlyMap<string, number>;
  /** The models that are left out for their share. */
  readonly sparse: readonly string[];
  private readonly tests: readonly KeyTest[];
  private readonly breakdowns = new Map<string, Frame>();

  constructor(loaded: LoadedRanking, tests: readonly KeyTest[], minShare: number) {
    const {
      scores,
      ranking: { schema, baseline },
    } = loaded;
    const chosen = rowsWhere(scores, tests);
    const frame = scores.takeRising(chosen);
    this.loaded = loaded;
    this.baseline = ifPresent(frame, baseline);
    this.shares = frame.length > 0 ? sharesOf(frame, schema, this.baseline) : new Map();
    this.sparse = [...this.shares].flatMap(([model, share]) => (share < minShare ? model : []));
    this.tests = [...tests, [MODEL, (model) => !this.sparse.includes(model)]];
    this.rows = this.sparse.length > 0 ? rowsWhere(scores, this.tests) : chosen;
    this.frame = this.sparse.length > 0 ? scores.takeRising(this.rows) : frame;
  }

  get schema(): Schema {
    return this.loaded.ranking.schema;
  }

  /** A row a model, best first. Where there are dates, it has the intervals and the best set. */
  readonly board = lazily((): Leaderboard => {
    const { time, horizon, metric } = this.loaded.ranking;
    const uncertainty = time !== undefined && this.addsUp ? { time, horizon } : undefined;
    const options = { by: [], metric, baseline: this.baseline, intervals: uncertainty, confidenceSet: uncertainty };
    return leaderboard(scoresTable(this.frame, this.schema), options);
  });

  private get addsUp(): boolean {
    const { metric = defaultMetric(this.schema.metrics) ?? "" } = this.loaded.ranking;
    return metricColumn(this.schema, metric).measure !== "rmsse";
  }

  get models(): string[] {
    return Array.from(this.board().frame.column(MODEL), textOf);
  }

  /** The column of the relative skill, where there is one and lower is better. */
  get skill(): string | undefined {
    const { negative, skills, frame } = this.board();
    const skill = skills.at(-1);
    return skill === undefined || negative || numberColumn(frame, skill).every(Number.isNaN) ? undefined : skill;
  }

  /** What stood in the way of a skill, an interval or the best set. */
  notes(): Problem[] {
    const { problems, metric } = this.board();
    const { time, baseline } = this.loaded.ranking;
    const negative = `All values of ${metric} are negative, so no ratios or skills are shown.`;
    const noIntervals = `${metric} does not add up over dates, so there are no intervals and no best set. Rank by mase or rmse for those.`;
    return [
      ...problems.map((problem) => (problem.code === "negative_scores" ? { ...problem, message: negative } : problem)),
      ...(time !== undefined && !this.addsUp ? [{ code: "no_intervals", message: noIntervals }] : []),
      ...(baseline === this.baseline
        ? []
        : [{ code: "no_baseline", message: "The baseline has no scores here, so the skill is not scaled." }]),
    ];
  }

  /** The scores with the ranking metric alone. */
  private readonly ranked = lazily((): Scores => keepMetrics(this, withNumerators([this.board().metric ?? ""])));

  private unweighted(): Scores {
    const { weights, ...schema } = notesOf(this.ranked()).schema;
    return weights === undefined ? this.ranked() : scoresTable(toFrame(this.ranked()).drop([weights]), schema);
  }

  readonly pairs = lazily((): Frame | undefined => {
    const options = { metric: this.board().metric, test: "none", on_problem: "ignore" } as const;
    return this.skill === undefined ? undefined : ifDefined(() => toFrame(pairwise_comparison(this.ranked(), options)));
  });

  readonly ranks = lazily((): Scores | undefined => {
    const { metric } = this.board();
    const canRank = metric !== undefined && this.models.length > 1 && this.schema.rows === "scores";
    return canRank ? ifDefined(() => add_ranks(this.unweighted(), { metric, on_problem: "ignore" })) : undefined;
  });

  /** A leaderboard for each key of a column, by the ranking metric. */
  by(column: string): Frame {
    const options = { by: [column], metric: this.board().metric, baseline: this.baseline };
    if (!this.breakdowns.has(column)) this.breakdowns.set(column, leaderboard(this.ranked(), options).frame);
    return this.breakdowns.get(column) as Frame;
  }

  readonly dominantPlace = lazily((): DominantPlace | undefined => {
    const { metric } = this.board();
    return metric === undefined ? undefined : dominantPlaces(readScores(this.ranked()), metric, [])[0];
  });

  /** The tally of coverage by model. A saved folder's is of no use once the selection is by a key that it lacks. */
  readonly tally = lazily((): Frame | "not by these keys" | undefined => {
    const { outcomes, tally } = this.loaded;
    if (outcomes) return tallyOfDetails(this.frame.select([MODEL]), outcomes.takeRising(this.rows));
    if (tally && !this.tests.every(([name]) => tally.has(name))) return "not by these keys";
    return tally?.takeRising(rowsWhere(tally, this.tests));
  });
}
