// The forecasts of a table that describe a distribution, whether or not they have been observed.

import {
  type Block,
  type ForecastRows,
  pack,
  predictionsAt,
  type QuantileBlock,
  SCORED,
  type SettledTable,
} from "@forescore/frames/forecasts";
import { constant, counted, type ForecastTypeName, rowKey, unitKey } from "@forescore/frames/tables";

/** Why a forecast describes no distribution. */
export interface Fault {
  readonly code: string;
  readonly message: string;
}

export interface SoundForecast {
  readonly block: Block;
  /** Its predictions. Draws are without the missing ones. */
  readonly values: Float64Array;
}

/** A table's rows, and for each of its forecasts the values or the fault. */
export interface SoundForecasts {
  readonly rows: ForecastRows;
  readonly forecasts: readonly (SoundForecast | Fault)[];
}

export function isFault(result: object): result is Fault {
  return "code" in result;
}

/** A cumulative sum in floating point may dip by this much. */
const SLACK = 1e-9;
/** Fewer quantiles would be read as one or two atoms. */
const LEAST_LEVELS = 3;

/** The faults with which a forecast is still scored. `effect` says what they cost it here. */
function faultOfValues(type: ForecastTypeName, { block, values }: SoundForecast, effect: string): Fault | undefined {
  const fault = (code: string, what: string, fix: string): Fault => ({
    code,
    message: `${what}, so ${effect}. ${fix}`,
  });
  if (type === "distribution") return undefined;
  if (values.length === 0 || values.includes(Number.NaN))
    return fault("missing_prediction", '"predicted" is missing', "Give it a value, or remove that row.");
  if (type === "cdf") {
    const fall = values.findIndex((value, j) => value < values[j - 1] - SLACK);
    if (fall < 0) return undefined;
    const what = `The probability falls from ${values[fall - 1]} to ${values[fall]} as the threshold rises`;
    return fault("decreasing_cdf", what, "Give P(Y <= threshold), not the chance of exceeding it.");
  }
  const infinite = values.find((value) => !Number.isFinite(value));
  if (infinite !== undefined) return fault("infinite_value", `"predicted" is ${infinite}`, "Remove that row.");
  if (type !== "quantile") return undefined;
  if (values.length < LEAST_LEVELS)
    return fault("too_few_levels", `There is only ${counted(values.length, "level")}`, "Give three or more.");
  const fall = values.findIndex((value, j) => value < values[j - 1]);
  if (fall < 0) return undefined;
  const what = `The quantile at level ${(block as QuantileBlock).levels[fall]} is ${values[fall]}, below the ${values[fall - 1]} before it`;
  return fault("crossing_quantiles", what, "Sort the quantiles.");
}

/** The note that a forecast's missing draws were left out, if it has any. */
export function missingDraws({ block, values }: SoundForecast): Fault | undefined {
  if (values.length === block.predicted.cols) return undefined;
  return { code: "missing_draws", message: "Some draws are missing, and were left out." };
}

/** Each forecast of a table, or its fault. `effect` says in messages what a fault costs, as in "it is not converted". */
export function readSoundForecasts(table: SettledTable, effect: string): SoundForecasts {
  const { frame } = table;
  const whole = frame.has("observed")
    ? table
    : { ...table, frame: frame.assign([["observed", constant(null, frame.length)]]) };
  const { rows, blocks, settings } = pack(whole, "check");
  // Only a lenient check looks at forecasts that have no observation, and only a strict one throws at a bad row.
  if (rows.rejections.length > 0 || rows.ids.includes(-1)) pack(whole);
  const forecasts = new Array<SoundForecast | Fault>(rows.count);
  for (const block of blocks) {
    block.forecasts.forEach((forecast, index) => {
      const all = predictionsAt(block, index);
      const own = { block, values: settings.type === "sample" ? all.filter((draw) => !Number.isNaN(draw)) : all };
      forecasts[forecast] = faultOfValues(settings.type, own, effect) ?? own;
    });
  }
  const { names, columns } = rows.units;
  const listed = new Map(
    rows.problems.flatMap((problem) => (problem.unit ? [[unitKey(problem.unit, names), problem]] : [])),
  );
  for (let forecast = 0; forecast < rows.count; forecast++) {
    if (rows.status[forecast] === SCORED) continue;
    const { code, message } = listed.get(rowKey([...columns.values()], forecast)) as Fault;
    forecasts[forecast] = { code, message };
  }
  return { rows, forecasts };
}
