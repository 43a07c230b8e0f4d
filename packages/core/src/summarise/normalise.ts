import {
  checkOptions,
  constant,
  encode,
  ForescoreError,
  groupedLike,
  groupRows,
  keysAt,
  keyText,
  mapKeys,
  NATURAL,
  notesOf,
  numberColumn,
  type Problem,
  type ProblemOptions,
  reportProblems,
  SCALE,
  type Scores,
  scoresTable,
  show,
  showList,
  type TableLike,
  variesWithin,
} from "@forescore/frames/tables";
import { isMetricName } from "../score/metric-sets/index.js";
import { type RowValues, rowValues } from "./row-values.js";
import { readScores, refuseSkill, type ScoreTable } from "./score-table.js";

const PER_HEAD = "per_head";
const POWERS = { data: 1, squared: 2 };

/** The columns that were added after scoring, and hold numbers that differ between the models of a case. */
function derivedScores({ frame, schema, keys }: ScoreTable): string[] {
  const cases = schema.unit.filter((name) => frame.has(name) && name !== schema.roles.model);
  const holdsNumbers = (name: string): boolean =>
    Array.from(frame.column(name)).some((cell) => typeof cell === "number");
  const isScore = (name: string): boolean =>
    holdsNumbers(name) && variesWithin(frame, name, cases) && variesWithin(frame, name, [schema.roles.model as string]);
  return schema.roles.model === undefined ? [] : keys.filter((name) => !schema.unit.includes(name) && isScore(name));
}

/** Counts that are divided by a population this large have some error of 1 or more. */
const POPULATION = 1000;

/** The problem of each target whose every error is below 1, as those of a proportion are. */
function seemProportions({ frame, schema }: ScoreTable, divisors: Float64Array): Problem[] {
  const metric = schema.metrics.find(({ unit }) => unit === "data");
  const keys = frame.select(schema.roles.targets);
  if (!metric || keys.names.length === 0) return [];
  const [{ ids, first }, values] = [groupRows(keys), numberColumn(frame, metric.name)];
  const [largest, populated] = [new Float64Array(first.length), new Uint8Array(first.length)];
  for (let row = 0; row < ids.length; row++) {
    if (!(divisors[row] >= POPULATION)) continue;
    populated[ids[row]] = 1;
    if (Math.abs(values[row]) > largest[ids[row]]) largest[ids[row]] = Math.abs(values[row]);
  }
  const message = `Every ${metric.name} of this target is below 1, so it may be a proportion or a rate already, and dividing it lets the smallest places decide. If so, rank it without the divisors.`;
  return Array.from(first).flatMap((row, k) =>
    populated[k] && largest[k] > 0 && largest[k] < 1
      ? { code: "already_per_head", message, unit: keysAt(keys, row) }
      : [],
  );
}

/** `normalise_scores` with no report of its problems. `option` is what the caller calls the divisors. */
export function perHead(data: TableLike, source: RowValues, option: string): { table: Scores; problems: Problem[] } {
  const scores = readScores(data);
  const { frame, schema } = scores;
  refuseSkill(scores, "skill_before_normalising", "Normalise");
  const { scale = SCALE } = schema.roles;
  const scales = encode(frame.columns.get(scale) ?? constant(schema.implied?.[SCALE] ?? NATURAL, frame.length));
  if (frame.length > 0 && (!scales.values.includes(NATURAL) || scales.values.includes(PER_HEAD))) {
    const message = `The scores are on the scale ${showList(scales.values)}. Only those on the natural scale can be divided, and only once.`;
    throw new ForescoreError("name_clash", message);
  }
  const rule = {
    option,
    usual: ["divisor", "population"],
    wanted: "a number above 0",
    isValid: (value: number) => value > 0,
  };
  const divisors = rowValues(scores, source, rule).map((value, row) => (scales.at(row) === NATURAL ? value : 1));
  const hasNumbers = schema.metrics.some(({ unit }) => unit) && frame.has("observed");
  const powers = [
    ...schema.metrics.flatMap(({ name, unit }) => (unit ? [[name, POWERS[unit]] as const] : [])),
    ...(hasNumbers ? [["observed", 1] as const] : []),
  ];
  const divided = powers.map(
    ([name, power]) => [name, numberColumn(frame, name).map((value, row) => value / divisors[row] ** power)] as const,
  );
  const own = schema.metrics.filter(({ measure, rank }) => !rank && !isMetricName(measure)).map(({ name }) => name);
  const problems: Problem[] = [...own, ...derivedScores(scores)].map((name) => ({
    code: "unknown_unit",
    message: `${show(name)} is a metric of your own, whose unit is not known, so it stays as it is. Divide it with derive if it needs that.`,
  }));
  problems.push(...seemProportions(scores, divisors));
  const labels = mapKeys(scales, (label) => (keyText(label) === NATURAL ? PER_HEAD : label));
  const relabel = (problem: Problem): Problem =>
    problem.unit?.[scale] === NATURAL ? { ...problem, unit: { ...problem.unit, [scale]: PER_HEAD } } : problem;
  const keys = frame.drop(scores.metrics).assign([[scale, labels]]);
  const table = scoresTable(
    keys.assign([...frame.select(scores.metrics).columns, ...divided]),
    { ...schema, unit: [...new Set([...schema.unit, scale])] },
    () => [...notesOf(data).problems().map(relabel), ...problems],
  );
  return { table: groupedLike(table, data), problems };
}

/**
 * Scores per head: each metric in the unit of the data is divided by the forecast's divisor, and a squared one by its square.
 * The others, such as bias and coverage, stay. The result is on the scale `per_head`.
 *
 * @param divisors A table with some of the scores' keys and a column such as `population`, or the name of a column of the scores.
 *
 * @returns The scores, with `scale`.
 */
export function normalise_scores(scores: TableLike, divisors: RowValues, options: ProblemOptions = {}): Scores {
  checkOptions("normalise_scores", options, ["on_problem"]);
  const { table, problems } = perHead(scores, divisors, "divisors");
  reportProblems("normalise_scores", problems, options);
  return table;
}
