// What the captions of coverage and PIT add where a figure would otherwise mislead. Each is empty, or starts with a space.

import { counted } from "@forescore/frames/tables";
import type { View } from "../data.js";

const MOST_NAMED = 6;

function listed(names: readonly string[]): string {
  const rest = names.length - MOST_NAMED;
  return names.slice(0, MOST_NAMED).join(", ") + (rest > 0 ? ` and ${counted(rest, "other")}` : "");
}

export function smallEnsembleNote({ smallEnsembles = [] }: View): string {
  if (smallEnsembles.length === 0) return "";
  const limits = smallEnsembles
    .toSorted((a, b) => a.limit - b.limit)
    .map(({ model, limit, size }) => `${model} (${size}, ${Number((100 * limit).toFixed(1))}%)`);
  return ` Some ensembles are too small for the widest intervals, and look too narrow here even if they are calibrated. These are their sizes, and the most that calibrated ones would cover: ${listed(limits)}. Their PIT histograms allow for their size.`;
}

export function olderTallyNote({ olderTallies = [], models }: View): string {
  if (olderTallies.length === 0) return "";
  const whose = olderTallies.length === models.length ? "These bars" : `The bars of ${listed(olderTallies)}`;
  return ` ${whose} come from an older tally, saved by an earlier release, and are not by rank: small counts pile up on the left and small ensembles make a U, even when they are calibrated. Score the forecasts again to correct that.`;
}
