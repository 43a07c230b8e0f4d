// Relative skill compares a model only with those that it is linked to, through a chain of pairs that share cases.

import { SCORED_ON, showList } from "@forescore/frames/tables";
import type { ModelScores } from "./align.js";
import type { Comparison } from "./comparison.js";
import { separatingColumns } from "./unpaired.js";

/** Whether a ratio of two models' scores can enter a geometric mean. */
export function isUsable(ratio: number): boolean {
  return ratio > 0 && ratio < Number.POSITIVE_INFINITY;
}

/** The sets of two or more models that usable ratios link: the baseline's first, and then the largest. */
function linkedSets(ratios: Float64Array, size: number, baseline: number): number[][] {
  const isPlaced = new Uint8Array(size);
  const sets: number[][] = [];
  for (let first = 0; first < size; first++) {
    if (isPlaced[first]) continue;
    isPlaced[first] = 1;
    const set = [first];
    for (const i of set) {
      for (let j = 0; j < size; j++) {
        if (isPlaced[j] || !isUsable(ratios[i * size + j])) continue;
        isPlaced[j] = 1;
        set.push(j);
      }
    }
    if (set.length > 1) sets.push(set.sort((a, b) => a - b));
  }
  return sets.sort((a, b) => Number(b.includes(baseline)) - Number(a.includes(baseline)) || b.length - a.length);
}

/**
 * The sets of models that can be ranked together. A model whose only ratios are 0 or infinite joins the first set that it
 * shares a case with. One that shares no case has no skill, and is in no set, unless it is the baseline.
 */
export function connectedSets(ratios: Float64Array, size: number, baseline: number): number[][] {
  // Perfect models are linked with each other alone, and yet they plainly rank above those that they are compared with.
  const isPerfect = (i: number): boolean => {
    const own = ratios.subarray(i * size, (i + 1) * size);
    return own.includes(0) && own.every((ratio) => ratio === 0 || ratio === 1 || Number.isNaN(ratio));
  };
  const linked = linkedSets(ratios, size, baseline).filter((set) => !set.every(isPerfect));
  const sets = linked.map((set) => [...set]);
  for (let i = 0; i < size; i++) {
    if (linked.some((set) => set.includes(i))) continue;
    const near = linked.find((set) => set.some((j) => !Number.isNaN(ratios[i * size + j])));
    if (near) sets.find((set) => set[0] === near[0])?.push(i);
    else if (i === baseline && linked.length > 0) sets.unshift([i]);
  }
  return sets.sort((a, b) => Number(b.includes(baseline)) - Number(a.includes(baseline)));
}

/** The key columns that keep some sets of a group's models from sharing a case, as a sentence; "" if there are none. */
export function whyApart(comparison: Comparison, sets: readonly (readonly ModelScores[])[]): string {
  const { scores, unit, compare, by } = comparison;
  const rows = sets.flatMap((models) => models.flatMap((model) => [...model.rows]));
  const sides = sets.flatMap((models, side) => models.flatMap((model) => Array.from(model.rows, () => side)));
  const frame = scores.frame
    .select(unit)
    .take(rows)
    .assign([[compare, sides]]);
  const candidates = unit.filter((name) => name !== compare && !by.includes(name));
  const columns = sets.length > 1 ? separatingColumns(frame, candidates, compare) : [];
  if (columns.length === 0) return "";
  const fix = columns.includes(SCORED_ON)
    ? "Score them on the same thresholds or dimensions."
    : "Drop any that does not identify a case.";
  return `These columns keep them apart: ${showList(columns)}. ${fix}`;
}
