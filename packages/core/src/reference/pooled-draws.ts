// The linear pool of samples is made of the members' own draws.

import type { CompositionBlock } from "@forescore/frames/forecasts";
import { isMissing, keyText } from "@forescore/frames/tables";
import { meanOfMembers, pickDraws } from "@forescore/metrics/kernels";
import type { Case, Cases } from "./cases.js";
import type { Member } from "./members.js";

/** An ensemble's rows: the row of the table that each takes its keys from, its value, and any cell of its own. */
export interface EnsembleRows {
  readonly sources: number[];
  readonly predicted: number[];
  /** The new `sample_id` or `predicted_label`, for the types that have one. */
  readonly labels: unknown[];
  /** The cases that have rows, in their order. */
  readonly cases: Case[];
}

/** A member's rows hold each dimension in turn: its draws, and then any mean of shares. */
function layoutOf({ block, values, forecast }: Member, { rows }: Cases): { step: number; draws: number } {
  const step = values.length / ((block as Partial<CompositionBlock>).dimensions ?? 1);
  const hasMean =
    rows.reader.settings.type === "composition" &&
    isMissing(rows.reader.frame.column("sample_id").at(rows.rowsOf(forecast)[step - 1]));
  return { step, draws: hasMean ? step - 1 : step };
}

/** Adds the weighted mean of the members' mean shares. */
function addMeanShares({ members, weights }: Case, found: Cases, pool: EnsembleRows): void {
  const isMean = (member: Member): ((value: number, i: number) => boolean) => {
    const { step } = layoutOf(member, found);
    return (_, i) => i % step === step - 1;
  };
  const means = members.map((member) => member.values.filter(isMean(member)));
  const shares = new Float64Array(means[0].length);
  meanOfMembers(means)(weights, shares);
  const sources = found.rows.rowsOf(members[0].forecast).filter(isMean(members[0]));
  shares.forEach((share, i) => {
    pool.sources.push(sources[i]);
    pool.predicted.push(share);
    pool.labels.push(null);
  });
}

/** The number of draws that a case's members have together. */
export function drawsOfCase({ members }: Case, found: Cases): number {
  return members.reduce((total, member) => total + layoutOf(member, found).draws, 0);
}

/** The values of the pool with these weights, each dimension's draws in turn. A member of weight 0 adds no draws. */
export function pooledValues({ members }: Case, weights: Float64Array, found: Cases): Float64Array {
  const layouts = members.map((member) => layoutOf(member, found));
  const available = layouts.map(({ draws }) => draws);
  const total = available.reduce((all, draws, k) => all + (weights[k] > 0 ? draws : 0), 0);
  const dimensions = members[0].values.length / layouts[0].step;
  const pool = new Float64Array(dimensions * total);
  let place = 0;
  pickDraws(weights, available, total).forEach((picks, k) => {
    for (const pick of picks) {
      for (let d = 0; d < dimensions; d++) pool[d * total + place] = members[k].values[d * layouts[k].step + pick];
      place++;
    }
  });
  return pool;
}

/**
 * Pools each case's draws, into `size` draws or else as many as the members have together. A member's share of them is its
 * weight. Draws are picked by the order of their ids, so a trajectory stays whole across cases that have the same members.
 */
export function pooledDraws(found: Cases, size?: number): EnsembleRows {
  const { rows, cases, modelColumn, problems } = found;
  const [ids, models] = [rows.reader.frame.column("sample_id"), rows.units.column(modelColumn)];
  const pool: EnsembleRows = { sources: [], predicted: [], labels: [], cases: [...cases] };
  let resampled = false;
  for (const own of cases) {
    const layouts = own.members.map((member) => layoutOf(member, found));
    const available = layouts.map(({ draws }) => draws);
    const picked = pickDraws(own.weights, available, size ?? drawsOfCase(own, found));
    own.members.forEach(({ forecast, values }, k) => {
      const [sources, { step, draws }] = [rows.rowsOf(forecast), layouts[k]];
      const picks = picked[k];
      resampled ||= Math.abs(own.weights[k] * layouts[0].draws - own.weights[0] * draws) > 1e-9 * own.weights[0];
      picks.forEach((pick, place) => {
        const copy = place - picks.indexOf(pick);
        const id = `${keyText(models.at(forecast))}:${keyText(ids.at(sources[pick]))}${copy > 0 ? `:${copy + 1}` : ""}`;
        for (let i = pick; i < values.length; i += step) {
          pool.sources.push(sources[i]);
          pool.predicted.push(values[i]);
          pool.labels.push(id);
        }
      });
    });
    if (layouts[0].draws < layouts[0].step) addMeanShares(own, found, pool);
  }
  if (resampled) {
    const message =
      "The members' numbers of draws are not in proportion to their weights, so some draws are repeated and others left out. " +
      "The pool is then approximate. For an exact one, give each member draws in proportion to its weight.";
    problems.push({ code: "resampled_draws", message });
  }
  return pool;
}
