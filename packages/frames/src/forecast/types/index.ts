import type { ForecastTypeName } from "../../schema/settings.js";
import type { ForecastType } from "../forecast-type.js";
import { binary } from "./binary.js";
import { nominal, ordinal } from "./categories.js";
import { cdf } from "./cdf.js";
import { composition } from "./composition.js";
import { distribution } from "./distribution.js";
import { multivariatePoint, multivariateSample } from "./multivariate.js";
import { point } from "./point.js";
import { quantile } from "./quantile.js";
import { sample } from "./sample.js";

/** Every forecast type. A table with no stated type is of the first whose columns it has and that it matches. */
export const FORECAST_TYPES = {
  quantile,
  multivariate_sample: multivariateSample,
  composition,
  sample,
  ordinal,
  nominal,
  distribution,
  cdf,
  multivariate_point: multivariatePoint,
  binary,
  point,
} satisfies Record<ForecastTypeName, ForecastType>;

/** The kind of block that a forecast type packs. */
export type BlockOf<T extends ForecastTypeName> = ReturnType<(typeof FORECAST_TYPES)[T]["pack"]>[number];

export function forecastType(name: ForecastTypeName): ForecastType {
  return FORECAST_TYPES[name];
}
