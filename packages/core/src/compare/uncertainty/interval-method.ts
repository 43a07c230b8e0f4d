// What the jackknife and the bootstrap have in common, and how one of them is chosen.

import { ForescoreError, warnUnused } from "@forescore/frames/tables";
import type { AlignedGroup } from "../align.js";
import type { GroupSkill } from "../skill.js";
import type { PairSums } from "./dated-pairs.js";
import type { ResamplingOptions } from "./dates.js";
import type { HorizonOptions } from "./horizon.js";

/** The ends of an interval, or the code of the problem that stands in its way. */
export type Bounds = readonly [number, number] | "constant_difference" | "decisive_date";

/** Finds the intervals of one group. It is given every pair that enters the skills before it is asked for any. */
export interface GroupEstimator {
  readonly fewestDates: number;
  add(i: number, j: number, sums: PairSums): void;
  /** `compared` has the dates on which each of the models was compared. */
  bounds(model: number, compared: readonly (readonly number[])[]): Bounds;
}

export type IntervalMethod = (group: AlignedGroup, found: GroupSkill, dateCount: number) => GroupEstimator;

/** Refuses the options that only another method takes. A seed does no harm, so it gets a warning. */
export function checkMethodOptions(
  caller: string,
  options: ResamplingOptions & HorizonOptions,
  method: string,
  methods: readonly string[],
): void {
  const foreign = method === "bootstrap" ? (["horizon"] as const) : (["block_length", "replicates"] as const);
  const option = foreign.find((name) => options[name] !== undefined);
  if (option !== undefined) {
    const message = `${caller}: The option "${option}" has no effect with the method "${method}". Leave it out, or set the option "method" to "${methods.find((name) => name !== method)}".`;
    throw new ForescoreError("invalid_option", message, { option });
  }
  if (method !== "bootstrap" && options.seed !== undefined)
    warnUnused(caller, "seed", `the method "${method}" draws nothing at random`);
}
