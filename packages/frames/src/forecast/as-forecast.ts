import { checkOptions, invalidOption, type Names, nameList } from "../options.js";
import { type ProblemOptions, reportProblems } from "../result/problems.js";
import type { ForecastTypeName } from "../schema/settings.js";
import type { TableLike } from "../table/frame.js";
import { groupedLike } from "../table/frame.js";
import type { Conversions } from "./convert.js";
import { createForecast, Forecast } from "./forecast.js";
import { FORECAST_OPTIONS, type ForecastOptions } from "./options.js";
import { pack } from "./pack.js";
import { settleTable } from "./settle.js";

function validated(caller: string, data: TableLike, options: ForecastOptions, more?: Conversions): Forecast {
  const packed = pack(settleTable(data, options, more));
  reportProblems(caller, packed.rows.problems, options);
  const changes = FORECAST_OPTIONS.some((key) => key !== "on_problem" && options[key as "type"] !== undefined);
  return data instanceof Forecast && !changes ? data : groupedLike(createForecast(packed), data);
}

/**
 * Infers a table's forecast type from its columns, validates it, and returns it as a `Forecast`. A table that cannot be
 * understood throws a `ForescoreError`; a defect in one forecast is listed by `get_problems`.
 *
 * @returns A `Forecast` with the unit's columns, `observed`, `predicted`, and the columns that its type needs.
 */
export function as_forecast(data: TableLike, options: ForecastOptions = {}): Forecast {
  checkOptions("as_forecast", options, FORECAST_OPTIONS);
  return validated("as_forecast", data, options);
}

/**
 * Checks a forecast again, as after a verb that changed it, and returns it.
 *
 * @returns The `Forecast`, with its columns.
 */
export function validate_forecast(data: TableLike, options: ProblemOptions = {}): Forecast {
  checkOptions("validate_forecast", options, ["on_problem"]);
  return validated("validate_forecast", data, options);
}

/**
 * Keeps the columns of `unit` and those with a role, and validates the result.
 *
 * @returns A `Forecast` with those columns.
 */
export function set_forecast_unit(data: TableLike, unit: Names, options: ProblemOptions = {}): Forecast {
  checkOptions("set_forecast_unit", options, ["on_problem"]);
  return validated("set_forecast_unit", data, { ...options, forecast_unit: nameList("unit", unit) });
}

export function is_forecast(value: unknown): value is Forecast {
  return value instanceof Forecast;
}

export type AsForecast = (data: TableLike, options?: Omit<ForecastOptions, "type">) => Forecast;

export function asType(type: ForecastTypeName, more?: Conversions): AsForecast {
  return (data, options: ForecastOptions = {}) => {
    const caller = `as_forecast_${type}`;
    checkOptions(caller, options, FORECAST_OPTIONS);
    if ((options.type ?? type) !== type) throw invalidOption("type", options.type, `no type to ${caller}`);
    return validated(caller, data, { ...options, type }, more);
  };
}

/** Point forecasts. Quantile and sample forecasts convert to their medians. */
export const as_forecast_point: AsForecast = /* @__PURE__ */ asType("point");
/** Probabilities of an event. */
export const as_forecast_binary: AsForecast = /* @__PURE__ */ asType("binary");
/** Quantile forecasts. Sample forecasts convert to their type 7 quantiles at `quantile_levels`. */
export const as_forecast_quantile: AsForecast = /* @__PURE__ */ asType("quantile");
/** Sample forecasts. */
export const as_forecast_sample: AsForecast = /* @__PURE__ */ asType("sample");
/**
 * Probabilities of unordered labels.
 *
 * @returns A `Forecast` with the unit's columns, `observed`, `predicted_label` and `predicted`.
 */
export const as_forecast_nominal: AsForecast = /* @__PURE__ */ asType("nominal");
/** Probabilities of labels that `levels` lists, lowest first. */
export const as_forecast_ordinal: AsForecast = /* @__PURE__ */ asType("ordinal");
/** Probabilities P(Y <= threshold). */
export const as_forecast_cdf: AsForecast = /* @__PURE__ */ asType("cdf");
/**
 * Named distributions: a row a parameter, or with the option `parameters` a row a forecast.
 *
 * @returns A `Forecast` with the unit's columns, `observed`, `family`, `parameter` and `predicted`, and for a mixture
 * `component`.
 */
export const as_forecast_distribution: AsForecast = /* @__PURE__ */ asType("distribution");
/**
 * Samples that are joint across the columns `joint_across`.
 *
 * @returns A `Forecast` with the unit's columns, `observed`, `sample_id`, `predicted` and the columns of
 * `joint_across`.
 */
export const as_forecast_multivariate_sample: AsForecast = /* @__PURE__ */ asType("multivariate_sample");
/**
 * Point forecasts that are joint across the columns `joint_across`.
 *
 * @returns A `Forecast` with the unit's columns, `observed`, `predicted` and the columns of `joint_across`.
 */
export const as_forecast_multivariate_point: AsForecast = /* @__PURE__ */ asType("multivariate_point");
