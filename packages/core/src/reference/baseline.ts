import {
  createForecast,
  type Forecast,
  forecastSchema,
  type JoinColumns,
  type ObservedColumns,
  pack,
  quantileLevels,
  type SettledTable,
  settleTable,
  targetNames,
} from "@forescore/frames/forecasts";
import {
  checkOptions,
  choice,
  constant,
  distinctKeys,
  ForescoreError,
  type Frame,
  groupRows,
  invalidOption,
  keysAt,
  NATURAL,
  numberColumn,
  type Problem,
  type ProblemOptions,
  problemText,
  reportProblems,
  SCALE,
  show,
  type TableLike,
  toFrame,
  UselessOption,
  wholeOption,
} from "@forescore/frames/tables";
import { mean } from "../summarise/summarise.js";
import { casesOf } from "./baseline-cases.js";
import { climateOf, climateQuantiles, flatQuantiles, type Quantiles } from "./baseline-methods.js";
import { KnownObservations, type Past } from "./baseline-past.js";
import { unlikeHistory } from "./baseline-review.js";

export const BASELINE_METHODS = ["flat", "climatology"] as const;
export type BaselineMethod = (typeof BASELINE_METHODS)[number];

export interface BaselineOptions extends ProblemOptions {
  /** Point, quantile or sample forecasts. The baseline has their type, and forecasts each case that any of them does. */
  readonly forecasts: TableLike;
  /** `"flat"` (the default) is a random walk from the last observation. `"climatology"` is the spread of all earlier ones. */
  readonly method?: BaselineMethod;
  /** The baseline's name as a model; by default that of the method. */
  readonly name?: string;
  /** By default, the levels that most of the forecasts of each target have. */
  readonly quantile_levels?: ArrayLike<number>;
  /** For a climatology: use only observations within so many days of the same time of year. */
  readonly season_days?: number;
  /** The column of the observations' values, as in `join_observations`. */
  readonly observed?: ObservedColumns;
  /** The columns to join by, as in `join_observations`. */
  readonly by?: JoinColumns;
}

type Settings = Pick<BaselineOptions, "method" | "name" | "quantile_levels" | "season_days">;

/** A baseline of samples has this many draws, which are its quantiles at evenly spaced levels. */
const DRAWS = 200;

export function hasBaseline({ schema }: SettledTable): boolean {
  return ["point", "quantile", "sample"].includes(schema.settings.type);
}

/** Gives each case the levels that most forecasts of its target have. */
function usualLevels({ frame, schema }: SettledTable, cases: Frame): (row: number) => Float64Array {
  const levels = numberColumn(frame, "quantile_level");
  const { ids, first } = groupRows(frame.select(schema.unit));
  const own = Array.from(first, (): number[] => []);
  for (let row = 0; row < ids.length; row++) if (!Number.isNaN(levels[row])) own[ids[row]].push(levels[row]);
  const targetAt = (table: Frame, row: number): string =>
    JSON.stringify(keysAt(table.select(schema.roles.targets), row));
  const counts = new Map<string, Map<string, number>>();
  for (const [forecast, set] of own.entries()) {
    const [target, text] = [targetAt(frame, first[forecast]), set.sort((a, b) => a - b).join()];
    const byText = counts.get(target) ?? new Map<string, number>();
    if (set.length > 0) counts.set(target, byText.set(text, (byText.get(text) ?? 0) + 1));
  }
  const commonest = new Map(
    Array.from(counts, ([target, byText]) => {
      const [[text]] = [...byText].sort(([a, m], [b, n]) => n - m || b.length - a.length || (a < b ? -1 : 1));
      return [target, Float64Array.from(quantileLevels({ quantile_levels: text.split(",").map(Number) }))];
    }),
  );
  return (row) => commonest.get(targetAt(cases, row)) ?? Float64Array.of(0.5);
}

function levelChooser(table: SettledTable, cases: Frame, { quantile_levels }: Settings): (row: number) => Float64Array {
  const { type } = table.schema.settings;
  if (quantile_levels !== undefined && type !== "quantile")
    throw new UselessOption("quantile_levels", `${type} forecasts`);
  if (type === "quantile" && quantile_levels === undefined) return usualLevels(table, cases);
  const levels =
    type === "quantile"
      ? quantileLevels({ quantile_levels })
      : type === "point"
        ? [0.5]
        : Array.from({ length: DRAWS }, (_, k) => (k + 0.5) / DRAWS);
  const fixed = Float64Array.from(levels);
  return () => fixed;
}

function predictions(
  table: SettledTable,
  pasts: readonly Past[],
  levelsOf: (k: number) => Float64Array,
  { method, season_days }: Settings,
): Quantiles[] {
  if (method !== "climatology") return flatQuantiles(pasts, levelsOf);
  if (season_days !== undefined && pasts.some(({ areDates }) => !areDates))
    throw new UselessOption("season_days", "times that are not dates");
  return pasts.map((past, k) => {
    const climate = climateOf(past, season_days);
    return table.schema.ofMeans && climate.length > 0
      ? Float64Array.of(mean(climate))
      : climateQuantiles(climate, levelsOf(k));
  });
}

