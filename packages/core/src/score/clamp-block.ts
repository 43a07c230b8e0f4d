// A threshold-weighted score is the plain one, once the observation and the draws or quantiles are clamped to the thresholds.

import { type Block, type Packed, predictionsAt } from "@forescore/frames/forecasts";
import { NATURAL, SCALE, type Schema, show } from "@forescore/frames/tables";
import { functionOfFormula } from "./scale-formula.js";
import type { Thresholds } from "./threshold-name.js";

/** The thresholds on a scale, so that they mark the same outcomes there; or the reason why they cannot be found. */
function onScale({ lower, upper }: Thresholds, scale: string, { formulas = {} }: Schema): Thresholds | string {
  const fix = "Score the forecasts before the transform, or use a function of your own as the metric";
  if (Object.hasOwn(formulas, NATURAL))
    return `its threshold is on the natural scale, which a transform with no label has replaced. ${fix}`;
  if (scale === NATURAL) return { lower, upper };
  const transform = Object.hasOwn(formulas, scale) ? functionOfFormula(formulas[scale]) : undefined;
  if (!transform)
    return `its threshold is on the natural scale, and it is not known where that lies on the scale ${show(scale)}. ${fix}`;
  // A transform has no value below the least that it takes, so every outcome lies above such a threshold.
  const [from, to] = [lower, upper].map(transform).map((value) => (Number.isNaN(value) ? -Infinity : value));
  if (from < to) return { lower: from, upper: to };
  return `no outcome on the scale ${show(scale)} lies between ${lower} and ${upper}. Choose another threshold`;
}

/**
 * A copy of a block, with each forecast clamped to the thresholds on its own scale. Where those cannot be found, the
 * forecast's values are missing, and `reasons` says why.
 */
export function clampBlock(
  block: Block,
  thresholds: Thresholds,
  { rows, table: { schema } }: Packed,
): { clamped: Block; reasons: (string | undefined)[] } {
  const scales = rows.units.columns.get(schema.roles.scale ?? SCALE);
  const byScale = new Map<string, Thresholds | string>();
  const clamped = {
    ...block,
    observed: block.observed.slice(),
    predicted: { ...block.predicted, data: block.predicted.data.slice() },
  };
  const reasons = Array.from(block.forecasts, (forecast, index) => {
    const scale = String(scales?.at(forecast) ?? schema.implied?.[SCALE] ?? NATURAL);
    const own = byScale.get(scale) ?? onScale(thresholds, scale, schema);
    byScale.set(scale, own);
    const { lower, upper } = typeof own === "string" ? { lower: Number.NaN, upper: Number.NaN } : own;
    const values = predictionsAt(clamped, index);
    for (let i = 0; i < values.length; i++) values[i] = Math.min(Math.max(values[i], lower), upper);
    clamped.observed[index] = Math.min(Math.max(block.observed[index], lower), upper);
    return typeof own === "string" ? own : undefined;
  });
  return { clamped, reasons };
}
