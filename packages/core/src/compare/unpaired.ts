// Finds the key columns that keep models' scores from being paired.

import { essenceOf } from "@forescore/frames/forecasts";
import {
  countDistinct,
  encode,
  type Frame,
  type Groups,
  groupRows,
  isMissing,
  keysAt,
  keyText,
  type Problem,
  SCORED_ON,
  show,
  showKeys,
  showList,
  usualGap,
  variesWithin,
} from "@forescore/frames/tables";
import type { ScoreTable } from "../summarise/score-table.js";
import { type Alignment, align, pairingUnit } from "./align.js";

/** The key columns to blame when no two values of `side` share a case: each has no value that two of them share. */
export function separatingColumns(frame: Frame, candidates: readonly string[], side: string): string[] {
  const isShared = (names: readonly string[]): boolean => variesWithin(frame, side, names);
  const alone = candidates.filter((name) => !isShared([name]));
  if (alone.length > 0) return alone;
  const jointly = candidates.filter((name) => isShared(candidates.filter((other) => other !== name)));
  return jointly.length > 0 ? jointly : candidates.filter((name) => countDistinct(frame, [name]) > 1);
}

/** Whether some model has two cases with one number in `merged`. */
function confusesCases({ groups, cases }: Alignment, merged: Groups): boolean {
  const lastSeen = new Int32Array(merged.count).fill(-1);
  return groups
    .flatMap(({ models }) => models)
    .some(({ rows }, model) =>
      rows.some((row) => {
        const id = merged.ids[cases.ids[row]];
        const isRepeat = lastSeen[id] === model;
        lastSeen[id] = model;
        return isRepeat;
      }),
    );
}

/**
 * The problem of a key column that tells none of any model's forecasts apart, and yet keeps some forecasts of different
 * models from being paired. A date of submission does that when models submit on different days.
 */
export function unpairedForecasts(
  comparison: Alignment & { scores: ScoreTable; unit: readonly string[]; compare: string; by: readonly string[] },
): Problem[] {
  const { scores, unit, compare, by, cases } = comparison;
  const keys = scores.frame.select(unit.filter((name) => name !== compare)).take(cases.first);
  const { targets: targetColumns, targetDate } = scores.schema.roles;
  const isSplitting = (name: string): boolean => {
    const merged = groupRows(keys.drop([name]));
    return merged.count < cases.count && !confusesCases(comparison, merged);
  };
  const meant = [...by, ...targetColumns, targetDate, SCORED_ON];
  // With one key column, models that lack each other's cases have simply forecast different things.
  const columns = keys.names.length < 2 ? [] : keys.names.filter((name) => !meant.includes(name) && isSplitting(name));
  if (columns.length === 0) return [];
  const message = `Some forecasts are not paired only because they differ in ${showList(columns)}, which no model needs to tell its own forecasts apart. If they are of the same thing, drop that column from the scores, or leave it out of the option "forecast_unit".`;
  return [{ code: "unpaired_forecasts", message }];
}

/** The problem of forecasts that agree in their round, their horizon and all else, and yet are of different dates. */
export function conflictingTargetDates(
  comparison: Alignment & { scores: ScoreTable; unit: readonly string[]; compare: string },
): Problem[] {
  const { scores, unit, compare, cases } = comparison;
  const { round, targetDate } = scores.schema.roles;
  if (
    round === targetDate ||
    ![round, targetDate, "horizon"].every((name) => name !== compare && unit.includes(name ?? ""))
  )
    return [];
  const keys = scores.frame.select(unit.filter((name) => name !== compare)).take(cases.first);
  const [dates, horizons] = [targetDate as string, "horizon"].map((name) => keys.column(name));
  const { ids, first } = groupRows(keys.drop([targetDate as string]));
  const dateAt = (row: number): string | null => (isMissing(horizons.at(row)) ? null : keyText(dates.at(row)));
  const row = ids.findIndex((id, own) => own !== first[id] && dateAt(own) !== null && dateAt(first[id]) !== null);
  if (row < 0) return [];
  const [one, other] = [first[ids[row]], row].map(
    (own) => `${dateAt(own)} for ${show(scores.frame.column(compare).at(cases.first[own]))}`,
  );
  const message = `Some forecasts with one round and horizon differ in ${show(targetDate)}, so they get different observations and are not paired. With ${showKeys(keysAt(keys.select([round as string, "horizon"]), row))}, it is ${one} and ${other}. Correct the dates, or leave those forecasts out.`;
  return [{ code: "wrong_target_date", message }];
}

