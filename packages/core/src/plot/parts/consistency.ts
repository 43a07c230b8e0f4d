import { invalidOption } from "@forescore/frames/tables";
import { binom } from "@forescore/metrics/kernels";
import type { LegendEntry } from "./legends.js";

export interface BandOptions {
  /** The level of the consistency band, by default 0.9; `false` leaves it out. It takes forecasts as independent. */
  readonly band?: number | false;
}

export const BAND = { shape: "box", colour: "#555555", opacity: 0.2 } as const;

/** Where a share of `count` calibrated forecasts, each with the chance `nominal`, lies with the band's probability. */
export interface ConsistencyBand {
  readonly entry: LegendEntry;
  range(nominal: number, count: number): [number, number];
}

/** The band that the options ask for, if the table `hasCounts`. */
export function consistencyBand({ band = 0.9 }: BandOptions, hasCounts: boolean): ConsistencyBand | undefined {
  if (band !== false && !(typeof band === "number" && band > 0 && band < 1))
    throw invalidOption("band", band, "a level between 0 and 1, or false");
  if (band === false || !hasCounts) return undefined;
  const share = (p: number, nominal: number, count: number): number =>
    Number.isInteger(count) && count > 0 ? binom.quantile(p, count, nominal, 0, 0, 0, 0) / count : Number.NaN;
  return {
    entry: { ...BAND, label: `${Number((100 * band).toFixed(4))}% consistency band` },
    range: (nominal, count) => [share((1 - band) / 2, nominal, count), share((1 + band) / 2, nominal, count)],
  };
}
