import { mistake } from "../input/describe.js";
import { isContainer } from "../input/list.js";
import { checkOptions } from "../input/options.js";
import { isMatrix, readRows, rowStart } from "../input/rows.js";
import type { Matrix, Scored, Value, Vector } from "../input/types.js";
import { checkLength, readNumber, readVector } from "../input/vector.js";
import { dawidSebastiani } from "./dawid-sebastiani.js";
import type { AnyFamily, Family, Kernel, OfParameters, Range, Signature } from "./family.js";
import { type Given, matchParameters } from "./parameters.js";

/** A parametric rule. One observation and one number for each parameter give a number; any vector gives a vector. */
export interface ParametricRule<Name extends string, One = number, Many = Float64Array> {
  (y: Value, parameters?: { readonly [name in Name]?: Value }): One;
  (y: Value | Vector, parameters?: { readonly [name in Name]?: Value | Vector }): Many;
}

/** A mixture's rule. Each parameter is a vector over the components, or a row of them for each observation. */
export interface MixtureRule<Name extends string> {
  (y: Value, parameters: { readonly [name in Name]?: Vector }): number;
  (y: Vector, parameters: { readonly [name in Name]?: Vector | Matrix }): Float64Array;
}

export type ScoreName = "crps" | "logs" | "dss";

/** What to work out for each case. */
export interface Task<T = number> {
  /** The function's name, for messages. */
  readonly rule: string;
  readonly kernel: Kernel<T>;
  /** A further demand on the parameters. */
  readonly fault?: OfParameters<T, string | undefined>;
  /** Whether an invalid parameter throws; otherwise it gives NaN. A missing one always gives NaN. */
  readonly checked?: boolean;
}

export function scoreTask<T>(family: Family<T>, score: ScoreName, rule: string, checked = false): Task<T> {
  if (score === "crps") return { rule, checked, kernel: family.crps, fault: family.crpsFault };
  if (score === "logs") return { rule, checked, kernel: family.logs };
  const { mean, variance } = family;
  const kernel: Kernel<T> =
    family.dss ??
    ((y, a, b, c, d, e, f, g) => dawidSebastiani(y, mean(a, b, c, d, e, f, g), variance(a, b, c, d, e, f, g)));
  return {
    rule,
    checked,
    kernel,
    fault: checked
      ? (...p) =>
          Number.isFinite(variance(...p)) || !Number.isNaN(kernel(0, ...p))
            ? undefined
            : `the variance is not finite for ${family.parameters.map(({ name }, k) => `${name} ${p[k]}`).join(", ")}. Use another score.`
      : undefined,
  };
}

function readValues(rule: string, place: string, value: unknown): Float64Array {
  return isContainer(value) ? readVector(rule, place, value) : Float64Array.of(readNumber(rule, place, value));
}

/** Long loops run a piece at a time, as an engine compiles a function that is called often better than one long loop. */
const PIECE = 4096;

function pieceHolds(values: Float64Array, start: number, end: number, { holds }: Range): boolean {
  let least = Infinity;
  let most = -Infinity;
  for (let i = start; i < end; i++) {
    const value = values[i];
    if (value < least) least = value;
    if (value > most) most = value;
  }
  return holds(least) && holds(most);
}

/** Whether a range with no gaps holds the least and the greatest of the values. */
function holdsEnds(values: Float64Array, range: Range): boolean {
  for (let start = 0; start < values.length; start += PIECE)
    if (!pieceHolds(values, start, Math.min(start + PIECE, values.length), range)) return false;
  return true;
}

/** The values, with NaN in place of those out of range; themselves if there are none. */
function inRange(
  { rule, checked }: Pick<Task, "rule" | "checked">,
  { name, range, value }: Given,
  values: Float64Array,
): Float64Array {
  if (range.gapless && holdsEnds(values, range)) return values;
  let valid = values;
  for (let i = 0; i < values.length; i++) {
    if (range.holds(values[i]) || Number.isNaN(values[i])) continue;
    if (checked)
      throw new RangeError(
        mistake(rule, isContainer(value) ? `${name}[${i}]` : name, values[i], `Give ${range.wanted}.`),
      );
    if (valid === values) valid = values.slice();
    valid[i] = Number.NaN;
  }
  return valid;
}

/** The score of a case whose parameters do not go together. */
function refuse({ rule, checked }: Pick<Task, "rule" | "checked">, fault: string, index?: number): number {
  if (checked) throw new RangeError(`${rule}: ${index === undefined ? "" : `in case ${index}, `}${fault}`);
  return Number.NaN;
}

function evaluatePlain(family: Signature, task: Task, y: unknown, given: readonly Given[]): Scored {
  const { rule, kernel } = task;
  const inputs = [{ name: "y", value: y }, ...given];
  const [ys, ...columns] = inputs.map(({ name, value }) => readValues(rule, name, value));
  const lengths = [ys, ...columns].filter((_, k) => isContainer(inputs[k].value)).map(({ length }) => length);
  const [count = 1] = lengths;
  [ys, ...columns].forEach(({ length }, k) => {
    if (isContainer(inputs[k].value)) checkLength(rule, inputs[k].name, length, count, "case, or one number for all");
  });
  given.forEach((parameter, k) => {
    const valid = inRange(task, parameter, columns[k]);
    const [first, { convert }] = [columns[0], parameter];
    const converted = (_: unknown, i: number): number =>
      (convert as NonNullable<Given["convert"]>)(valid[i % valid.length], first[i % first.length]);
    columns[k] = convert ? Float64Array.from({ length: count }, converted) : valid;
  });

  const scores = new Float64Array(count);
  const single = lengths.length === 0;
  if (columns.length === 2 && !family.fault && !task.fault)
    for (let start = 0; start < count; start += PIECE)
      scoreTwoParameters(scores, start, Math.min(start + PIECE, count), kernel, ys, columns[0], columns[1]);
  else scoreCases(scores, family, task, ys, columns, single);
  return single ? scores[0] : scores;
}

