import {
  compareKeys,
  ForescoreError,
  type Frame,
  groupRowsSorted,
  keyValue,
  type MetricColumn,
  metricNames,
  type Problem,
  rowKey,
  type Scores,
  sequence,
  toFrame,
} from "@forescore/frames/tables";
import { defaultMetric } from "../score/metric-columns.js";
import { groupColumns, keepMetrics, readScores } from "../summarise/score-table.js";
import { summariseTable } from "../summarise/summarise.js";
import type { AlignedGroup } from "./align.js";
import { comparisonProblems, prepareComparison } from "./comparison.js";
import { CONNECTED_GROUP, isDisconnected, skillColumns } from "./result-rows.js";
import { SkillFinder } from "./skill.js";
import { type GroupSet, setFinder } from "./uncertainty/confidence-set.js";
import type { HorizonOptions } from "./uncertainty/horizon.js";
import { type GroupIntervals, intervalFinder } from "./uncertainty/skill-intervals.js";

export interface LeaderboardOptions {
  /** By default, the columns that name the target. The model is always added. */
  readonly by?: readonly string[];
  readonly metric?: string;
  readonly baseline?: string;
  /** Adds `lower` and `upper`: the interval of the scaled skill, or without a baseline of the plain one. */
  readonly intervals?: HorizonOptions;
  /** Adds `included`: 1 for a model in the pairwise best set, 0 for one outside it, and NaN for one that cannot be tested. */
  readonly confidenceSet?: HorizonOptions;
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
  /** Whether some group's scores are negative, so that its larger skills are the better ones. */
  readonly negative: boolean;
  readonly weighted: boolean;
  /** How many dates' forecasts the intervals take to overlap, in any of the groups. */
  readonly horizons: readonly number[];
  readonly problems: readonly Problem[];
}

type Found = Partial<GroupIntervals & Pick<GroupSet, "included">>;

/** Relative skill for each row of a summary by model and group. */
function skillsFor(
  scores: Scores,
  summary: Frame,
  options: LeaderboardOptions,
): { columns: Map<string, Float64Array>; skills: MetricColumn[]; horizons: number[]; problems: Problem[] } {
  const comparison = prepareComparison(scores, options, true);
  const names = [comparison.compare, ...comparison.by];
  const [own, summarised] = [comparison.scores.frame, summary].map((frame) => names.map((name) => frame.column(name)));
  const rowOf = new Map(Array.from(sequence(summary.length), (row) => [rowKey(summarised, row), row]));
  const { intervals, confidenceSet } = options;
  const skills = skillColumns(comparison);
  const fields = skills.map(({ name, field }): [string, keyof Found] => [name, field]);
  if (intervals) fields.push(["lower", "lower"], ["upper", "upper"]);
  if (confidenceSet) fields.push(["included", "included"]);
  fields.push([CONNECTED_GROUP, "connected"]);
  const columns = fields.map(([name]): [string, Float64Array] => [
    name,
    new Float64Array(summary.length).fill(Number.NaN),
  ]);
  const finder = new SkillFinder(comparison);
  const findSkill = intervals ? intervalFinder(comparison, intervals) : (group: AlignedGroup) => finder.find(group);
  const findSet = confidenceSet && setFinder(comparison, { ...confidenceSet, method: "pairwise" });
  const fill = ({ models }: AlignedGroup, found: Found): void => {
    for (const [k, [, field]] of fields.entries()) {
      found[field]?.forEach((value, i) => {
        columns[k][1][rowOf.get(rowKey(own, models[i].rows[0])) as number] = Number(value ?? Number.NaN);
      });
    }
  };
  for (const group of comparison.groups) {
    try {
      fill(group, findSkill(group));
    } catch (error) {
      // Mean scores of both signs still rank models, so a leaderboard goes on without the skill.
      if (!(error instanceof ForescoreError && error.code === "mixed_signs")) throw error;
      comparison.problems.push({ code: error.code, message: error.message, unit: group.keys });
    }
    if (findSet) fill(group, findSet(group));
  }
  // The summary lists missing scores already, and one model alone is an ordinary thing to score.
  return {
    columns: new Map(isDisconnected(comparison) ? columns : columns.slice(0, -1)),
    skills,
    horizons: [...comparison.horizons.values()],
    problems: comparisonProblems(comparison).filter(
      ({ code }) => code !== "missing_scores" && (code !== "single_model" || intervals),
    ),
  };
}

function ranked(frame: Frame, groups: readonly string[], model?: string, metric?: string, skill?: string): Frame {
  const { ids } = groupRowsSorted(frame.select(groups));
  const valueAt = (name: string | undefined, row: number): unknown =>
    name === undefined ? null : keyValue(frame.column(name).at(row));
  // Where scores are negative, a larger skill is the better one. An infinite skill goes last, with the missing ones.
  const skillAt = (row: number): unknown => {
    const value = valueAt(skill, row) as number | null;
    if (value !== null && (valueAt(metric, row) as number) < 0) return -value;
    return value === Number.POSITIVE_INFINITY ? null : value;
  };
  // Means over different cases do not compare, so of two models with equal skill, the one that forecast more comes first.
  const countAt = (row: number): number => (skillAt(row) === null ? 0 : (valueAt("count", row) as number));
  const compare = (a: number, b: number): number =>
    ids[a] - ids[b] ||
    compareKeys(skillAt(a), skillAt(b)) ||
    countAt(b) - countAt(a) ||
    compareKeys(valueAt(metric, a), valueAt(metric, b)) ||
    compareKeys(valueAt(model, a), valueAt(model, b));
  return frame.take(sequence(frame.length).sort(compare));
}

export function leaderboard(data: Scores, options: LeaderboardOptions = {}): Leaderboard {
  const table = readScores(data);
  const { model, targets } = table.schema.roles;
  const metrics = metricNames({ metrics: table.schema.metrics.filter(({ skill }) => !skill) });
  const scores = keepMetrics(table, metrics);
  const by = groupColumns(table, options.by ?? targets).filter((name) => name !== model);
  const summary = summariseTable(scores, { by: [...(model ? [model] : []), ...by] });
  const means = toFrame(summary);
  const metric = options.metric ?? defaultMetric(table.schema.metrics);
  const asked = options.baseline !== undefined || (options.intervals && !options.confidenceSet);
  const rankable = (asked || (model !== undefined && metric !== undefined)) && means.length > 0;
  const found = rankable ? skillsFor(scores, means, { ...options, by, metric }) : undefined;
  const skills = metricNames({ metrics: found?.skills ?? [] });
  const groups = found?.columns.has(CONNECTED_GROUP) ? [...by, CONNECTED_GROUP] : by;
  const problems = [...summary.listProblems(), ...(found?.problems ?? [])];
  return {
    frame: ranked(means.assign(found?.columns ?? []), groups, model, metric, skills[0]),
    model,
    groups,
    metrics,
    metric,
    skills,
    negative: problems.some(({ code }) => code === "negative_scores"),
    weighted: table.schema.weights !== undefined,
    horizons: found?.horizons ?? [],
    problems,
  };
}
