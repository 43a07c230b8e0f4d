import {
  checkOptions,
  confidenceLevel,
  type ResultTable,
  reportProblems,
  resultTable,
  type TableLike,
  wholeOption,
} from "@forescore/frames/tables";
import { createRandom, quantileFrom } from "@forescore/metrics/kernels";
import { type GroupingOptions, rowsByGroup } from "../calibration/grouped-forecasts.js";
import { type Cases, readCases, recalibrate } from "./cases.js";

export interface ReliabilityOptions extends GroupingOptions {
  /** The level of the consistency band; by default 0.9. */
  readonly level?: number;
  /** The number of simulated data sets behind the band; by default 200. With 0, there is no band. */
  readonly replicates?: number;
  /** The seed of the band's simulation, which has a fixed default. */
  readonly seed?: number;
}

/**
 * Draws an observation for which a forecast is calibrated: by its probability, or as the forecast plus one of the
 * errors, shifted so that their mean or quantile is 0 (Gneiting and Resin 2023).
 */
function calibratedDraw(cases: Cases, binary: boolean, random: () => number): (forecast: number) => number {
  if (binary) return (probability) => Number(random() < probability);
  const errors = cases.observed.map((y, i) => y - cases.predicted[i]);
  const [centre] = recalibrate({ ...cases, observed: errors, starts: Int32Array.of(0, errors.length) }, cases.level);
  return (forecast) => forecast + errors[Math.floor(random() * errors.length)] - centre;
}

/** For each run of equal forecasts, the range that its recalibrated value would lie in if the forecasts were calibrated. */
function consistencyBand(cases: Cases, binary: boolean, options: ReliabilityOptions): (run: number) => number[] {
  const replicates = wholeOption("replicates", options.replicates, 0) ?? 200;
  const tail = (1 - confidenceLevel({ level: options.level ?? 0.9 })) / 2;
  // One error resamples to itself, which would give a band of no width.
  if (replicates === 0 || (!binary && cases.observed.length < 2)) return () => [Number.NaN, Number.NaN];
  const draw = calibratedDraw(cases, binary, createRandom(options.seed));
  const fits = Array.from({ length: replicates }, () =>
    recalibrate({ ...cases, observed: cases.predicted.map(draw) }, cases.level),
  );
  return (run) => {
    const values = Float64Array.from(fits, (fit) => fit[run]).sort();
    return [tail, 1 - tail].map((level) => quantileFrom(0, values, level));
  };
}

/**
 * The CORP reliability curve of binary, point or quantile forecasts: for each distinct `predicted` value, the
 * `recalibrated` one, by isotonic regression, and a consistency band from `lower` to `upper`.
 *
 * @returns The columns of `by`, `predicted`, `recalibrated`, `lower`, `upper` and `count`, and for quantiles
 * `quantile_level`.
 */
export function get_reliability(data: TableLike, options: ReliabilityOptions = {}): ResultTable {
  checkOptions("get_reliability", options, ["by", "level", "replicates", "seed", "on_problem"]);
  const { keys, metric, groups, byLevel, problems, schema } = readCases("get_reliability", data, options, true);
  const names = [...(byLevel ? ["quantile_level"] : []), "predicted", "recalibrated", "lower", "upper", "count"];
  const frame = rowsByGroup(keys, names, (group) =>
    groups[group].flatMap((cases) => {
      const { level, predicted, starts } = cases;
      const band = consistencyBand(cases, metric === "brier_score", options);
      const row = (value: number, run: number): number[] => [
        predicted[starts[run]],
        value,
        ...band(run),
        starts[run + 1] - starts[run],
      ];
      return Array.from(recalibrate(cases, level), (value, run) => [
        ...(level === undefined ? [] : [level]),
        ...row(value, run),
      ]);
    }),
  );
  reportProblems("get_reliability", problems, options);
  return resultTable(frame, problems, schema);
}
