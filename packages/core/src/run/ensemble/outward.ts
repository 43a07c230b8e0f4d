// The option `round_outward`, with which a hub's quantiles of counts become whole numbers.

import { requireKnown } from "@forescore/frames/forecasts";
import {
  ForescoreError,
  type Frame,
  keyText,
  type Names,
  nameList,
  numberColumn,
  show,
} from "@forescore/frames/tables";
import { roundOutward } from "@forescore/metrics/kernels";

/** The ensemble's quantiles, with those of the `chosen` targets rounded; `true` chooses all. `target` is their column. */
export function roundedOutward(quantiles: Frame, chosen: true | Names, target: string | undefined): Frame {
  const [values, levels] = ["predicted", "quantile_level"].map((name) => numberColumn(quantiles, name));
  const column = quantiles.columns.get(target ?? "");
  const targets = Array.from(values, (_, row) => keyText(column?.at(row)) ?? "");
  const named = chosen === true ? undefined : nameList("round_outward", chosen);
  requireKnown("target", named, targets);
  for (const name of named ? [] : new Set(targets)) {
    const own = values.filter((_, row) => targets[row] === name);
    if (!own.every((value) => Math.abs(value) <= 1) || own.every(Number.isInteger)) continue;
    const message = `No quantile${name && ` of ${show(name)}`} is above 1, as with a proportion, and rounding would leave only 0 and 1. Name the targets to round with the option "round_outward".`;
    throw new ForescoreError("invalid_option", message, { option: "round_outward" });
  }
  const isRounded = (row: number): boolean => named?.includes(targets[row]) ?? true;
  return quantiles.assign([
    [
      "predicted",
      Float64Array.from(values, (value, row) => (isRounded(row) ? roundOutward(value, levels[row]) : value)),
    ],
  ]);
}
