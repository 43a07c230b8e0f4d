// The models that the figures pick out, and their colours.

import { PALETTE } from "../../plot/parts/colours.js";
import type { Choices } from "../choices.js";
import type { View } from "../view.js";
import { SMALL_SHARE } from "./sentences.js";

/** How many of the best models are ticked until the reader chooses, besides the baseline. */
const TICKED = 3;

/** In the order in which they were ticked, so that a further tick changes no colour. */
export function tickedModels({ models, shares, baseline }: View, { shown }: Choices): string[] {
  const isSparse = (model: string): number => Number((shares.get(model) as number) < SMALL_SHARE);
  const best = models.toSorted((a, b) => isSparse(a) - isSparse(b)).slice(0, models.length <= 5 ? 5 : TICKED);
  return [...new Set(shown ?? [best, baseline ?? []].flat())].filter((model) => models.includes(model));
}

export function coloursOf(ticked: readonly string[]): Record<string, string> {
  return Object.fromEntries(ticked.map((model, k) => [model, PALETTE[k % PALETTE.length]]));
}
