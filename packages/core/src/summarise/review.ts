// Summaries that do not say what they seem to say.

import {
  countColumn,
  countDistinct,
  counted,
  type Frame,
  keysAt,
  type MetricColumn,
  metricNames,
  mixedScales,
  numberColumn,
  type Problem,
  SCALE,
  type Schema,
  type SkillOrigin,
  scoreUnit,
  show,
  variesWithin,
} from "@forescore/frames/tables";
import { defaultMetric } from "../score/metric-columns.js";
import type { ScoreTable } from "./score-table.js";

/** The call that finds a skill again within other groups. It names only the options that are not the defaults. */
function skillCall(
  { roles, metrics }: Schema,
  { compare, metric, baseline }: SkillOrigin,
  by: readonly string[],
): string {
  const options = Object.entries({
    by: by.length > 0 ? by : undefined,
    compare: compare === roles.model ? undefined : compare,
    metric: metric === defaultMetric(metrics) ? undefined : metric,
    baseline,
  }).flatMap(([name, value]) => (value === undefined ? [] : `${name}: ${JSON.stringify(value)}`));
  return `add_relative_skill(scores${options.length > 0 ? `, { ${options.join(", ")} }` : ""})`;
}

/** The problem of a relative skill that was found in other groups than those of a summary, if it was. */
function misgroupedSkill(
  { frame, schema }: ScoreTable,
  { name, skill }: MetricColumn,
  by: readonly string[],
): Problem[] {
  const compare = skill?.compare ?? schema.roles.model;
  if (!skill || compare === undefined || !frame.has(compare)) return [];
  const within = [compare, ...(skill.by ?? [SCALE])].filter((key) => frame.has(key));
  const averaged = variesWithin(frame, name, by);
  const repeated = !variesWithin(frame, name, within) && by.some((key) => variesWithin(frame, key, within));
  if (!averaged && !repeated) return [];
  const groups = by.filter((key) => key !== compare && key !== SCALE);
  const call = skillCall(schema, skill, groups);
  const fault = averaged
    ? "is a mean of skills that were found in separate groups, which is not itself a relative skill"
    : "was found in larger groups, so it shows one pooled value in several rows";
  const fix = by.includes(compare)
    ? `For the skill of these groups, summarise the result of ${call}.`
    : `Keep ${show(compare)} in the option "by", or leave the skill out.`;
  return [{ code: "misgrouped_skill", message: `In this summary, ${name} ${fault}. ${fix}` }];
}

function misweightedSkill({ name, skill }: MetricColumn, isWeighted: boolean): Problem[] {
  if ((skill?.weighted ?? isWeighted) === isWeighted) return [];
  const fault = isWeighted ? `the means are weighted and ${name} is not` : `${name} is weighted and the means are not`;
  const message = `In this summary, ${fault}. Give the same option "weights" to add_relative_skill and summarise_scores.`;
  return [{ code: "misweighted_skill", message }];
}

/** The problem of a mean that holds scores of several of a hub's output types, as the table that it is saved in has them all. */
function mixedOutputTypes({ frame }: ScoreTable, metrics: readonly MetricColumn[], by: readonly string[]): Problem[] {
  const OUTPUT = "output_type";
  if (!frame.has(OUTPUT) || !variesWithin(frame, OUTPUT, by)) return [];
  const mixed = metrics.find(({ name }) => {
    const values = numberColumn(frame, name);
    return variesWithin(
      frame.select([...by, OUTPUT]).filter((row) => !Number.isNaN(values[row])),
      OUTPUT,
      by,
    );
  });
  const message = `The means of ${mixed?.name} hold scores of several output types. Add "${OUTPUT}" to the option "by", or select one.`;
  return mixed ? [{ code: "mixed_output_types", message }] : [];
}

/** Whether summarising rows that are summaries already may give other values than their forecasts would. */
function weighsUnevenly({ frame, schema }: ScoreTable, by: readonly string[], isMean: boolean): boolean {
  if (schema.rows !== "summaries" || countDistinct(frame, by) === frame.length) return false;
  const counts = ["count", ...metricNames(schema).map(countColumn)].filter((name) => frame.has(name));
  return !isMean || !frame.has("count") || counts.some((name) => variesWithin(frame, name, by));
}

/** The problems of summarising these metrics by these columns. `isMean` is false for a function of the user's. */
export function reviewSummary(
  scores: ScoreTable,
  metrics: readonly MetricColumn[],
  by: readonly string[],
  isMean: boolean,
  isWeighted: boolean,
): Problem[] {
  // A scaled skill has the groups of its plain one, so one problem serves for both.
  const skills = metrics.filter(
    ({ skill }) =>
      skill && !(skill.scaled && metrics.some((other) => other.skill?.metric === skill.metric && !other.skill.scaled)),
  );
  const message =
    "The rows are summaries already, and each counts once here, however many forecasts it holds. For a summary of the forecasts, summarise their scores in one step.";
  return [
    ...mixedScales(scores.schema),
    ...skills.flatMap((metric) => misgroupedSkill(scores, metric, by)),
    ...skills.flatMap((metric) => misweightedSkill(metric, isWeighted)),
    ...mixedOutputTypes(scores, metrics, by),
    ...(weighsUnevenly(scores, by, isMean) ? [{ code: "summary_of_summaries", message }] : []),
  ];
}

/** The problem of forecasts that count twice. It can be known only while a table has the whole unit that it was scored with. */
export function repeatedScores({ frame, schema }: ScoreTable): Problem[] {
  if (
    schema.rows !== "scores" ||
    !(schema.settings ?? schema.joinedBy) ||
    !schema.unit.every((name) => frame.has(name))
  )
    return [];
  const repeats = frame.length - countDistinct(frame, scoreUnit(frame, schema));
  const message = `The table repeats ${counted(repeats, "forecast")}, and every row counts in this summary. Remove the repeats, as dedupe does.`;
  return repeats > 0 ? [{ code: "duplicate_scores", message }] : [];
}

/** A problem for each group that `held` scores and yet has no value, as its weights or its observations sum to 0. */
export function nothingToDivideBy(metric: string, keys: Frame, values: Float64Array, held: Float64Array): Problem[] {
  const message = `${metric} is missing, as the weights, observations or errors that it is divided by sum to 0.`;
  return Array.from(values).flatMap((value, group) =>
    held[group] > 0 && Number.isNaN(value) ? { code: "undefined_score", message, unit: keysAt(keys, group) } : [],
  );
}
