// Faults of a join that show only in all the forecasts together.

import { ROLE_NAMES } from "../forecast/roles.js";
import type { Problem } from "../result/problems.js";
import type { KeyRoles } from "../schema/key-roles.js";
import type { JoinNotes } from "../schema/schema.js";
import { isMissing } from "../table/column.js";
import { dayOf, dayText } from "../table/days.js";
import type { Frame } from "../table/frame.js";
import { groupRows, variesWithin } from "../table/groups.js";
import { compareKeys, distinctKeys, keyText, takeKeys } from "../table/keys.js";
import { plainName } from "../table/names.js";
import { holdsDates } from "../table/time.js";
import { show, showList } from "../wording.js";
import {
  isPositionColumn,
  isTimeColumn,
  mayNameSubject,
  namesAttempt,
  namesHorizon,
  namesPlace,
  namesRound,
  namesTarget,
} from "./column-kinds.js";
import { finerObservations, weeklyTargets } from "./daily.js";
import { type KeyValues, mergeKeyValues } from "./mismatch.js";
import { NEVER_KEYS } from "./pairing.js";

/** What is kept of a join for its review. It is plain data, so that a shard can save it. */
export interface JoinFacts {
  /** The distinct keys of the observations, for each column that was joined by. */
  readonly observedKeys: KeyValues;
  readonly shown?: string;
  /** The files and versions, as they are shown, and the sums that `Schema` keeps. */
  readonly source?: string;
  readonly sums?: JoinNotes["observedSums"];
  /** The problems of single observations. Each is listed only if a forecast gets that observation. */
  readonly doubts?: readonly Problem[];
  /** The totals that the observations are taken to be of. */
  readonly assumed?: Readonly<Record<string, unknown>>;
  /** Whether the user listed all the columns, and so meant any sharing of observations. */
  readonly complete?: boolean;
  /** Whether a time other than the round was joined by, and whether the observations have a time that was not. */
  readonly byTime?: boolean;
  readonly spareTime?: boolean;
  /** Whether the observations are daily, where no config says what period the targets have. */
  readonly daily?: boolean;
  readonly knowsPeriods?: boolean;
  /** The years in a column of the observations that was not joined by. */
  readonly spareYears?: KeyValues;
  /** Whether what is observed may be categories. */
  readonly observesLabels?: boolean;
  /** The distinct keys in the observations' columns of targets and places that were not joined by. */
  readonly spareKeys?: KeyValues;
}

/** The facts of several series of observations, or of several shards, as one. */
export function mergeJoinFacts(all: readonly JoinFacts[]): JoinFacts {
  const observedKeys = mergeKeyValues(all.map((facts) => facts.observedKeys));
  const sources = new Set(all.flatMap(({ source }) => source?.split("; ") ?? []));
  const doubts = new Map(all.flatMap((facts) => facts.doubts ?? []).map((doubt) => [JSON.stringify(doubt), doubt]));
  return {
    ...all.find(({ shown }) => shown !== undefined),
    observedKeys,
    source: [...sources].sort().join("; ") || undefined,
    sums: all.some(({ sums }) => sums) ? Object.assign({}, ...all.map(({ sums }) => sums)) : undefined,
    doubts: [...doubts.values()],
  };
}

