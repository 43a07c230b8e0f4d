import { modelColumn } from "@forescore/frames/forecasts";
import {
  compareKeys,
  ForescoreError,
  type Frame,
  groupRowsSorted,
  keyValue,
  type Problem,
  problemsOf,
  rowKey,
  type Scores,
  sequence,
  toFrame,
} from "@forescore/frames/tables";
import { defaultGroups, groupColumns, keepMetrics, readScores } from "../summarise/score-table.js";
import { summarise_scores } from "../summarise/summarise.js";
import type { AlignedGroup } from "./align.js";
import { defaultMetric, prepareComparison } from "./comparison.js";
import { SkillFinder, skillColumns } from "./skill.js";
import { type GroupSet, setFinder, wellCovered } from "./uncertainty/confidence-set.js";
import type { ResamplingOptions } from "./uncertainty/dates.js";
import { type GroupIntervals, intervalFinder } from "./uncertainty/skill-intervals.js";

export interface LeaderboardOptions {
  /** By default, whichever of `target`, `target_type` and `variable` are present. The model is always added. */
  readonly by?: readonly string[];
  readonly metric?: string;
  readonly baseline?: string;
  /** Adds `lower` and `upper`: the interval of the scaled skill, or without a baseline of the plain one. */
  readonly intervals?: ResamplingOptions;
  /** Adds `included`: 1 for a model in the confidence set, 0 for one outside it, and NaN for one with too many gaps to test. */
  readonly confidenceSet?: ResamplingOptions;
}

/** Mean scores and relative skill by model, sorted by group and, within a group, best first. */
export interface Leaderboard {
  readonly frame: Frame;
  readonly model: string | undefined;
  /** The columns, besides the model, whose groups are ranked apart. */
  readonly groups: readonly string[];
  readonly metrics: readonly string[];
  /** The metric that ranks, and the columns of its relative skill: none, the plain one, or that and the scaled one. */
  readonly metric: string | undefined;
  readonly skills: readonly string[];
  readonly problems: readonly Problem[];
}

type Found = Partial<GroupIntervals & Pick<GroupSet, "included">>;

/** Relative skill for each row of a summary by model and group. */
function skillsFor(
  scores: Scores,
  summary: Frame,
  options: LeaderboardOptions,
): { columns: [string, Float64Array][]; problems: Problem[] } {
  const comparison = prepareComparison(scores, options);
  const names = [comparison.compare, ...comparison.by];
  const [own, summarised] = [comparison.scores.frame, summary].map((frame) => names.map((name) => frame.column(name)));
  const rowOf = new Map(Array.from(sequence(summary.length), (row) => [rowKey(summarised, row), row]));
  const { intervals, confidenceSet } = options;
  const fields: [string, keyof Found][] = skillColumns(comparison);
  if (intervals) fields.push(["lower", "lower"], ["upper", "upper"]);
  if (confidenceSet) fields.push(["included", "included"]);
  const columns = fields.map(([name]): [string, Float64Array] => [
    name,
    new Float64Array(summary.length).fill(Number.NaN),
  ]);
  const finder = new SkillFinder(comparison);
  const findSkill = intervals ? intervalFinder(comparison, intervals) : (group: AlignedGroup) => finder.find(group);
  const findSet = confidenceSet && setFinder(comparison, confidenceSet);
  const fill = ({ models }: AlignedGroup, found: Found): void => {
    for (const [k, [, field]] of fields.entries()) {
      found[field]?.forEach((value, i) => {
        columns[k][1][rowOf.get(rowKey(own, models[i].rows[0])) as number] = Number(value ?? Number.NaN);
      });
    }
  };
  for (const group of comparison.groups) {
    const tested = findSet && wellCovered(group);
    if (findSet && tested?.models.length) fill(tested, findSet(tested));
    try {
      fill(group, findSkill(group));
    } catch (error) {
      // Mean scores of both signs still rank models, so a leaderboard goes on without the skill.
      if (!(error instanceof ForescoreError && error.code === "mixed_signs")) throw error;
      comparison.problems.push({ code: error.code, message: error.message, unit: group.keys });
    }
  }
  // The summary lists missing scores already, and one model alone is an ordinary thing to score.
  return {
    columns,
    problems: comparison.problems.filter(
      ({ code }) => code !== "missing_scores" && (code !== "single_model" || intervals),
    ),
  };
}

function ranked(frame: Frame, groups: readonly string[], model?: string, metric?: string, skill?: string): Frame {
  const { ids } = groupRowsSorted(frame.select(groups));
  const valueAt = (name: string | undefined, row: number): unknown =>
    name === undefined ? null : keyValue(frame.column(name).at(row));
  // Where scores are negative, a larger skill is the better one.
  const skillAt = (row: number): unknown => {
    const value = valueAt(skill, row);
    return value !== null && (valueAt(metric, row) as number) < 0 ? -(value as number) : value;
  };
  const compare = (a: number, b: number): number =>
    ids[a] - ids[b] ||
    compareKeys(skillAt(a), skillAt(b)) ||
    compareKeys(valueAt(metric, a), valueAt(metric, b)) ||
    compareKeys(valueAt(model, a), valueAt(model, b));
  return frame.take(sequence(frame.length).sort(compare));
}

export function leaderboard(data: Scores, options: LeaderboardOptions = {}): Leaderboard {
  const table = readScores(data);
  const metrics = table.metrics.filter((name) => !name.endsWith("_relative_skill"));
  const scores = keepMetrics(table.frame, table.metrics, metrics);
  const model = modelColumn(table.frame);
  const groups = groupColumns(table, options.by ?? defaultGroups(table.frame)).filter((name) => name !== model);
  const summary = summarise_scores(scores, { by: [...(model ? [model] : []), ...groups], on_problem: "ignore" });
  const means = toFrame(summary);
  const metric = options.metric ?? defaultMetric(metrics);
  const asked = options.baseline !== undefined || (options.intervals && !options.confidenceSet);
  const rankable = asked || (model !== undefined && metric !== undefined);
  const { columns, problems } =
    rankable && means.length > 0
      ? skillsFor(scores, means, { ...options, by: groups, metric })
      : { columns: [], problems: [] };
  const skills = columns.map(([name]) => name).filter((name) => name.endsWith("_relative_skill"));
  const frame = ranked(means.assign(columns), groups, model, metric, skills[0]);
  return { frame, model, groups, metrics, metric, skills, problems: [...problemsOf(summary), ...problems] };
}
