// Where each observation fell among its forecast's quantiles. Coverage and the PIT are sums over these outcomes.

import type { Packed } from "@forescore/frames/forecasts";
import { type PitRange, rangeAmongQuantiles } from "./pit-range.js";
import { PREDICTIVE } from "./predictive.js";
import { chanceBeyondDraws } from "./small-ensembles.js";

export interface Outcome {
  readonly levels: Float64Array;
  /** For each level, -1 if its quantile is below the observation, 0 if it is equal, 1 if it is above, and NaN if it is missing. */
  readonly sides: Float64Array;
  /** The range of the PIT by rank, where the quantiles do not settle it. */
  readonly pit?: PitRange;
  /** The chance that the observation of a calibrated ensemble of this size lies outside all its draws. */
  readonly beyond: number;
}

export function pitOf({ levels, sides, pit }: Outcome): PitRange {
  return pit ?? rangeAmongQuantiles(0, sides, levels);
}

/** The 23 levels of the COVID-19 hubs, for forecasts that have no levels of their own. */
export function usualLevels(): number[] {
  return [0.01, 0.025, ...Array.from({ length: 19 }, (_, i) => (i + 1) / 20), 0.975, 0.99];
}

/** Goes through the forecasts that have quantiles, or can give those that are `wanted`. An outcome lasts only for its visit. */
export function visitOutcomes(
  packed: Packed,
  wanted: readonly number[],
  visit: (forecast: number, outcome: Outcome, quantiles: Float64Array, observed: number) => void,
): void {
  const predictive = PREDICTIVE[packed.settings.type];
  for (const block of packed.blocks) {
    const quantiles = predictive?.quantiles?.(block, Float64Array.from(wanted));
    if (!quantiles) continue;
    const { levels, predicted } = quantiles;
    const [rangeAt, sizeAt] = [predictive?.pit?.(block, "rank"), predictive?.size?.(block)];
    const sides = new Float64Array(levels.length);
    block.forecasts.forEach((forecast, index) => {
      const y = block.observed[index];
      const q = predicted.data.subarray(index * levels.length, (index + 1) * levels.length);
      for (let j = 0; j < q.length; j++) sides[j] = q[j] === y ? 0 : Math.sign(q[j] - y);
      visit(
        forecast,
        { levels, sides, pit: rangeAt?.(index), beyond: sizeAt ? chanceBeyondDraws(sizeAt(index)) : 0 },
        q,
        y,
      );
    });
  }
}

const SIGNS = "<=>";

/** An outcome with no missing quantile as short text: runs of equal sides, as in `7<16>`, and then any numbers. */
export function outcomeText({ sides, pit, beyond }: Outcome): string {
  let text = "";
  for (let start = 0, end = 0; start < sides.length; start = end) {
    while (end < sides.length && sides[end] === sides[start]) end++;
    text += `${end - start}${SIGNS[sides[start] + 1]}`;
  }
  return pit ? `${text} ${pit[0]} ${pit[1]} ${beyond}` : text;
}

export function outcomeOfText(text: string, levels: Float64Array): Outcome {
  const [runs, ...numbers] = text.split(" ");
  const sides = [...runs.matchAll(/(\d+)(\D)/g)].flatMap(([, count, sign]) =>
    Array(Number(count)).fill(SIGNS.indexOf(sign) - 1),
  );
  const [low, high, beyond = 0] = numbers.map(Number);
  return { levels, sides: Float64Array.from(sides), pit: numbers.length > 0 ? [low, high] : undefined, beyond };
}
