// Faults of a join that show only in all the forecasts together.

import { ROLE_NAMES } from "../forecast/roles.js";
import type { Problem } from "../result/problems.js";
import type { KeyRoles } from "../schema/key-roles.js";
import { isMissing } from "../table/column.js";
import type { Frame } from "../table/frame.js";
import { variesWithin } from "../table/groups.js";
import { keyText } from "../table/keys.js";
import { holdsDates } from "../table/time.js";
import { showList } from "../wording.js";
import { isTimeColumn, namesAttempt, namesHorizon, namesPosition, namesRound } from "./column-kinds.js";
import { type KeyValues, mergeKeyValues } from "./mismatch.js";
import { NEVER_KEYS } from "./pairing.js";

/** What is kept of a join for its review. It is plain data, so that a shard can save it. */
export interface JoinFacts {
  /** The distinct keys of the observations, for each column that was joined by. */
  readonly observedKeys: KeyValues;
  readonly shown?: string;
  /** Whether the user listed all the columns, and so meant any sharing of observations. */
  readonly complete?: boolean;
  /** Whether a time other than the round was joined by, and whether the observations have a time that was not. */
  readonly byTime?: boolean;
  readonly spareTime?: boolean;
}

/** The facts of several series of observations, or of several shards, as one. */
export function mergeJoinFacts(all: readonly JoinFacts[]): JoinFacts {
  const observedKeys = mergeKeyValues(all.map((facts) => facts.observedKeys));
  return { ...all.find(({ shown }) => shown !== undefined), observedKeys };
}

/** A legacy hub's targets differ in their horizon too, as in "2 wk ahead inc death". These are the targets without it. */
export function distinctTargets(values: Iterable<unknown>): string[] {
  const texts = Array.from(values, keyText).filter((text) => text !== null);
  return [...new Set(texts.map((text) => text.replace(/^-?\d+ \w+ ahead /, "")))].sort();
}

/** The problem of observations that do not say which of several targets they are of. */
export function unnamedTarget(
  { observedKeys, complete }: JoinFacts,
  column: string,
  values: Iterable<unknown>,
): Problem[] {
  const targets = distinctTargets(values);
  if (complete || targets.length < 2 || Object.hasOwn(observedKeys, column) || Object.keys(observedKeys).length === 0)
    return [];
  const message = `The observations have no column "${column}", so they could be of any of ${showList(targets)}. Add that column, or say which one they are of with the option "truth_target".`;
  return [{ code: "ambiguous_target", message }];
}

/**
 * The problem of one observation that serves forecasts of different things. `matched` has the keys of the forecasts that got
 * an observation. Models, scenarios and rounds may share one, and so may horizons if the join includes the date.
 */
export function sharedObservations(matched: Frame, facts: JoinFacts, roles: KeyRoles, option: string): Problem[] {
  if (facts.complete || facts.shown === undefined) return [];
  const by = Object.keys(facts.observedKeys).filter((name) => matched.has(name));
  const spare = matched.names.filter((name) => ![...by, ...ROLE_NAMES, ...NEVER_KEYS].includes(name));
  const hasHorizons = spare.some((name) => namesHorizon(name) && !isMissing(matched.column(name).at(0)));
  const isRound = (name: string): boolean => name !== roles.targetDate && (name === roles.round || namesRound(name));
  const isTime = (name: string): boolean => isRound(name) || namesHorizon(name) || isTimeColumn(matched, name);
  const mayShare = (name: string): boolean => {
    if (name === roles.model || roles.targets.includes(name) || namesAttempt(name) || namesPosition(name)) return true;
    if (facts.byTime)
      return isRound(name) || namesHorizon(name) || (name !== roles.targetDate && holdsDates(matched.column(name)));
    // Several rounds may forecast one event, such as an election, unless something shows that the event has a date.
    return isRound(name) && !hasHorizons && !facts.spareTime;
  };
  const within = [...by, ...spare.filter(mayShare)];
  const differing = spare.filter(
    (name) => !mayShare(name) && variesWithin(matched, name, isTime(name) && !facts.byTime ? by : within),
  );
  if (differing.length === 0) return [];
  const message =
    `One observation serves forecasts that differ in ${showList(differing)}, since the join is by ${showList(by)} alone. ` +
    `Give the observations what they lack, or keep the forecasts that they are of. If the sharing is meant, name all of ` +
    `${showList(by)} in the option "${option}".`;
  return [{ code: "shared_observation", message }];
}
