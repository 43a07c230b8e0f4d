import {
  type AsForecast,
  asType,
  type Conversions,
  type InheritedProblem,
  namesAt,
  quantileLevels,
  rebuild,
  type SettledTable,
} from "@forescore/frames/forecasts";
import { takeNumbers } from "@forescore/frames/tables";
import { isLaw, lawOfForecast } from "./law-of-forecast.js";
import { toDraws, toOtherLevels } from "./to-quantiles.js";
import { toCategories, toCdf, toEvents } from "./to-thresholds.js";

function exactQuantiles(table: SettledTable, type: "quantile" | "point", levels: readonly number[]): SettledTable {
  const faults: InheritedProblem[] = [];
  const converted = rebuild(table, type, levels, (rows, forecast) => {
    const own = rows.rowsOf(forecast);
    const law = lawOfForecast(namesAt(rows, own), takeNumbers(rows.reader.numbers("predicted"), own));
    if (!isLaw(law)) faults.push({ ...rows.problemOf(forecast, law.code, law.message), blocksScores: true });
    return levels.map((level) => (isLaw(law) ? law.quantile(level) : Number.NaN));
  });
  return { ...converted, inherited: [...(table.inherited ?? []), ...faults] };
}

/** These read each forecast as a distribution, which takes the rules that `frames` does not know. */
export const FROM_DISTRIBUTIONS: Conversions = {
  "distribution to quantile": (table, options) => exactQuantiles(table, "quantile", quantileLevels(options)),
  "distribution to point": (table) => exactQuantiles(table, "point", [0.5]),
  "distribution to sample": toDraws,
  "distribution to binary": toEvents,
  "distribution to ordinal": toCategories,
  "distribution to cdf": toCdf,
  "quantile to quantile": toOtherLevels,
  "quantile to sample": toDraws,
  "quantile to binary": toEvents,
  "quantile to ordinal": toCategories,
  "quantile to cdf": toCdf,
  "sample to binary": toEvents,
  "sample to ordinal": toCategories,
  "sample to cdf": toCdf,
  "cdf to binary": toEvents,
  "cdf to ordinal": toCategories,
  "cdf to cdf": toCdf,
};

/**
 * Quantile forecasts. Samples convert to their type 7 quantiles at `quantile_levels`, distributions to their exact ones, and
 * quantiles to those of a distribution that passes through them.
 *
 * @returns A `Forecast` with the unit's columns, `observed`, `quantile_level` and `predicted`.
 */
export const as_forecast_quantile: AsForecast = /* @__PURE__ */ asType("quantile", FROM_DISTRIBUTIONS);
/**
 * Point forecasts. Quantile, sample and distribution forecasts convert to their medians.
 *
 * @returns A `Forecast` with the unit's columns, `observed` and `predicted`.
 */
export const as_forecast_point: AsForecast = /* @__PURE__ */ asType("point", FROM_DISTRIBUTIONS);
/**
 * Sample forecasts. With `draws`, quantile and distribution forecasts convert to that many evenly spaced quantiles.
 *
 * @returns A `Forecast` with the unit's columns, `observed`, `sample_id` and `predicted`.
 */
export const as_forecast_sample: AsForecast = /* @__PURE__ */ asType("sample", FROM_DISTRIBUTIONS);
/**
 * Probabilities of an event. With `thresholds`, quantiles, samples, cdfs and distributions convert to the chance of passing each.
 *
 * @returns A `Forecast` with the unit's columns, `observed` and `predicted`, and after a conversion `threshold`.
 */
export const as_forecast_binary: AsForecast = /* @__PURE__ */ asType("binary", FROM_DISTRIBUTIONS);
/**
 * Probabilities of labels that `levels` lists, lowest first. Quantiles, samples, cdfs and distributions are cut at `thresholds`.
 *
 * @returns A `Forecast` with the unit's columns, `observed`, `predicted_label` and `predicted`.
 */
export const as_forecast_ordinal: AsForecast = /* @__PURE__ */ asType("ordinal", FROM_DISTRIBUTIONS);
/**
 * Probabilities P(Y <= threshold). Quantiles, samples and distributions convert to those at `thresholds`.
 *
 * @returns A `Forecast` with the unit's columns, `observed`, `threshold` and `predicted`.
 */
export const as_forecast_cdf: AsForecast = /* @__PURE__ */ asType("cdf", FROM_DISTRIBUTIONS);