/** Rounds that lie this many days apart or less may be one, submitted on different days. */
const MOST_DAYS_APART = 3;

/** The problem of two models that each lack a round of the other's, though they have one a day or two from it. */
function nearbyRounds({
  scores: { frame, schema },
  unit,
  compare,
}: {
  scores: ScoreTable;
  unit: readonly string[];
  compare: string;
}): Problem[] {
  const { round, targetDate } = schema.roles;
  if (round === undefined || round === targetDate || round === compare || !unit.includes(round)) return [];
  const pairs = frame.select([compare, round]);
  const daysOfModel = new Map<string | null, Map<number, string>>();
  for (const row of groupRows(pairs).first) {
    const [model, date] = [compare, round].map((name) => keyText(pairs.column(name).at(row)));
    if (!/^\d{4}-\d\d-\d\d$/.test(date ?? "")) return [];
    daysOfModel.set(model, (daysOfModel.get(model) ?? new Map()).set(Date.parse(date as string) / 86_400_000, date));
  }
  const spaced = [...daysOfModel].filter(([, days]) => usualGap(days.keys()) > 2 * MOST_DAYS_APART);
  const modelsOfDay = new Map<number, typeof spaced>();
  for (const own of spaced)
    for (const day of own[1].keys()) modelsOfDay.set(day, [...(modelsOfDay.get(day) ?? []), own]);
  for (const [day, models] of modelsOfDay) {
    for (let later = day + 1; later <= day + MOST_DAYS_APART; later++) {
      const early = models.find(([, days]) => !days.has(later));
      const late = modelsOfDay.get(later)?.find(([, days]) => !days.has(day));
      if (!early || !late) continue;
      const message = `${show(early[0])} has the ${show(round)} ${early[1].get(day)} and ${show(late[0])} has ${late[1].get(later)}, so those forecasts are not paired. If they are of one round, give them one date, and horizons that count from it.`;
      return [{ code: "unpaired_forecasts", message }];
    }
  }
  return [];
}

/** What keeps forecasts of one thing from being paired, if anything seems to. */
export function pairingProblems(comparison: Parameters<typeof unpairedForecasts>[0]): Problem[] {
  for (const find of [conflictingTargetDates, unpairedForecasts, nearbyRounds]) {
    const problems = find(comparison);
    if (problems.length > 0) return problems;
  }
  return [];
}

/** The same, for a step that would take such forecasts for gaps. */
export function falseGaps(scores: ScoreTable, compare: string): Problem[] {
  const unit = pairingUnit(scores, compare);
  const alignment = align(scores.frame, unit, compare, [], new Float64Array(scores.frame.length));
  return pairingProblems({ ...alignment, scores, unit, compare, by: [] });
}

/** The problem of each key column that models spell differently, as with "06" and "6". Such forecasts are not paired. */
export function respeltKeys({ frame }: ScoreTable, caseColumns: readonly string[], compare: string): Problem[] {
  return caseColumns.flatMap((name) => {
    const { codes, values } = encode(frame.column(name));
    const firsts = new Map<string, number>();
    const twins = values.flatMap((value, code) => {
      const essence = essenceOf(keyText(value) ?? "");
      if (!firsts.has(essence)) firsts.set(essence, code);
      return firsts.get(essence) === code ? [] : [[firsts.get(essence) as number, code]];
    });
    const modelsOf = values.map(() => new Set<unknown>());
    for (let row = 0; twins.length > 0 && row < codes.length; row++)
      modelsOf[codes[row]].add(frame.column(compare).at(row));
    // A model that has both spellings means two things by them.
    const pair = twins.find(([one, other]) => ![...modelsOf[one]].some((model) => modelsOf[other].has(model)));
    if (!pair) return [];
    const [one, other] = pair.map((code) => show(values[code])).sort();
    const message = `In ${show(name)}, some models have ${one} where others have ${other}, so those forecasts are not paired. Spell them alike.`;
    return { code: "similar_keys", message };
  });
}
