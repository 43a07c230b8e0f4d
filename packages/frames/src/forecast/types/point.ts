import { gather, listNonFinite, splitByShape } from "../blocks.js";
import type { Block, ForecastType } from "../forecast-type.js";
import { numericObservations } from "../observations.js";
import type { ForecastRows } from "../rows.js";

/** Packs forecasts that are one number each. */
export function packSingleValues(rows: ForecastRows, observed: Float64Array): Block[] {
  return splitByShape(rows, () => 1).map((forecasts) => {
    const block = gather(rows, forecasts, observed);
    listNonFinite(rows, block, "The forecast has no scores.");
    return block;
  });
}

/** One number a forecast. */
export const point: ForecastType = {
  columns: [],
  transformable: true,
  pack: (rows) => packSingleValues(rows, numericObservations(rows)),
};
