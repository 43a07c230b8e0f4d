import {
  createForecast,
  type Forecast,
  forecastType,
  type InheritedProblem,
  type Packed,
  pack,
  type SettledTable,
  settleTable,
} from "@forescore/frames/forecasts";
import {
  checkOptions,
  constant,
  encode,
  ForescoreError,
  type Frame,
  groupedLike,
  invalidOption,
  keysAt,
  mapKeys,
  NATURAL,
  type ProblemOptions,
  reportProblems,
  SCALE,
  type Schema,
  sequence,
  show,
  stackFrames,
  type TableLike,
} from "@forescore/frames/tables";
import { finiteOption, log_shift } from "./log-shift.js";
import { formulaOf } from "./scale-formula.js";
import { largestObserved, offsetWarnings } from "./small-values.js";

export interface TransformOptions extends ProblemOptions {
  /** Applied to each observed and predicted value. It should be increasing. By default `log_shift`. */
  readonly fun?: (value: number) => number;
  /** Added to each value before `fun`; by default 0. Use 1 for counts. */
  readonly offset?: number;
  /** Whether to keep the natural scale and add the new one, told apart by a column `scale` (the default), or to replace it. */
  readonly append?: boolean;
  /** The new scale's name; by default `"log"`, or the name of a function of `Math` that is no logarithm, such as `"sqrt"`. */
  readonly label?: string;
}

/** The transforms that can be asked for by name. */
export const NAMED_TRANSFORMS = {
  log: { offset: 1, label: "log" },
  sqrt: { fun: Math.sqrt, label: "sqrt" },
  log10: { fun: Math.log10, offset: 1, label: "log10" },
  log2: { fun: Math.log2, offset: 1, label: "log2" },
} as const satisfies Record<string, TransformOptions>;

/** The options of a transform, checked and with their defaults. */
export interface Transform extends Required<Omit<TransformOptions, "on_problem">> {
  /** Whether the table is to name the scale. A replaced scale with no label is named only in the schema. */
  readonly named: boolean;
}

export function readTransform(options: TransformOptions): Transform {
  const { offset = 0, append = true } = options;
  // The same function as log_shift, without a check of options for each of millions of values.
  const fun = options.fun === undefined || options.fun === log_shift ? Math.log : options.fun;
  if (typeof fun !== "function") throw invalidOption("fun", fun, "a function of one number");
  const isBuiltIn = Math[fun.name as "sqrt"] === fun && !fun.name.startsWith("log");
  const { label = isBuiltIn ? fun.name : "log" } = options;
  if (typeof label !== "string") throw invalidOption("label", label, "a name for the scale");
  if (typeof append !== "boolean") throw invalidOption("append", append, "true or false");
  return { fun, offset: finiteOption("offset", offset), append, label, named: append || options.label !== undefined };
}

/** The scale of values that a function of the user's has replaced, with no label. Such a function mostly clamps them. */
const UNNAMED = "transformed";

/** The table with a column `scale`, if it has none. Values that were only clamped count as natural. */
export function withScaleColumn(table: SettledTable): SettledTable {
  const { frame, schema, inherited } = table;
  if (frame.has(SCALE)) return table;
  const scale = schema.implied?.[SCALE]?.replaceAll(UNNAMED, "").trim() || NATURAL;
  return {
    ...table,
    frame: frame.assign([[SCALE, constant(scale, frame.length)]]),
    schema: { ...schema, unit: [...schema.unit, SCALE], implied: undefined },
    inherited: inherited?.map((problem) => ({
      ...problem,
      unit: problem.unit && { ...problem.unit, [SCALE]: scale },
    })),
  };
}

/** The rows to transform. A scale that is appended is made from the natural one, or from the only one. */
function sourceRows(frame: Frame, { append, label }: Transform, { formulas = {} }: Schema): Int32Array {
  const all = sequence(frame.length);
  if (!append) return all;
  const { codes, values } = encode(frame.column(SCALE));
  if (label === NATURAL || values.includes(label))
    throw new ForescoreError("name_clash", `There is a scale ${show(label)} already. Give another "label".`);
  const natural = values.indexOf(NATURAL);
  if (values.length === 1 && (natural === 0 || Object.hasOwn(formulas, `${values[0]}`))) return all;
  if (natural >= 0) return all.filter((row) => codes[row] === natural);
  const message = `The column "scale" has no rows "${NATURAL}" to transform. Rename that column, or set "append" to false.`;
  throw new ForescoreError("name_clash", message);
}

/** A prediction this close to its observation, relative to their size, differs from it only by rounding. */
const ROUNDING = 1e-12;

/**
 * A prediction that is a rounding error away from its observation may become equal to it in the transform, which would
 * change whether an interval covers. This gives the nearest number on the side where the prediction was.
 */
function keptApart(result: number, predicted: number, observed: number, { fun, offset }: Transform): number {
  const gap = predicted - observed;
  if (gap === 0 || Math.abs(gap) > ROUNDING * Math.abs(observed)) return result;
  const side = Math.sign(fun(observed + offset + (gap / Math.abs(gap)) * Math.abs(observed) * 1e-6) - result) || 0;
  return result + side * Math.max(Math.abs(result) * Number.EPSILON, Number.MIN_VALUE);
}

