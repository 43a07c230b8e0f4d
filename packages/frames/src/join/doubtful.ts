// Observations that are scored as they are, and that whoever reads the ranking should know of.

import { matchRules } from "../forecast/types/orders.js";
import type { Problem } from "../result/problems.js";
import type { KeyRoles } from "../schema/key-roles.js";
import { daysOf, dayText } from "../table/days.js";
import { type Frame, toFrame } from "../table/frame.js";
import { keysAt } from "../table/keys.js";
import { toNumbers } from "../table/numbers.js";
import { KeyNumbering } from "./key-index.js";
import type { Pairing } from "./pairing.js";

/** The values that the observations of some targets can have. */
export interface ValueRange {
  readonly when: Readonly<Record<string, unknown>>;
  readonly minimum?: number;
  readonly maximum?: number;
  readonly isCount: boolean;
}

type Doubt = Pick<Problem, "code" | "message">;

function doubtOfValue(value: number, range: ValueRange | undefined): Doubt | undefined {
  const { minimum = Number.NEGATIVE_INFINITY, maximum = Number.POSITIVE_INFINITY, isCount } = range ?? {};
  if (value < minimum || value > maximum) {
    const bound = value < minimum ? `below the hub's minimum, ${minimum}` : `above the hub's maximum, ${maximum}`;
    const kind = value < 0 && isCount ? "a negative count, " : "";
    const message = `The observation ${value} is ${kind}${bound}, so no valid forecast can reach it. It is scored as it is. Check its unit, or correct it.`;
    return { code: "observation_out_of_range", message };
  }
  if (!(isCount && value < 0)) return undefined;
  const message = `The observation ${value} is a negative count, as a correction of earlier counts gives. It is scored as it is. Correct it, or leave it out.`;
  return { code: "negative_observation", message };
}

/** A problem for each observation that is out of its range, or was recorded before its date. Its unit holds the `keys`. */
export function doubtfulObservations(
  { frame, observed, keys }: Pick<Pairing, "frame" | "observed" | "keys">,
  { targetDate = "" }: KeyRoles,
  ranges: readonly ValueRange[],
): Problem[] {
  const values = toNumbers(frame.column(observed), () => {});
  const rangeOf = matchRules(frame, ranges);
  const isDated = frame.has("as_of") && keys.includes(targetDate);
  const [versions, dates] = isDated ? ["as_of", targetDate].map((name) => daysOf(frame.column(name))) : [];
  const units = frame.select(keys);
  const problems: Problem[] = [];
  for (let row = 0; row < frame.length; row++) {
    let doubt = doubtOfValue(values[row], ranges[rangeOf[row]]);
    if (isDated && versions[row] < dates[row] && !Number.isNaN(values[row])) {
      const message = `The observation ${values[row]} is as of ${dayText(versions[row])}, before its period ends on ${dayText(dates[row])}, so it may be incomplete. It is scored as it is. Get a later version, or leave it out.`;
      doubt = { code: "incomplete_observation", message };
    }
    if (!doubt) continue;
    const { file, line } = frame.place(row);
    problems.push({ ...doubt, unit: keysAt(units, row), file, line });
  }
  return problems;
}

/** Those of the doubtful observations that some of the `matched` forecasts got. */
export function doubtsInUse(doubts: readonly Problem[], matched: Frame): Problem[] {
  if (doubts.length === 0) return [];
  const units = toFrame(doubts.map(({ unit = {} }) => unit));
  const numbering = new KeyNumbering(
    units,
    units.names.filter((name) => matched.has(name)),
  );
  const used = new Set<unknown>(numbering.keysOf(matched));
  const keys = numbering.keysOf(units);
  return doubts.filter((_, k) => used.has(keys[k]));
}
