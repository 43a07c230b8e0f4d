// The conversions that go through a forecast's quantile function.

import { type Conversion, type QuantileBlock, quantileLevels, type SettledTable } from "@forescore/frames/forecasts";
import { counted, wholeOption } from "@forescore/frames/tables";
import { convertedTable } from "./converted-table.js";
import { distributionOf } from "./curves.js";
import { type Fault, isFault, type SoundForecast } from "./sound-forecasts.js";

function quantilesOf(table: SettledTable, forecast: SoundForecast, levels: readonly number[]): number[] | Fault {
  const law = distributionOf(table.schema.settings.type, forecast);
  return isFault(law) ? law : levels.map((level) => law.quantile(level));
}

/** Quantiles at other levels. It is listed once if any lie beyond a forecast's own, where only the assumed tails speak. */
export const toOtherLevels: Conversion = (table, options) => {
  const levels = quantileLevels(options);
  let extrapolated = 0;
  const converted = convertedTable(table, {
    settings: { type: "quantile" },
    column: "quantile_level",
    positions: () => levels,
    predict(forecast) {
      const own = (forecast.block as QuantileBlock).levels;
      if (levels[0] < own[0] || levels[levels.length - 1] > own[own.length - 1]) extrapolated++;
      return quantilesOf(table, forecast, levels);
    },
  });
  if (extrapolated === 0) return converted;
  const message = `In ${counted(extrapolated, "forecast")}, some levels lie beyond those that the model gave, so their quantiles come from assumed tails. To avoid that, ask for levels within the range of every model.`;
  return { ...converted, inherited: [...(converted.inherited ?? []), { code: "extrapolated_levels", message }] };
};

/** Draws that are the quantiles at the middles of equal steps of probability, so that no chance enters a score. */
export const toDraws: Conversion = (table, options) => {
  const count = wholeOption("draws", options.draws, 1) as number;
  const ids = Array.from({ length: count }, (_, i) => i + 1);
  const levels = ids.map((id) => (id - 0.5) / count);
  return convertedTable(table, {
    settings: { type: "sample" },
    column: "sample_id",
    positions: () => ids,
    predict: (forecast) => quantilesOf(table, forecast, levels),
  });
};
