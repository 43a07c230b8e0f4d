import {
  checkOptions,
  groupedLike,
  invalidOption,
  type MetricName,
  nameList,
  notesOf,
  type Problem,
  reportProblems,
  type Scores,
  scoresTable,
  type TableLike,
  warnUnused,
  withoutRepeats,
} from "@forescore/frames/tables";
import { skillName } from "../score/metric-columns.js";
import { comparisonProblems, prepareComparison } from "./comparison.js";
import { PAIRWISE_OPTIONS, type PairwiseOptions } from "./pairwise.js";
import { skillColumns } from "./result-rows.js";
import { SkillFinder } from "./skill.js";

export interface SkillOptions extends Omit<PairwiseOptions, "metric"> {
  /** One metric or several, each of which gets its skill. By default the usual one, such as `wis`. */
  readonly metric?: MetricName | readonly MetricName[];
}

/** The scores with the skill by one metric, and the problems of that comparison. */
function withSkill(scores: TableLike, options: PairwiseOptions): [Scores, Problem[]] {
  const comparison = prepareComparison(scores, options);
  const { frame, schema } = comparison.scores;
  const skills = skillColumns(comparison);
  const columns = skills.map(({ name }) => [name, new Float64Array(frame.length)] as const);
  const finder = new SkillFinder(comparison);
  for (const group of comparison.groups) {
    const found = finder.find(group);
    skills.forEach(({ field }, k) => {
      for (const [i, { rows }] of group.models.entries()) for (const row of rows) columns[k][1][row] = found[field][i];
    });
  }
  const problems = comparisonProblems(comparison);
  // A scaled skill from an earlier call would no longer belong with the new skill.
  const replaced = [false, true].map((scaled) => skillName(comparison.metric, scaled));
  const metrics = [
    ...schema.metrics.filter(({ name }) => !replaced.includes(name)),
    ...skills.map(({ field: _, ...metric }) => metric),
  ];
  const table = scoresTable(frame.drop(replaced.slice(1)).assign(columns), { ...schema, metrics }, () =>
    withoutRepeats([...notesOf(scores).problems(), ...problems]),
  );
  return [groupedLike(table, scores), problems];
}

/**
 * Adds each model's relative skill (and its scaled skill, with a baseline) to its rows, as metrics that summaries keep.
 * It runs no test, so `test`, `seed`, `time` and `horizon` have no effect.
 *
 * @returns The scores, with `<metric>_relative_skill`, and with a baseline `<metric>_scaled_relative_skill`. If some
 * models were never compared, `connected_group` says which were.
 */
export function add_relative_skill(scores: TableLike, options: SkillOptions = {}): Scores {
  checkOptions("add_relative_skill", options, PAIRWISE_OPTIONS);
  for (const name of ["test", "time", "horizon", "seed"] as const) {
    if (options[name] !== undefined && options[name] !== "none")
      warnUnused("add_relative_skill", name, "only pairwise_comparison makes tests");
  }
  const metrics = Array.isArray(options.metric) ? nameList("metric", options.metric) : [options.metric as MetricName];
  if (metrics.length === 0) throw invalidOption("metric", options.metric, "at least one metric");
  let table = scores;
  const problems: Problem[] = [];
  for (const metric of metrics) {
    const [next, found] = withSkill(table, { ...options, metric });
    table = next;
    problems.push(...found);
  }
  reportProblems("add_relative_skill", withoutRepeats(problems), options);
  return table as Scores;
}
