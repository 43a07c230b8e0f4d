// A ranking's scores, and the rows of them that a reader's choices keep.

import { namesHorizon } from "@forescore/frames/forecasts";
import {
  type Frame,
  holdsDates,
  keyColumnsOfScores,
  metricNames,
  SCORED_ON,
  variesWithin,
} from "@forescore/frames/tables";
import { PLACE_COLUMNS } from "../compare/dominant-place.js";
import type { Choices } from "./choices.js";
import { MODEL, type Ranking } from "./data.js";
import { type KeyTest, rowsWhere, sortedKeys, testsOfKeys } from "./keys.js";

/** A ranking with its tables read. */
export interface LoadedRanking {
  readonly ranking: Ranking;
  readonly scores: Frame;
  readonly outcomes?: Frame;
  readonly tally?: Frame;
}

/** A column with more keys than this gets no menu. */
const MOST_KEYS = 4000;

/** The keys that a reader can select by, with the model last. Of two that say the same, as a place's code and its name do, it is the first. */
export function selectableColumns({ ranking: { schema, time }, scores }: LoadedRanking): string[] {
  const others = [MODEL, time, schema.weights, "observed", SCORED_ON];
  const rank = (name: string): number =>
    PLACE_COLUMNS.includes(name) ? PLACE_COLUMNS.indexOf(name) - PLACE_COLUMNS.length : Number(!namesHorizon(name));
  const keys = keyColumnsOfScores(scores.names, metricNames(schema))
    .filter((name) => !others.includes(name) && !holdsDates(scores.column(name)))
    .sort((a, b) => rank(a) - rank(b));
  const isTwin = (name: string, other: string): boolean =>
    !variesWithin(scores, name, [other]) && !variesWithin(scores, other, [name]);
  const counts = new Map([...keys, MODEL].map((name) => [name, sortedKeys(scores.column(name)).length]));
  const hasTwin = (name: string, k: number): boolean =>
    keys.slice(0, k).some((other) => counts.get(other) === counts.get(name) && isTwin(name, other));
  return [...keys.filter((name, k) => !hasTwin(name, k)), MODEL].filter((name) => {
    const count = counts.get(name) as number;
    return count > 1 && count <= MOST_KEYS;
  });
}

/** What a ranking and its chosen set leave for a reader to choose from. */
export interface Scope extends LoadedRanking {
  readonly setTests: readonly KeyTest[];
  /** Each column that can be selected by, with its keys in order. */
  readonly keys: ReadonlyMap<string, readonly string[]>;
  readonly rounds: readonly string[];
  /** Those of the other sets too. */
  readonly allRounds: readonly string[];
}

export function scopeOf(loaded: LoadedRanking, choices: Choices): Scope {
  const { ranking, scores } = loaded;
  const setTests = testsOfKeys(choices.evaluationSet(ranking).keys);
  const columns = selectableColumns(loaded);
  const own = scores
    .select([...columns, ...(ranking.time === undefined ? [] : [ranking.time])])
    .takeRising(rowsWhere(scores, setTests));
  return {
    ...loaded,
    setTests,
    keys: new Map(columns.map((name) => [name, sortedKeys(own.column(name))])),
    rounds: ranking.time === undefined ? [] : sortedKeys(own.column(ranking.time)),
    allRounds: ranking.time === undefined ? [] : sortedKeys(scores.column(ranking.time)),
  };
}

/** The tests of the set and of the reader's own choices. */
export function testsOf({ ranking: { time }, setTests, keys, rounds }: Scope, choices: Choices): KeyTest[] {
  const [from, to] = choices.window(rounds).map((round) => rounds.indexOf(round));
  const window = rounds.slice(from, to + 1);
  return [
    ...setTests,
    ...[...keys.keys()].filter((name) => choices.narrows(name)).map((name) => choices.testOf(name)),
    ...(time !== undefined && window.length < rounds.length ? testsOfKeys({ [time]: window }) : []),
  ];
}
