import {
  type AsForecast,
  asType,
  type Conversions,
  type Described,
  type EarlierProblem,
  namesAt,
  quantileLevels,
  rebuild,
} from "@forescore/frames/forecasts";
import { takeNumbers } from "@forescore/frames/tables";
import { isLaw, lawOfForecast } from "./law-of-forecast.js";

function exactQuantiles(described: Described, type: "quantile" | "point", levels: readonly number[]): Described {
  const earlier: EarlierProblem[] = [];
  const converted = rebuild(described, type, levels, (rows, forecast) => {
    const own = rows.rowsOf(forecast);
    const law = lawOfForecast(namesAt(rows, own), takeNumbers(rows.reader.numbers("predicted"), own));
    if (!isLaw(law)) earlier.push({ ...rows.problemOf(forecast, law.code, law.message), voids: true });
    return levels.map((level) => (isLaw(law) ? law.quantile(level) : Number.NaN));
  });
  return { ...converted, earlier };
}

/** These need the rules' quantile functions, which `frames` does not know. */
export const FROM_DISTRIBUTIONS: Conversions = {
  "distribution to quantile": (described, options) => exactQuantiles(described, "quantile", quantileLevels(options)),
  "distribution to point": (described) => exactQuantiles(described, "point", [0.5]),
};

/** Quantile forecasts. Samples convert to their type 7 quantiles at `quantile_levels`, and distributions to their exact ones. */
export const as_forecast_quantile: AsForecast = /* @__PURE__ */ asType("quantile", FROM_DISTRIBUTIONS);
/** Point forecasts. Quantile, sample and distribution forecasts convert to their medians. */
export const as_forecast_point: AsForecast = /* @__PURE__ */ asType("point", FROM_DISTRIBUTIONS);
