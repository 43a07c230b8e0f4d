import { FORECAST_OPTIONS, type ForecastOptions, nameClash, settleTable } from "@forescore/frames/forecasts";
import {
  type Column,
  checkOptions,
  choice,
  counted,
  encodeSorted,
  ForescoreError,
  Frame,
  groupRowsSorted,
  type Names,
  type Problem,
  type ResultTable,
  reportProblems,
  resultSchema,
  resultTable,
  Scores,
  showList,
  type TableLike,
  takeKeys,
  usualGroups,
} from "@forescore/frames/tables";
import { FROM_DISTRIBUTIONS } from "../../score/distribution/convert.js";
import {
  missingDraws,
  readSoundForecasts,
  type SoundForecast,
  type SoundForecasts,
} from "../../score/distribution/sound-forecasts.js";
import { groupColumns } from "../../summarise/score-table.js";
import { type Measure, measureOf } from "./measures.js";
import { type Pairing, pairModels, pairRounds } from "./pairings.js";

export interface DistanceOptions extends ForecastOptions {
  /** `"models"` (the default) sets every two models against each other, and `"rounds"` each forecast against its model's last. */
  readonly between?: "models" | "rounds";
  /** The columns to keep apart besides the model and the scale; by default those of a `groupby`, and between rounds the round. */
  readonly by?: Names;
}

/** The distances that make one row of the result, and a pair of forecasts that has its keys. */
interface Tally {
  readonly forecast: number;
  readonly other: number;
  count: number;
  total: number;
}

/** Calls `visit` with each pair of sound forecasts, the later first, and their distance. It gives the forecasts' problems. */
function measurePairs(
  { sets, partners }: Pairing,
  { rows, forecasts }: SoundForecasts,
  measure: Measure,
  visit: (forecast: number, other: number, distance: number) => void,
): Problem[] {
  return sets.flatMap((set) => {
    const { faults, distance } = measure(Array.from(set, (forecast) => forecasts[forecast]));
    return Array.from(set).flatMap((forecast, place) => {
      for (const partner of faults[place] ? [] : partners(place))
        if (!faults[partner]) visit(forecast, set[partner], distance(place, partner));
      const fault = faults[place] ?? missingDraws(forecasts[forecast] as SoundForecast);
      return fault ? rows.problemOf(forecast, fault.code, fault.message) : [];
    });
  });
}

/**
 * The mean Cramér distance, the integral of (F - G)², between every two models' forecasts of the same cases, or between
 * a model's successive forecasts of one thing. It needs no observations.
 *
 * @returns The model, the columns of `by`, `count` and `cramer_distance`, and between models `compare_against`.
 */
export function get_forecast_distances(data: TableLike, options: DistanceOptions = {}): ResultTable {
  checkOptions("get_forecast_distances", options, ["between", "by", ...FORECAST_OPTIONS]);
  const ofModels = choice("between", options.between, ["models", "rounds"]) === "models";
  if (data instanceof Scores)
    throw new ForescoreError("not_forecasts", "get_forecast_distances: these are scores. Give it the forecasts.");
  const table = settleTable(data, options, FROM_DISTRIBUTIONS);
  const { schema, inherited = [] } = table;
  const measure = measureOf(schema.settings.type);
  const read = readSoundForecasts(table, "the forecast has no distances");
  const { rows } = read;
  const { units } = rows;
  const { model, round } = schema.roles;
  const asked = options.by ?? usualGroups(data, ofModels ? undefined : round);
  const by = groupColumns({ frame: units, metrics: [], schema }, asked).filter((name) => name !== model);
  const clash = by.find((name) => name === "compare_against" || name === "cramer_distance");
  if (clash !== undefined) throw nameClash(clash, "the result uses for a column of its own");
  const pairing = ofModels ? pairModels(table, rows, by) : pairRounds(table, rows);

  const groups = groupRowsSorted(units.select(by)).ids;
  const models = encodeSorted(model === undefined ? new Array(rows.count).fill(null) : units.column(model));
  const tallies = new Map<number, Tally>();
  const add = (forecast: number, other: number, distance: number): void => {
    const size = models.values.length;
    const key = (groups[forecast] * size + models.codes[forecast]) * size + models.codes[other];
    const tally = tallies.get(key) ?? { forecast, other, count: 0, total: 0 };
    if (tally.count++ === 0) tallies.set(key, tally);
    tally.total += distance;
  };
  let unlike = 0;
  const faults = measurePairs(pairing, read, measure, (forecast, other, distance) => {
    if (Number.isNaN(distance) && schema.settings.type === "cdf") unlike++;
    else {
      add(forecast, other, distance);
      if (ofModels) add(other, forecast, distance);
    }
  });

  // An inherited problem that blocks a forecast is among the faults already.
  const carriedOn = new Set(inherited.flatMap(({ code, blocksScores }) => (blocksScores ? [] : code)));
  const earlier = rows.problems.filter(({ code }) => carriedOn.has(code));
  const problems = [...earlier, ...faults];
  if (unlike > 0) {
    const message = `In ${counted(unlike, "pair")} the cdfs have different thresholds, so they have no distance. Keep the thresholds that all have, with as_forecast_cdf.`;
    problems.push({ code: "different_thresholds", message });
  }
  if (pairing.sets.every((set) => set.length < 2)) {
    const message = `No two forecasts agree in ${showList(pairing.keys)}, so there are no distances. If a column describes the ${ofModels ? "model" : "round"} and not what is forecast, leave it out with the option "forecast_unit".`;
    problems.push({ code: "no_shared_cases", message });
  }
  const sorted = [...tallies].sort(([a], [b]) => a - b).map(([, tally]) => tally);
  const keysOf = (names: readonly string[], side: "forecast" | "other"): [string, Column][] => [
    ...takeKeys(
      units.select(names),
      sorted.map((tally) => tally[side]),
    ).columns,
  ];
  const own = model === undefined ? [] : [model];
  const columns: [string, Column][] = [
    ...keysOf(own, "forecast"),
    ...keysOf(ofModels ? own : [], "other").map(([, column]): [string, Column] => ["compare_against", column]),
    ...keysOf(by, "forecast"),
    ["count", Float64Array.from(sorted, ({ count }) => count)],
    ["cramer_distance", Float64Array.from(sorted, ({ count, total }) => total / count)],
  ];
  reportProblems("get_forecast_distances", problems, options);
  return resultTable(new Frame(columns, sorted.length), problems, resultSchema(units.names, schema.roles));
}