/** One number stands for all cases by a stride of 0. */
function strideOf({ length }: Float64Array): number {
  return length > 1 ? 1 : 0;
}

/** Most families have just a location and a scale, and kernels so quick that the general loop would be most of their time. */
function scoreTwoParameters(
  scores: Float64Array,
  start: number,
  end: number,
  kernel: Kernel,
  ys: Float64Array,
  as: Float64Array,
  bs: Float64Array,
): void {
  // A mask of no bits makes one number stand for all cases.
  const yMask = -strideOf(ys) | 0;
  const aMask = -strideOf(as) | 0;
  const bMask = -strideOf(bs) | 0;
  for (let i = start; i < end; i++) {
    const y = ys[i & yMask];
    const a = as[i & aMask];
    const b = bs[i & bMask];
    scores[i] = Number.isNaN(y) || Number.isNaN(a) || Number.isNaN(b) ? Number.NaN : kernel(y, a, b, 0, 0, 0, 0, 0);
  }
}

/** Seven fixed arguments spare the loop any array or object. */
function scoreCases(
  scores: Float64Array,
  family: Signature,
  task: Task,
  ys: Float64Array,
  columns: readonly Float64Array[],
  single: boolean,
): void {
  const padded = Array.from({ length: 7 }, (_, k) => columns[k] ?? Float64Array.of(0));
  const [as, bs, cs, ds, es, fs, gs] = padded;
  const [yi, ai, bi, ci, di, ei, fi, gi] = [ys, ...padded].map(strideOf);
  for (let i = 0; i < scores.length; i++) {
    const x = ys[i * yi];
    const a = as[i * ai];
    const b = bs[i * bi];
    const c = cs[i * ci];
    const d = ds[i * di];
    const e = es[i * ei];
    const f = fs[i * fi];
    const g = gs[i * gi];
    if (Number.isNaN(Math.max(x, a, b, c, d, e, f, g))) scores[i] = Number.NaN;
    else {
      const fault = family.fault?.(a, b, c, d, e, f, g) ?? task.fault?.(a, b, c, d, e, f, g);
      scores[i] =
        fault === undefined ? task.kernel(x, a, b, c, d, e, f, g) : refuse(task, fault, single ? undefined : i);
    }
  }
}

type Six<T> = [T, T, T, T, T, T];

function evaluateMixture(
  family: Signature<Float64Array>,
  task: Task<Float64Array>,
  y: unknown,
  given: readonly Given[],
): Scored {
  const { rule, kernel } = task;
  const ys = readValues(rule, "y", y);
  const readers = given.map((parameter): ((row: number) => Float64Array) => {
    if (!isMatrix(parameter.value)) {
      const shared = inRange(task, parameter, readValues(rule, parameter.name, parameter.value));
      return () => shared;
    }
    const rows = readRows(rule, parameter.name, parameter.value, "observation");
    checkLength(rule, parameter.name, rows.count, ys.length, "observation: a row is one mixture");
    const data = inRange(task, parameter, rows.data);
    return (row) => data.subarray(rowStart(rows, row), rowStart(rows, row + 1));
  });
  const scores = ys.map((x, row) => {
    const rows = readers.map((read) => read(row));
    const size = rows[0].length;
    const p = rows.map((values, k) => {
      if (!isContainer(given[k].value)) return new Float64Array(size).fill(values[0]);
      checkLength(rule, given[k].name, values.length, size, "component");
      return values;
    }) as Six<Float64Array>;
    if (Number.isNaN(x) || p.some((values) => values.includes(Number.NaN))) return Number.NaN;
    const fault = family.fault?.(...p) ?? task.fault?.(...p);
    return fault === undefined ? kernel(x, ...p) : refuse(task, fault, isContainer(y) ? row : undefined);
  });
  return isContainer(y) ? scores : scores[0];
}

/** Applies a kernel to each case: the one place for named parameters, their checks and vectors. An `extra` argument is refused. */
export function evaluate<T>(
  family: Signature<T>,
  task: Task<T>,
  y: unknown,
  parameters: unknown,
  extra?: unknown,
): Scored {
  checkOptions(task.rule, extra);
  const given = matchParameters(task.rule, family as AnyFamily, parameters);
  return family.mixture
    ? evaluateMixture(family as Signature<Float64Array>, task as Task<Float64Array>, y, given)
    : evaluatePlain(family as Signature, task as Task, y, given);
}

/** A family's public rule, such as `crps_norm`. Mark the call as pure, so that bundlers can drop unused families. */
export function rule<R, T = number>(family: Family<T>, score: ScoreName): R {
  const task = scoreTask(family, score, `${score}_${family.names[0]}`);
  return ((y: unknown, parameters: unknown, extra: unknown) => evaluate(family, task, y, parameters, extra)) as R;
}
