// Finds a key that both tables have under different names. Joining without it would give forecasts wrong observations.

import { ForescoreError } from "../error.js";
import { ROLE_NAMES } from "../forecast/roles.js";
import type { KeyRoles } from "../schema/key-roles.js";
import { type Column, isMissing } from "../table/column.js";
import type { Frame } from "../table/frame.js";
import { variesWithin } from "../table/groups.js";
import { distinctKeys, keyText } from "../table/keys.js";
import { plainName } from "../table/names.js";
import { cellNumber } from "../table/numbers.js";
import { holdsDates } from "../table/time.js";
import { show, showList } from "../wording.js";
import {
  isTimeColumn,
  namesAttempt,
  namesHorizon,
  namesNumericKey,
  namesPosition,
  namesProvenance,
  namesRound,
} from "./column-kinds.js";
import { KeyNumbering } from "./key-index.js";
import { NEVER_KEYS, type Pairing } from "./pairing.js";

/** Whether the join includes a time other than the round. */
export function joinsByTime({ frame }: Pairing, by: readonly string[], roles: KeyRoles): boolean {
  return by.some(
    (name) => name === roles.targetDate || (name !== roles.round && !namesRound(name) && isTimeColumn(frame, name)),
  );
}

export function holdsText(column: Column): boolean {
  for (const cell of column) if (!isMissing(cell)) return cellNumber(cell) === undefined || /^0\d/.test(`${cell}`);
  return false;
}

/** The observations' columns that are not joined by, and yet could say what an observation is of. */
export function spareKeys(
  pairing: Pairing,
  by: readonly string[],
  roles: KeyRoles,
): { times: string[]; labels: string[] } {
  const { frame, observed, complete } = pairing;
  const spare = complete ? [] : frame.names.filter((name) => ![...by, ...NEVER_KEYS, observed].includes(name));
  const versions = frame.has("as_of") ? ["as_of"] : [];
  return {
    times: joinsByTime(pairing, by, roles)
      ? []
      : spare.filter((name) => isTimeColumn(frame, name) && !namesRound(name)),
    // A note of where a value came from is no key, if it changes only from one version to the next.
    labels: spare.filter(
      (name) =>
        namesNumericKey(name) ||
        (!isTimeColumn(frame, name) &&
          holdsText(frame.column(name)) &&
          (!namesProvenance(name) ||
            !variesWithin(frame, name, by) ||
            variesWithin(frame, name, [...by, ...versions]))),
    ),
  };
}

/** Whether some forecast has observations for its keys, but none whose column `other` equals its column `own`. */
function disagree(
  forecasts: Frame,
  truth: Frame,
  by: readonly string[],
  [own, other]: readonly [string, string],
): boolean {
  const matches = (observations: Frame, names: readonly string[]): number => {
    const numbering = new KeyNumbering(observations, names);
    const known = new Set<unknown>(numbering.keysOf(observations));
    return (numbering.keysOf(forecasts) as unknown[]).filter((key) => known.has(key)).length;
  };
  return matches(truth.assign([[own, truth.column(other)]]), [...by, own]) < matches(truth, by);
}

/** Whether one name extends the other, as `age_group` does `age`. A column such as `location_name` spells its keys otherwise. */
function haveKindredNames(first: string, second: string): boolean {
  const [short, long] = [first, second].map(plainName).sort((a, b) => a.length - b.length);
  return long.split("_").includes(short) && !/name|label|abbr/.test(long);
}

/** Refuses a join that leaves out a key of both tables. `forecasts` has a row for each forecast, or more. */
export function refuseUnpairedKey(
  forecasts: Frame,
  { frame: truth }: Pairing,
  by: readonly string[],
  { times, labels }: ReturnType<typeof spareKeys>,
  roles: KeyRoles,
  option: string,
): void {
  const candidates = forecasts.names.filter(
    (name) => !by.includes(name) && !truth.has(name) && ![...ROLE_NAMES, ...NEVER_KEYS, roles.model].includes(name),
  );
  for (const other of [...times, ...labels]) {
    const isAlike = (own: string): boolean => {
      if (namesAttempt(own) || namesPosition(own)) return false;
      if (times.includes(other)) {
        const sameKind = holdsDates(forecasts.column(own)) === holdsDates(truth.column(other));
        if (
          !sameKind ||
          !isTimeColumn(forecasts, own) ||
          (own !== roles.targetDate && (namesRound(own) || namesHorizon(own)))
        )
          return false;
        return (
          variesWithin(truth, other, by) || (own === roles.targetDate && disagree(forecasts, truth, by, [own, other]))
        );
      }
      const known = new Set(distinctKeys(truth.column(other)).map(keyText));
      if (!distinctKeys(forecasts.column(own)).some((key) => key !== null && known.has(keyText(key)))) return false;
      const isSuspect = variesWithin(forecasts, own, by) || haveKindredNames(own, other);
      return variesWithin(truth, other, by) || (isSuspect && disagree(forecasts, truth, by, [own, other]));
    };
    const alike = candidates.filter(isAlike);
    if (alike.length === 0) continue;
    const own = alike.find((name) => name === roles.targetDate) ?? (alike.length === 1 ? alike[0] : undefined);
    const advice =
      own === undefined
        ? `Pair the one that says what is forecast: give ${show(`NAME=${other}`)} to the option "${option}".`
        : `If they say the same, give ${show(`${own}=${other}`)} to the option "${option}".`;
    const message =
      `The forecasts have ${showList(own === undefined ? alike : [own])} and the observations have ${show(other)}. A join by ` +
      `${showList(by)} alone would give forecasts the wrong observations. ${advice} Otherwise, drop ${show(other)} from the observations.`;
    throw new ForescoreError("unpaired_key", message, { file: truth.source?.file, option });
  }
}
