// Where every value is below the offset, as proportions are below 1, log(x + offset) is all but a straight line.

import type { Packed } from "@forescore/frames/forecasts";
import { keyText, show } from "@forescore/frames/tables";

/** The largest observation of each target. */
export type LargestObserved = readonly (readonly [target: string, largest: number])[];

export function largestObserved({ rows, blocks, table }: Packed): LargestObserved {
  const targets = rows.units.columns.get(table.schema.roles.targets[0]);
  const largest = new Map<string, number>();
  for (const { forecasts, observed } of blocks) {
    // A joint forecast has an observation for each dimension.
    const each = observed.length / forecasts.length;
    observed.forEach((value, k) => {
      const target = keyText(targets?.at(forecasts[Math.floor(k / each)])) ?? "";
      if (value > (largest.get(target) ?? 0)) largest.set(target, value);
    });
  }
  return [...largest];
}

/** A warning for each target whose observations are all below a logarithm's offset. `setting` is where the user gives that. */
export function offsetWarnings(
  parts: readonly LargestObserved[],
  { fun, offset }: { fun: unknown; offset: number },
  setting = 'the option "offset"',
): string[] {
  const added = offset + Number(fun === Math.log1p);
  if (![Math.log, Math.log10, Math.log2, Math.log1p].includes(fun as typeof Math.log)) return [];
  const largest = new Map<string, number>();
  for (const [target, value] of parts.flat()) largest.set(target, Math.max(largest.get(target) ?? 0, value));
  const suitsOthers = setting.startsWith("the option") && [...largest.values()].some((value) => value >= added);
  const apart = suitsOthers ? " That would not suit the other targets, so score this one on its own." : "";
  return [...largest].flatMap(([target, value]) => {
    const advised = 10 ** (Math.floor(Math.log10(value)) - 2);
    const message = `The observations${target && ` of ${show(target)}`} reach only ${Number(value.toPrecision(3))}, so log(x + ${added}) changes their scores next to nothing. Give a smaller value, such as ${Number(advised.toPrecision(1))}, as ${setting}.${apart}`;
    return value < added ? message : [];
  });
}