/** The new scale's rows alone, not yet checked. Those of forecasts that `keeps` refuses are left out. */
export function transformedTable(
  { table, rows, settings }: Packed,
  transform: Transform,
  keeps: (forecast: number) => boolean = () => true,
): SettledTable {
  if (!forecastType(settings.type).transformable) {
    const message = `A transform changes values on the scale of the observations, which ${settings.type} forecasts do not give. Score them as they are; a distribution can be converted to quantiles first.`;
    throw new ForescoreError("not_transformable", message);
  }
  const { fun, offset, label, named } = transform;
  const all = rows.reader.numericFrame();
  const sources = sourceRows(all, transform, table.schema).filter((row) => keeps(rows.ids[row]));
  // A scale that was transformed before keeps its name in the new one.
  const renamed = (scale: unknown): unknown => (scale === NATURAL ? label : `${label} ${scale}`);
  const onNewScale = (problem: InheritedProblem): InheritedProblem =>
    named ? { ...problem, unit: { ...problem.unit, [SCALE]: renamed(problem.unit?.[SCALE] ?? NATURAL) } } : problem;

  const broken = new Map<number, InheritedProblem>();
  const apply = (name: string, value: number, forecast: number): number => {
    const result = Number.isNaN(value) ? value : fun(value + offset);
    if (typeof result !== "number")
      throw invalidOption("fun", fun, `a function that returns a number, not ${show(result)}`);
    if (!Number.isFinite(result) && Number.isFinite(value) && forecast >= 0 && !broken.has(forecast)) {
      const message = `The transform turns the ${name} value ${value} into ${result}, so the forecast has no scores on this scale. Use an offset, or clamp the values first.`;
      const unit = keysAt(rows.units, forecast);
      broken.set(forecast, onNewScale({ code: "transform_not_finite", message, unit, blocksScores: true }));
    }
    return result;
  };
  const [ys, xs] = [rows.reader.numbers("observed"), rows.reader.numbers("predicted")];
  const [observed, predicted] = [new Float64Array(sources.length), new Float64Array(sources.length)];
  for (let i = 0; i < sources.length; i++) {
    const row = sources[i];
    observed[i] = apply("observed", ys[row], rows.ids[row]);
    predicted[i] = apply("predicted", xs[row], rows.ids[row]);
    if (predicted[i] === observed[i]) predicted[i] = keptApart(predicted[i], xs[row], ys[row], transform);
  }

  const frame = (sources.length === all.length ? all : all.take(sources)).assign(
    Object.entries({ observed, predicted }),
  );
  const { schema, carried, inherited = [] } = table;
  // Beside the natural scale, which lists all the problems, the new one needs only those that cost it scores.
  const kept = inherited.filter(({ blocksScores }) => blocksScores || !transform.append);
  // A function of the user's that replaces the scale and has no label need not be a logarithm.
  const ownName = label === "log" && fun !== Math.log ? UNNAMED : label;
  const implied = frame.has(SCALE) ? schema.implied : { [SCALE]: `${ownName} ${schema.implied?.[SCALE] ?? ""}`.trim() };
  const formula = formulaOf(transform);
  // With no label, the rows of a table that names its scales keep those names, and even the natural ones have a formula.
  const formulas = {
    ...schema.formulas,
    [named ? label : ownName]: formula,
    ...(!named && frame.has(SCALE) && { [NATURAL]: formula }),
  };
  return {
    frame: named ? frame.assign([[SCALE, mapKeys(encode(frame.column(SCALE)), renamed)]]) : frame,
    schema: { ...schema, implied, formulas },
    carried,
    inherited: [...kept.map((problem) => (problem.unit ? onNewScale(problem) : problem)), ...broken.values()],
  };
}

/**
 * Applies a function to the observed and predicted values, so that they are scored on that scale too. A forecast in
 * which a finite value stops being finite is listed, and has no scores on that scale.
 *
 * @returns The forecasts, with `scale`. With `append: false`, that column is added only if `label` is given.
 */
export function transform_forecasts(data: TableLike, options: TransformOptions = {}): Forecast {
  checkOptions("transform_forecasts", options, ["fun", "offset", "append", "label", "on_problem"]);
  const transform = readTransform(options);
  const given = settleTable(data, {});
  const natural = pack(transform.named ? withScaleColumn(given) : given);
  let table = transformedTable(natural, transform);
  if (options.on_problem !== "ignore")
    for (const message of offsetWarnings([largestObserved(natural)], transform)) console.warn(`forescore: ${message}`);
  if (transform.append) {
    const frame = stackFrames([natural.rows.reader.numericFrame(), table.frame]);
    table = { ...table, frame, inherited: [...(natural.table.inherited ?? []), ...(table.inherited ?? [])] };
  }
  const packed = pack(table);
  reportProblems("transform_forecasts", packed.rows.problems, options);
  return groupedLike(createForecast(packed), data);
}
