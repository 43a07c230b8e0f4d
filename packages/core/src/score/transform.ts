import {
  createForecast,
  type Described,
  type EarlierProblem,
  type Forecast,
  type ForecastAnnotations,
  type ForecastRows,
  forecastType,
  packOf,
  toForecast,
} from "@forescore/frames/forecasts";
import {
  annotationsOf,
  checkOptions,
  concatenate,
  constant,
  ForescoreError,
  invalidOption,
  keysAt,
  type ProblemOptions,
  reportProblems,
  sequence,
  show,
  type TableLike,
} from "@forescore/frames/tables";

export interface LogShiftOptions {
  /** Added before the logarithm; by default 0. */
  readonly offset?: number;
  /** By default e. */
  readonly base?: number;
}

export interface TransformOptions extends ProblemOptions {
  /** Applied to each observed and predicted value. It should be increasing. By default `log_shift`. */
  readonly fun?: (value: number) => number;
  /** Added to each value before `fun`; by default 0. */
  readonly offset?: number;
  /** Whether to keep the natural scale and add the new one, told apart by a column `scale` (the default), or to replace it. */
  readonly append?: boolean;
  /** The new scale's name; by default `"log"`. */
  readonly label?: string;
}

export const NATURAL = "natural";

/** The transforms that can be asked for by name. */
export const NAMED_TRANSFORMS = {
  log: { offset: 1, label: "log" },
  sqrt: { fun: Math.sqrt, label: "sqrt" },
} as const satisfies Record<string, TransformOptions>;

function finiteOption(name: string, value: number): number {
  if (!Number.isFinite(value)) throw invalidOption(name, value, "a finite number");
  return value;
}

/** log(x + offset), of a number or of each number of a vector. */
export function log_shift(x: number, options?: LogShiftOptions): number;
export function log_shift(x: ArrayLike<number>, options?: LogShiftOptions): Float64Array;
export function log_shift(x: number | ArrayLike<number>, options: LogShiftOptions = {}): number | Float64Array {
  checkOptions("log_shift", options, ["offset", "base"]);
  const { offset = 0, base = Math.E } = options;
  finiteOption("offset", offset);
  if (!(finiteOption("base", base) > 0) || base === 1)
    throw invalidOption("base", base, "a positive number other than 1");
  const log = base === 10 ? Math.log10 : base === 2 ? Math.log2 : (value: number) => Math.log(value) / Math.log(base);
  const shifted = (value: number | null): number => log((value ?? Number.NaN) + offset);
  return typeof x === "number" || x === null ? shifted(x) : Float64Array.from(x, shifted);
}

/** The rows to transform: with `append`, those on the natural scale. */
function sourceRows({ reader: { frame } }: ForecastRows, append: boolean, label: string): Int32Array {
  const all = sequence(frame.length);
  if (!append) return all;
  const scales = frame.has("scale") ? Array.from(frame.column("scale")) : undefined;
  if (label === NATURAL || scales?.includes(label)) {
    throw new ForescoreError("name_clash", `There is a scale ${show(label)} already. Give another "label".`);
  }
  const natural = scales ? all.filter((row) => scales[row] === NATURAL) : all;
  if (natural.length > 0) return natural;
  const message = `The column "scale" has no rows "${NATURAL}" to transform. Rename that column, or set "append" to false.`;
  throw new ForescoreError("name_clash", message);
}

/** The transformed table, not yet checked. `earlier` holds the problems that the rows came with. */
export function transformRows(
  rows: ForecastRows,
  earlier: readonly EarlierProblem[],
  options: TransformOptions,
): Described {
  const { settings } = rows.reader;
  const { offset = 0, append = true, label = "log" } = options;
  // The same function as log_shift, without a check of options for each of millions of values.
  const fun = options.fun === undefined || options.fun === log_shift ? Math.log : options.fun;
  if (typeof fun !== "function") throw invalidOption("fun", fun, "a function of one number");
  if (typeof label !== "string") throw invalidOption("label", label, "a name for the scale");
  if (typeof append !== "boolean") throw invalidOption("append", append, "true or false");
  finiteOption("offset", offset);
  if (!forecastType(settings.type).transformable) {
    const message = `A transform changes values on the scale of the observations, which ${settings.type} forecasts do not give. Score them as they are; a distribution can be converted to quantiles first.`;
    throw new ForescoreError("not_transformable", message);
  }

  const frame = rows.reader.numericFrame();
  const sources = sourceRows(rows, append, label);
  const broken = new Map<number, EarlierProblem>();
  const transformed = (name: string): Float64Array => {
    const values = rows.reader.numbers(name);
    const results = new Float64Array(sources.length);
    for (let i = 0; i < results.length; i++) {
      const value = values[sources[i]];
      const result = Number.isNaN(value) ? value : fun(value + offset);
      if (typeof result !== "number")
        throw invalidOption("fun", fun, `a function that returns a number, not ${show(result)}`);
      results[i] = result;
      const forecast = rows.ids[sources[i]];
      if (Number.isFinite(result) || !Number.isFinite(value) || forecast < 0 || broken.has(forecast)) continue;
      const message = `The transform turns the ${name} value ${value} into ${result}, so the forecast has no scores on this scale. Use an offset, or clamp the values first.`;
      const unit = { ...keysAt(rows.units, forecast), ...(append && { scale: label }) };
      broken.set(forecast, { code: "transform_not_finite", message, unit, voids: true });
    }
    return results;
  };
  const values = ["observed", "predicted"].map((name) => [name, transformed(name)] as const);
  if (!append) return { frame: frame.assign(values), settings, earlier: [...earlier, ...broken.values()] };

  const doubled = new Int32Array(frame.length + sources.length);
  doubled.set(sequence(frame.length));
  doubled.set(sources, frame.length);
  const scales = frame.has("scale") ? frame.column("scale") : constant(NATURAL, frame.length);
  const both = frame
    .take(doubled)
    .assign([
      ...values.map(([name, column]) => [name, concatenate([frame.column(name), column])] as const),
      ["scale", concatenate([scales, constant(label, sources.length)])],
    ]);
  const natural = earlier.map((problem) => ({ ...problem, unit: { scale: NATURAL, ...problem.unit } }));
  const repeated = natural
    .filter(({ unit }) => unit.scale === NATURAL)
    .map((problem) => ({ ...problem, unit: { ...problem.unit, scale: label } }));
  return { frame: both, settings, earlier: [...natural, ...repeated, ...broken.values()] };
}

/**
 * Applies a function to the observed and predicted values, so that they are scored on that scale too. A forecast in
 * which a finite value stops being finite is listed, and has no scores on that scale.
 */
export function transform_forecasts(data: TableLike, options: TransformOptions = {}): Forecast {
  checkOptions("transform_forecasts", options, ["fun", "offset", "append", "label", "on_problem"]);
  const source = toForecast(data);
  const earlier = annotationsOf<ForecastAnnotations>(source).problems ?? [];
  const forecast = createForecast(transformRows(packOf(source).rows, earlier, options));
  reportProblems("transform_forecasts", packOf(forecast).rows.problems, options);
  return forecast;
}