/** Checks the settings, and gives the baseline's name. */
export function baselineName({ method, name, season_days }: Settings): string {
  const own = choice("method", method, BASELINE_METHODS);
  if (wholeOption("season_days", season_days, 0) !== undefined && own === "flat")
    throw new UselessOption("season_days", "the flat baseline");
  if (name !== undefined && (typeof name !== "string" || name === ""))
    throw invalidOption("name", name, "a name for the baseline");
  return name ?? own;
}

function requireBaseline(table: SettledTable): void {
  const { frame, schema } = table;
  const scales = [
    ...distinctKeys(frame.columns.get(schema.roles.scale ?? SCALE) ?? []),
    schema.implied?.[SCALE] ?? NATURAL,
  ];
  if (scales.some((scale) => scale !== NATURAL)) {
    const message =
      "The forecasts have been transformed, and the observations have not. Add the baseline first, and then transform.";
    throw new ForescoreError("transformed_forecasts", message);
  }
  if (hasBaseline(table)) return;
  const message = `There is no baseline for ${schema.settings.type} forecasts. Make one for quantiles or samples, and convert it.`;
  throw new ForescoreError("no_conversion", message);
}

/**
 * A baseline for the cases of some forecasts, with the problems of the cases that it cannot forecast. `round` is the date on
 * which they were made, for forecasts whose keys do not say.
 */
export function baselineOf(
  table: SettledTable,
  known: KnownObservations,
  settings: Settings,
  round?: string,
): { table: SettledTable; problems: Problem[] } {
  requireBaseline(table);
  const { settings: kind, roles } = table.schema;
  const [name, model] = [baselineName(settings), roles.model ?? "model"];
  if (distinctKeys(table.frame.columns.get(model) ?? []).includes(name))
    throw new ForescoreError("name_clash", `There is a model ${show(name)} already. Rename it, or leave it out.`);
  const cases = casesOf(table);
  const keys = cases.drop(["observed"]);
  const problems: Problem[] = [];
  const pasts =
    round === undefined
      ? known.pastsOf(keys, roles, problems)
      : known.pastsOf(
          keys.assign([["forecast_date", constant(round, keys.length)]]),
          { ...roles, round: "forecast_date" },
          problems,
        );
  problems.push(...unlikeHistory(cases, roles.targets, pasts));
  const rows = pasts.flatMap((past, row) => (past ? row : []));
  const levelsOf = levelChooser(table, cases, settings);
  const found = new Array<Quantiles>(cases.length).fill("the observations lack its series");
  predictions(
    table,
    rows.map((row) => pasts[row] as Past),
    (k) => levelsOf(rows[k]),
    settings,
  ).forEach((own, k) => {
    found[rows[k]] = own;
  });

  const [sources, positions, predicted]: number[][] = [[], [], []];
  found.forEach((own, row) => {
    if (typeof own === "string") {
      problems.push({
        code: "no_history",
        message: `There is no baseline for this case: ${own}.`,
        unit: { [model]: name, ...keysAt(keys, row) },
      });
      return;
    }
    const levels = levelsOf(row);
    own.forEach((value, k) => {
      sources.push(row);
      positions.push(kind.type === "sample" ? k + 1 : levels[k]);
      predicted.push(value);
    });
  });
  const long = cases.take(sources);
  const position =
    kind.type === "point"
      ? []
      : [[kind.type === "sample" ? "sample_id" : "quantile_level", new Float64Array(positions)] as const];
  const frame = long.withColumns([
    [model, constant(name, long.length)],
    ...long.columns,
    ...position,
    ["predicted", new Float64Array(predicted)],
  ]);
  return { table: { frame, schema: { ...table.schema, ...forecastSchema(frame.names, kind, roles) } }, problems };
}

/**
 * A reference forecast for each case of the option `forecasts`, from only the observations that were known at its round.
 *
 * @returns A `Forecast` of one model, with the columns of `forecasts`.
 * @example
 * const flat = baseline_forecasts(observations, { forecasts });
 * add_relative_skill(score(forecasts.concat(flat)), { baseline: "flat" });
 */
export function baseline_forecasts(observations: TableLike, options: BaselineOptions): Forecast {
  checkOptions("baseline_forecasts", options ?? {}, [
    "forecasts",
    "method",
    "name",
    "quantile_levels",
    "season_days",
    "observed",
    "by",
    "on_problem",
  ]);
  if (options?.forecasts === undefined)
    throw invalidOption("forecasts", undefined, "the forecasts whose cases the baseline is to have");
  const given = settleTable(options.forecasts, {});
  const { frame, schema } = given;
  frame.column("predicted", "Give forecasts, as score takes them.");
  const pairing = {
    observed: options.observed,
    join: options.by,
    option: "by",
    targets: targetNames(frame, schema.roles),
  };
  const { table, problems } = baselineOf(
    given,
    new KnownObservations({ table: toFrame(observations) }, pairing),
    options,
  );
  if (table.frame.length === 0) throw new ForescoreError("no_history", problemText(problems[problems.length - 1]));
  reportProblems("baseline_forecasts", problems, options);
  // The cases with no baseline have no rows that their problems could go with, so each is kept as one of the whole table.
  const inherited = problems.map((problem) => ({ code: problem.code, message: problemText(problem) }));
  const observed = table.frame.columns.get("observed") ?? constant(null, table.frame.length);
  return createForecast(pack({ ...table, frame: table.frame.assign([["observed", observed]]), inherited }));
}
