import {
  compareKeys,
  ForescoreError,
  type Frame,
  type KeyRoles,
  keyValue,
  type MetricColumn,
  numberColumn,
  schemaOf,
  type TableLike,
} from "@forescore/frames/tables";
import { bestSkill, defaultMetric, describeMetric } from "../../score/metric-columns.js";
import { readScores, type ScoreTable } from "../../summarise/score-table.js";
import { columnOption, labelsIn, numbersIn, readInput, sortedLabels } from "./panels.js";

/** Summarised scores, and the key whose values run down the page. */
export function readSummary(caller: string, data: TableLike, y?: string, named?: string[]): ScoreTable & { y: string } {
  readInput(caller, data, [], "summarise_scores");
  const scores = readScores(data, named);
  return { ...scores, y: columnOption(scores.frame, "y", y, scores.schema.roles.model ?? scores.keys[0]) };
}

/** The values of `y`, best first if they are models. Other keys, such as horizons, keep their order. */
export function rankedLabels(frame: Frame, y: string, { model }: KeyRoles, by: readonly MetricColumn[]): string[] {
  return rankedBy(frame, y, y === model ? by : []);
}

/** The values of `y`, from the best in the first column of `by` to the worst. Later columns break ties. */
export function rankedBy(frame: Frame, y: string, by: readonly MetricColumn[]): string[] {
  const rowOf = new Map(labelsIn(frame, y).map((label, row) => [label, row]));
  const columns = by.map(({ name, best }) =>
    numbersIn(frame, name).map((value) => (best === "highest" ? -value : value)),
  );
  const compare = (a: number, b: number): number =>
    columns.reduce((order, values) => order || compareKeys(keyValue(values[a]), keyValue(values[b])), 0);
  return sortedLabels(frame, y).sort((a, b) => compare(rowOf.get(a) as number, rowOf.get(b) as number));
}

/** The columns that rank a summary's models: a scaled skill, which only comparable models have, a plain one, and the usual metric. */
export function rankingColumns(metrics: readonly MetricColumn[]): MetricColumn[] {
  const [first] = metrics.filter(({ skill }) => skill);
  const ranking = first?.skill?.metric ?? defaultMetric(metrics) ?? metrics.find(({ rank }) => rank)?.name;
  const skills = metrics.filter(({ skill }) => skill && skill.metric === ranking);
  return [
    ...skills.sort((a, b) => Number(b.skill?.scaled) - Number(a.skill?.scaled)),
    ...metrics.filter(({ name }) => name === ranking),
  ];
}

/** A skill as it reads in one panel. Where only some groups' scores are negative, the panel's own scores say which way. */
export function directedIn(frame: Frame, metric: MetricColumn): MetricColumn {
  const compared = metric.skill?.metric;
  if (metric.best !== "mixed" || compared === undefined) return metric;
  const best = frame.has(compared) ? bestSkill(numberColumn(frame, compared)) : "mixed";
  if (best !== "mixed") return { ...metric, best };
  const message = `In some groups ${compared} is negative, so that a larger ${metric.name} is better there and worse elsewhere. Plot those groups apart, or compare by a positive metric, such as crps.`;
  throw new ForescoreError("negative_scores", message);
}

/**
 * The model column, the other keys and the skills of a comparison's result. One that was read from a text file has no
 * schema, and its keys are the columns before the first of `values` or of its skills.
 */
export function readComparison(
  caller: string,
  data: TableLike,
  frame: Frame,
  values: readonly string[],
): { model: string; keys: string[]; skills: MetricColumn[] } {
  const schema = schemaOf(data);
  const known = schema?.metrics.filter(({ name }) => frame.has(name)) ?? [];
  const skills = (known.length > 0 ? known : frame.names.map((name) => describeMetric(name))).filter(
    ({ skill }) => skill,
  );
  // These plots put the lowest ratio first and call it the best.
  if (skills.some(({ best }) => best !== "lowest")) {
    const message = `${caller}: these are ratios of negative scores, of which a larger one is better. Compare by a positive metric, such as crps.`;
    throw new ForescoreError("negative_scores", message);
  }
  const end = frame.names.findIndex((name) => values.includes(name) || skills.some((skill) => skill.name === name));
  const unit = schema?.rows === "results" ? schema.unit.filter((name) => frame.has(name)) : [];
  const keys = unit.length > 0 ? unit : frame.names.slice(0, end);
  const model = keys.find((name) => name === schema?.roles.model) ?? keys[0];
  return { model, keys: keys.filter((name) => name !== model), skills };
}
