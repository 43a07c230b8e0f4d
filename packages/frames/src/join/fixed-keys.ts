// Keys that all the observations have without a column for them, as when they are of all ages together.

import { ForescoreError } from "../error.js";
import type { Problem } from "../result/problems.js";
import type { Frame } from "../table/frame.js";
import { keyText } from "../table/keys.js";
import { show, showList, showOptions } from "../wording.js";
import type { KeyValues } from "./mismatch.js";
import type { Pairing } from "./pairing.js";

type Keys = Readonly<Record<string, unknown>>;

/** The keys that the user has fixed, and the `totals` that are assumed for the other keys which the observations lack. */
export function fixedKeys(
  { frame, complete }: Pairing,
  columns: readonly string[],
  { truth_keys = {}, totals = {} }: { readonly truth_keys?: Keys; readonly totals?: Keys },
): { given: Keys; assumed: Keys } {
  for (const name of Object.keys(truth_keys)) {
    if (columns.includes(name) && !frame.has(name)) continue;
    const fault = frame.has(name) ? "The observations have a column" : "The forecasts have no column";
    const message = `${fault} ${show(name)}. Correct the option "truth_keys".`;
    throw new ForescoreError("invalid_option", message, { option: "truth_keys" });
  }
  const lacking = ([name]: [string, unknown]): boolean =>
    !complete && !frame.has(name) && !Object.hasOwn(truth_keys, name);
  return { given: truth_keys, assumed: Object.fromEntries(Object.entries(totals).filter(lacking)) };
}

/** Empties what was `found` for the forecasts that have another key. One with no key there is of the whole too. */
export function keepFixedKeys(found: unknown[], forecasts: Frame, rows: Int32Array | undefined, fixed: Keys): void {
  for (const [name, key] of Object.entries(fixed)) {
    const column = forecasts.columns.get(name);
    for (let i = 0; column && i < found.length; i++)
      if (![null, keyText(key)].includes(keyText(column.at(rows ? rows[i] : i)))) found[i] = null;
  }
}

/** A problem for each assumed total beside which some forecasts, with the keys `unmatched`, got no observation. */
export function assumedTotals(assumed: Keys, unmatched: KeyValues): Problem[] {
  return Object.entries(assumed).flatMap(([name, total]) => {
    const others = (unmatched[name] ?? []).filter((key) => key !== keyText(total));
    const message = `The observations have no column ${show(name)}, so they are taken to be of ${show(total)}, and the forecasts of ${showList(others, 6)} do not share them. Add that column, or confirm this with ${showOptions({ truth_keys: { [name]: total } })}.`;
    return others.length > 0 ? [{ code: "shared_observation", message }] : [];
  });
}
