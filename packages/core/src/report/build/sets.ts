// The evaluation sets that a reader can choose from: those of a dashboard's config, or else all rounds and the latest few.

import { essenceOf } from "@forescore/frames/forecasts";
import { compareWithBound, ForescoreError, type Frame, lastRounds, type Schema, show } from "@forescore/frames/tables";
import { type EvaluationSet, nounOfTime } from "../data.js";
import { type KeyTest, rowsWhere, sortedKeys, testsOfKeys } from "../keys.js";

/** A set as a config states it. */
export interface StatedSet {
  readonly name: string;
  readonly where: Readonly<Record<string, readonly (string | number)[]>>;
  readonly from?: string;
  readonly last?: number;
}

/** One ranking's scores, with the keys that they all have, and the keys of any forecasts that await their observation. */
export interface SetSource {
  readonly frame: Frame;
  readonly schema: Schema;
  readonly choice: Readonly<Record<string, string>>;
  readonly time?: string;
  unobserved(): Frame | undefined;
}

const LATEST_ROUNDS = 4;

/** Refuses a key that the scores spell otherwise, as they do 6 for "06". The set would lose it with no sign. */
function checkSpelling(name: string, column: string, asked: readonly string[], known: readonly string[]): void {
  for (const key of asked.filter((own) => !known.includes(own))) {
    const twin = known.find((other) => essenceOf(other) === essenceOf(key));
    const message = `The set ${show(name)} has the ${column} ${show(key)}, which the scores write as ${show(twin)}. Write it so, in quotes.`;
    if (twin !== undefined) throw new ForescoreError("invalid_config", message, { option: "config" });
  }
}

/** The rounds of a set. As on the command line, its last rounds run up to the latest forecast, observed or not. */
function roundsOfSet({ from, last }: StatedSet, tests: readonly KeyTest[], source: SetSource, round: string): string[] {
  const roundsIn = (frame?: Frame): string[] =>
    frame?.has(round) ? sortedKeys(frame.take(rowsWhere(frame, tests)).column(round)) : [];
  const all = sortedKeys(source.frame.column(round));
  const kept = last === undefined ? [] : [...roundsIn(source.frame), ...roundsIn(source.unobserved())];
  const rounds =
    last === undefined ? all : lastRounds(last, [{ rounds: { all: [...all, ...kept], kept } }], source.schema.rounds);
  return rounds.filter((own) => from === undefined || compareWithBound(own, from) >= 0);
}

/** A stated set, if it holds any of the scores. */
function setOf(stated: StatedSet, source: SetSource): EvaluationSet[] {
  const { frame, choice, schema } = source;
  const keys: Record<string, string[]> = {};
  for (const [column, values] of Object.entries(stated.where)) {
    const asked = values.map(String);
    if (frame.has(column)) checkSpelling(stated.name, column, asked, sortedKeys(frame.column(column)));
    if (!Object.hasOwn(choice, column)) keys[column] = asked;
    else if (!asked.includes(choice[column])) return [];
  }
  const { round = "", targetDate } = schema.roles;
  if ((stated.from ?? stated.last) !== undefined) {
    if (!frame.has(round) || round === targetDate) return [];
    keys[round] = roundsOfSet(stated, testsOfKeys(keys), source, round).filter(
      (own) => keys[round]?.includes(own) ?? true,
    );
  }
  return rowsWhere(frame, testsOfKeys(keys)).length > 0 ? [{ name: stated.name, keys }] : [];
}

export function setsOf(source: SetSource, stated: readonly StatedSet[] | undefined): EvaluationSet[] {
  const { frame, time } = source;
  const sets = stated?.flatMap((set) => setOf(set, source)) ?? [];
  const rounds = time === undefined || stated ? [] : sortedKeys(frame.column(time));
  const noun = nounOfTime(source);
  const all = { name: stated || time === undefined ? "All forecasts" : `All ${noun}s`, keys: {} };
  const latest = {
    name: `The latest ${LATEST_ROUNDS} scored ${noun}s`,
    keys: { [time ?? ""]: rounds.slice(-LATEST_ROUNDS) },
  };
  return [
    ...sets,
    ...(sets.some(({ name }) => name === all.name) ? [] : [all]),
    ...(rounds.length > LATEST_ROUNDS ? [latest] : []),
  ];
}
