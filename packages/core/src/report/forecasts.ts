// The forecasts of one round and one series, with the observations to draw them over.

import { namesHorizon } from "@forescore/frames/forecasts";
import { type Frame, groupRowsSorted, holdsDates, numberColumn } from "@forescore/frames/tables";
import { levelsOfText, outerRange } from "../diagnose/calibration/details.js";
import type { RoundOfForecasts } from "../plot/figures/round.js";
import type { Choices } from "./choices.js";
import { MODEL } from "./data.js";
import { rowsWhere, sortedKeys, testsOfKeys } from "./keys.js";
import type { Scope } from "./selection.js";
import type { View } from "./view.js";

/** A column by which the reader steps through the forecasts, with the keys that the selection has, and the chosen one. */
export interface Step {
  readonly column: string;
  readonly keys: readonly string[];
  readonly key: string;
}

export interface DrawnForecasts extends Omit<RoundOfForecasts, "unit"> {
  /** The keys of the series, and then the round if the forecasts have one. */
  readonly series: readonly Step[];
  readonly round?: Step;
}

/** So many observations are shown on each side of a round. */
const CONTEXT = 30;

/** The column of the dates that are forecast; undefined if there is none, and so nothing to draw. */
export function dateColumn({ ranking: { schema, time }, scores }: Scope): string | undefined {
  const named = [
    schema.roles.targetDate,
    ...scores.names.filter((name) => name !== time && holdsDates(scores.column(name))),
  ];
  const isOneStep = !scores.names.some(namesHorizon);
  return [...named, isOneStep ? time : undefined].find((name) => name !== undefined && scores.has(name));
}

const inOrder = (frame: Frame, by: readonly string[]): Frame => frame.take(groupRowsSorted(frame.select(by)).first);

/** The latest round whose every horizon has been observed. */
function usualRound(frame: Frame, round: string, x: string, rounds: readonly string[]): string {
  const pairs = inOrder(frame.select([round, x]), [round, x]);
  const sizes = rounds.map((key) => rowsWhere(pairs, testsOfKeys({ [round]: [key] })).length);
  return rounds[sizes.lastIndexOf(Math.max(...sizes))];
}

export function drawnForecasts(
  scope: Scope,
  view: View,
  bands: Frame,
  choices: Choices,
  models: readonly string[],
): DrawnForecasts | undefined {
  const { scores, ranking, outcomes } = scope;
  const x = dateColumn(scope);
  if (x === undefined) return undefined;
  const round = ranking.time === x ? undefined : ranking.time;
  // With no round, each horizon is a series of forecasts of its own.
  const columns = [...scope.keys.keys()].filter(
    (name) => name !== MODEL && !(round !== undefined && namesHorizon(name)),
  );
  let rows = view.rows;
  const narrow = (column: string, key: string): void => {
    rows = rowsWhere(scores.select([column]).takeRising(rows), testsOfKeys({ [column]: [key] })).map((k) => rows[k]);
  };
  const keysOf = (column: string): string[] => sortedKeys(scores.select([column]).takeRising(rows).column(column));
  const series = columns.map((column): Step => {
    const keys = keysOf(column);
    const dominant = view.dominantPlace();
    const key =
      [choices.drawnKey(column), dominant?.column === column ? dominant.place : undefined].find((own) =>
        keys.includes(own as string),
      ) ?? keys[0];
    narrow(column, key);
    return { column, keys, key };
  });
  let step: Step | undefined;
  if (round !== undefined) {
    const all = keysOf(round);
    const keys = all.filter(
      (key) =>
        ranking.bandsFrom === undefined || scope.allRounds.indexOf(key) >= scope.allRounds.indexOf(ranking.bandsFrom),
    );
    if (keys.length === 0) return undefined;
    const key =
      keys.find((own) => own === choices.get("round")) ??
      usualRound(scores.select([round, x]).takeRising(rows), round, x, keys);
    step = { column: round, keys, key };
    narrow(round, key);
  }
  const table = scores.select([MODEL, x, ...columns]).assign(bands.columns);
  const ofRound = table.takeRising(rows);
  const forecasts = inOrder(ofRound.takeRising(rowsWhere(ofRound, testsOfKeys({ [MODEL]: models }))), [MODEL, x]).drop(
    columns,
  );
  const ofSeries = Object.fromEntries(
    series.filter(({ column }) => !namesHorizon(column)).map(({ column, key }) => [column, [key]]),
  );
  const known = table.select([x, "observed"]).takeRising(rowsWhere(table, testsOfKeys(ofSeries)));
  const values = numberColumn(known, "observed");
  const all = inOrder(
    known.filter((row) => !Number.isNaN(values[row])),
    [x],
  );
  const [dates, own] = [Array.from(all.column(x), String), sortedKeys(ofRound.column(x))];
  const [first, last] = [dates.indexOf(own[0]), dates.indexOf(own[own.length - 1])];
  const observations =
    step && dates.length > 2 * CONTEXT ? all.filter((row) => row >= first - CONTEXT && row <= last + CONTEXT) : all;
  const sets = outcomes ? sortedKeys(outcomes.takeRising(rows).column("levels")).filter((text) => text !== "NA") : [];
  const ranges = [...new Set(sets.flatMap((text) => outerRange(levelsOfText(text)) ?? []))];
  return {
    x,
    series,
    round: step,
    observations,
    forecasts,
    outer: `${ranges.map((range) => `${range}%`).join(" or ")} interval`,
  };
}