/** What a schema keeps of a join. */
export function joinNotes(facts: JoinFacts | undefined): JoinNotes {
  return { joinedBy: facts?.shown, observedFrom: facts?.source, observedSums: facts?.sums };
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

/** The keys of the forecasts that got an observation, with the columns that were joined by and those that were not. */
interface Join {
  readonly matched: Frame;
  readonly facts: JoinFacts;
  readonly roles: KeyRoles;
  /** What the caller calls the option `join`. */
  readonly option: string;
  readonly by: readonly string[];
  readonly spare: readonly string[];
}

/** Orders two times. Of two labels with no known order, such as the names of months, the first may be the later. */
function laterOrUnknown(first: unknown, second: unknown): number {
  const texts = [first, second].map((key) => keyText(key) ?? "");
  const hasName = texts.some((text) =>
    /jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec|mon|tue|wed|thu|fri|sat|sun|spring|summer|autumn|fall|winter/i.test(
      text,
    ),
  );
  return hasName ? Number(texts[0] !== texts[1]) : compareKeys(first, second);
}

/** The problem of a join by what seems to be the day of issue: another of the forecasts' times is later, and is observed too. */
function joinedByRound({ matched, facts, roles, option, by, spare }: Join): Problem[] {
  if (by.includes(roles.targetDate ?? "")) return [];
  const times = (names: readonly string[]): string[] => names.filter((name) => isTimeColumn(matched, name));
  for (const joined of times(by)) {
    const observed = new Set(facts.observedKeys[joined]);
    const later = times(spare).find((name) => {
      // A nowcast is made after its date, but `forecast_date` is used for the date that is forecast too.
      const saysMade = namesRound(name) && !plainName(name).startsWith("forecast_");
      if (saysMade || namesHorizon(name) || namesAttempt(name)) return false;
      const pairs = takeKeys(matched.select([joined, name]), groupRows(matched.select([joined, name])).first);
      const [first, second] = [joined, name].map((own) => Array.from(pairs.column(own)));
      const order = second.map((key, row) => (observed.has(keyText(key) ?? "") ? laterOrUnknown(key, first[row]) : 0));
      return order.some((sign) => sign > 0) && order.every((sign) => sign >= 0);
    });
    if (later === undefined) continue;
    const message =
      `The join is by ${show(joined)}, which may be when the forecasts were made, since their ${show(later)} is later. If that is ` +
      `what they forecast, give ${show(`${later}=${joined}`)} to the option "${option}". Otherwise, name all of ${showList(by)} there.`;
    return [{ code: "joined_by_round", message }];
  }
  return [];
}

/** The problem of observations that name another target or place than the forecasts do, in a column that was not joined by. */
function observationsOfOthers({ matched, facts, option, by, spare }: Join): Problem[] {
  const resemble = (a: string, b: string): boolean =>
    plainName(a).includes(plainName(b)) || plainName(b).includes(plainName(a));
  return [namesTarget, namesPlace].flatMap((isOfKind) => {
    const own = spare.find(isOfKind);
    const others = Object.entries(facts.spareKeys ?? {}).filter(([name]) => isOfKind(name));
    if (own === undefined || others.length === 0 || by.some(isOfKind)) return [];
    const keys = distinctKeys(matched.column(own)).flatMap((key) => keyText(key) ?? []);
    const isNamed = (key: string): boolean => others.some(([, values]) => values.some((value) => resemble(key, value)));
    if (keys.length === 0 || keys.some(isNamed)) return [];
    const [[name, values]] = others;
    const message =
      `The forecasts' ${show(own)} is ${showList(keys, 3)}, and the observations' ${show(name)} is ${showList(values, 3)}. ` +
      `Give the observations of what was forecast. If these are two names for one thing, name all of ${showList(by)} in the option "${option}".`;
    return [{ code: "key_mismatch", message }];
  });
}

/** The problem of a join by the week or the month alone, which gives forecasts the observations of another year. */
function observationsOfOtherYears({ matched, facts, roles: { targetDate = "" }, by }: Join): Problem[] {
  const [[name, years] = []] = Object.entries(facts.spareYears ?? {});
  if (!years || !matched.has(targetDate) || by.some((own) => holdsDates(matched.column(own)))) return [];
  // A week at the turn of the year may count for either.
  const isNear = (date: unknown): boolean =>
    [-7, 7].some((days) => years.includes(dayText(dayOf(date) + days)?.slice(0, 4) ?? ""));
  const stray = distinctKeys(matched.column(targetDate)).find((date) => Number.isFinite(dayOf(date)) && !isNear(date));
  const message = `A forecast of ${stray} gets an observation whose ${show(name)} is ${showList(years, 3)}, since the join is by ${showList(by)} alone. Give the forecasts that column too, or the observations their dates.`;
  return stray === undefined ? [] : [{ code: "key_mismatch", message }];
}

/**
 * The problem of one observation that serves forecasts of different things. Models, scenarios and rounds may share one,
 * and so may horizons if the join includes the date.
 */
function sharedObservations({ matched, facts, roles, option, by, spare }: Join): Problem[] {
  const hasHorizons = spare.some((name) => namesHorizon(name) && !isMissing(matched.column(name).at(0)));
  const isRound = (name: string): boolean => name !== roles.targetDate && (name === roles.round || namesRound(name));
  const isTime = (name: string): boolean => isRound(name) || namesHorizon(name) || isTimeColumn(matched, name);
  const mayShare = (name: string): boolean => {
    if (name === roles.model || roles.targets.includes(name)) return true;
    if (namesAttempt(name) && !(roles.model !== undefined && mayNameSubject(name))) return true;
    if (isPositionColumn(matched, name, facts.observesLabels ?? true)) return true;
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
    `Give the observations what they lack, or say which key they have with the option "truth_keys". If the sharing is meant, name all of ` +
    `${showList(by)} in the option "${option}".`;
  return [{ code: "shared_observation", message }];
}

/** The faults that show in the keys of the forecasts that got an observation. A user who lists all the columns has ruled them out. */
export function reviewMatches(matched: Frame, facts: JoinFacts, roles: KeyRoles, option: string): Problem[] {
  if (facts.complete || facts.shown === undefined) return [];
  const by = Object.keys(facts.observedKeys).filter((name) => matched.has(name));
  const spare = matched.names.filter((name) => ![...by, ...ROLE_NAMES, ...NEVER_KEYS].includes(name));
  const join = { matched, facts, roles, option, by, spare };
  const wrongTime = joinedByRound(join);
  const daily = facts.daily ? weeklyTargets(matched, roles, by, option) : [];
  return [
    ...(wrongTime.length > 0 ? wrongTime : sharedObservations(join)),
    ...observationsOfOthers(join),
    ...observationsOfOtherYears(join),
    ...(daily.length > 0 || facts.knowsPeriods
      ? daily
      : finerObservations(matched, facts.observedKeys, roles, by, option)),
  ];
}
