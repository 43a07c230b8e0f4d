import { encodeSorted } from "../../table/keys.js";
import { gather, listNonFinite, splitByShape } from "../blocks.js";
import type { ForecastType } from "../forecast-type.js";
import { numericObservations } from "../observations.js";

/** Draws from the predictive distribution, a row each. `sample_id` is any label. */
export const sample: ForecastType = {
  columns: ["sample_id"],
  transformable: true,
  positions: ({ frame }) => new Float64Array(encodeSorted(frame.column("sample_id")).codes),
  pack(rows) {
    const observed = numericObservations(rows);
    return splitByShape(rows, (forecast) => rows.offsets[forecast + 1] - rows.offsets[forecast]).map((forecasts) => {
      const block = gather(rows, forecasts, observed);
      listNonFinite(rows, block, "The forecast is scored on its other draws.");
      return block;
    });
  },
};
