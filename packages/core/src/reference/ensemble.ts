import {
  type CategoryBlock,
  FORECAST_OPTIONS,
  type Forecast,
  type ForecastOptions,
  forecastOf,
  type SettledTable,
  settleTable,
} from "@forescore/frames/forecasts";
import {
  type Column,
  checkOptions,
  choice,
  constant,
  ForescoreError,
  Frame,
  groupedLike,
  invalidOption,
  keysAt,
  type Problem,
  reportProblems,
  show,
  type TableLike,
  variesWithin,
} from "@forescore/frames/tables";
import { FROM_DISTRIBUTIONS } from "../score/distribution/convert.js";
import { rowsOfObservations } from "./case-observations.js";
import { type Case, type Cases, casesOf } from "./cases.js";
import { type MembershipOptions, refuseUnknownModels } from "./membership.js";
import { type Combiner, combinerOf, ENSEMBLE_METHODS, type EnsembleMethod, POOLED_DRAWS } from "./methods.js";
import { type EnsembleRows, pooledDraws } from "./pooled-draws.js";

/** What says how an ensemble is made. */
export interface EnsembleRecipe extends MembershipOptions {
  /** `"median"` (the default), `"mean"` or `"linear_pool"`. Samples have only the linear pool. */
  readonly method?: EnsembleMethod;
  /** The ensemble's name in the column of models; by default `"ensemble"`. */
  readonly name?: string;
}

export interface EnsembleOptions extends EnsembleRecipe, ForecastOptions {}

function combinedRows({ rows, keys, cases, problems }: Cases, combiner: Combiner): EnsembleRows {
  const made: EnsembleRows = { sources: [], predicted: [], labels: [], cases: [] };
  for (const own of cases) {
    const { forecast, block, values } = own.template;
    const ensemble = new Float64Array(values.length);
    combiner(own)(own.weights, ensemble);
    if (ensemble.includes(Number.NaN)) {
      const message = 'The median of every category is 0, so this case has no ensemble. Use the method "mean".';
      problems.push({ code: "no_ensemble", message, unit: keysAt(rows.units.select(keys), forecast) });
      continue;
    }
    made.cases.push(own);
    // An ordinal forecast need not have a row for each level, so categories are named anew.
    const { labels } = block as Partial<CategoryBlock>;
    const sources = rows.rowsOf(forecast);
    ensemble.forEach((value, j) => {
      made.sources.push(sources[labels ? 0 : j]);
      made.predicted.push(value);
      if (labels) made.labels.push(labels[j]);
    });
  }
  return made;
}

/** How the cases of a table are combined. */
export interface Combining {
  readonly combiner: Combiner | typeof POOLED_DRAWS;
  readonly name: string;
  /** The number of draws in each pool of samples; by default as many as the members have together. */
  readonly draws?: number;
}

/** The ensemble as a table of one model, and the case of each of its forecasts. Problems are added to those of `found`. */
export function combineCases(
  table: SettledTable,
  found: Cases,
  { combiner, name, draws }: Combining,
): { table: SettledTable; cases: readonly Case[] } {
  const { frame, schema, carried = [], inherited = [] } = table;
  const { sources, predicted, labels, cases } =
    combiner === POOLED_DRAWS ? pooledDraws(found, draws) : combinedRows(found, combiner);
  const own: [string, Column][] = [
    [found.modelColumn, constant(name, sources.length)],
    ["predicted", Float64Array.from(predicted)],
  ];
  if (labels.length > 0) own.push([combiner === POOLED_DRAWS ? "sample_id" : "predicted_label", labels]);
  if (frame.has("observed")) {
    const observed = frame.column("observed");
    const holders = rowsOfObservations(table, found, sources);
    own.push(["observed", Array.from(holders, (row) => (row < 0 ? null : observed.at(row)))]);
  }
  // A column that describes the members, and not the case, says nothing of their ensemble.
  const ofMembers = carried.filter((column) => variesWithin(found.rows.units, column, found.keys));
  const taken = frame.drop(ofMembers).take(sources);
  return {
    table: {
      // The rows are new, so they come from no file and no line.
      frame: new Frame([...taken.columns, ...own], sources.length),
      schema,
      carried: carried.filter((column) => !ofMembers.includes(column)),
      inherited: inherited.filter(({ unit }) => !unit),
    },
    cases,
  };
}

/**
 * The ensemble of a table's models, as a table of that one model, and the problems met. It reports nothing. The table may
 * have no observations, and the result may have no rows.
 */
export function ensembleOf(table: SettledTable, options: EnsembleRecipe): { table: SettledTable; problems: Problem[] } {
  const { name = "ensemble" } = options;
  if (typeof name !== "string" || name === "") throw invalidOption("name", name, "a name for the ensemble");
  const combiner = combinerOf(table.schema.settings.type, choice("method", options.method, ENSEMBLE_METHODS), "method");
  const found = casesOf(table, options);
  if (found.models.includes(name)) {
    const message = `The ensemble and one of its members are both called ${show(name)}. Give the option "name", or leave that model out with the option "models".`;
    throw new ForescoreError("name_clash", message, { option: "name" });
  }
  return { table: combineCases(table, found, { combiner, name }).table, problems: found.problems };
}

/**
 * Combines the models' forecasts of each case into one, by their median, their mean or their linear pool. It needs no
 * observations, and keeps any that the table has. A member that cannot be used in a case is listed by `get_problems`.
 *
 * @returns A `Forecast` of one model, with the members' columns.
 */
export function ensemble_forecasts(data: TableLike, options: EnsembleOptions = {}): Forecast {
  checkOptions("ensemble_forecasts", options, ["method", "models", "weights", "name", ...FORECAST_OPTIONS]);
  const { table, problems } = ensembleOf(settleTable(data, options, FROM_DISTRIBUTIONS), options);
  refuseUnknownModels(problems);
  reportProblems("ensemble_forecasts", problems, options);
  const inherited = [...(table.inherited ?? []), ...problems.map((problem) => ({ ...problem, ofSource: true }))];
  return groupedLike(forecastOf({ ...table, inherited }), data);
}
