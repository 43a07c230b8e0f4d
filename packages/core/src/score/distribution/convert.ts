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

/** These need the rules' quantile functions, which `frames` does not know. */
export const FROM_DISTRIBUTIONS: Conversions = {
  "distribution to quantile": (table, options) => exactQuantiles(table, "quantile", quantileLevels(options)),
  "distribution to point": (table) => exactQuantiles(table, "point", [0.5]),
};

/** Quantile forecasts. Samples convert to their type 7 quantiles at `quantile_levels`, and distributions to their exact ones. */
export const as_forecast_quantile: AsForecast = /* @__PURE__ */ asType("quantile", FROM_DISTRIBUTIONS);
/** Point forecasts. Quantile, sample and distribution forecasts convert to their medians. */
export const as_forecast_point: AsForecast = /* @__PURE__ */ asType("point", FROM_DISTRIBUTIONS);
