import { ForescoreError, showPlace } from "../error.js";
import { choice, invalidOption, type Names, nameList } from "../options.js";
import type { ProblemOptions } from "../result/problems.js";
import { annotationsOf } from "../result/result-table.js";
import { isMissing } from "../table/column.js";
import { type Frame, type TableLike, toFrame } from "../table/frame.js";
import { encode, keyText } from "../table/keys.js";
import { columnMeant } from "../table/names.js";
import { showList } from "../wording.js";
import { type Conversions, conversionTo } from "./convert.js";
import type { ForecastAnnotations } from "./forecast.js";
import type { ForecastTypeName, Label, Settings } from "./forecast-type.js";
import { asLongTable, type OutputType, pickOutputType } from "./long-table.js";
import { type Described, roleColumns } from "./pack.js";
import { type ParameterOptions, withParameterRows } from "./parameter-columns.js";
import { nameRoles, ROLES, type RoleOptions } from "./roles.js";
import { FORECAST_TYPES, forecastType } from "./types/index.js";

export interface ForecastOptions extends RoleOptions, ParameterOptions, ProblemOptions {
  /** By default, inferred from the columns. A table of another type is converted, where that is defined. */
  readonly type?: ForecastTypeName;
  /** The columns that identify a forecast; other columns with no role are dropped. By default, all are kept. */
  readonly forecast_unit?: Names;
  /** Binary: the label in `observed` whose probability is predicted. */
  readonly event?: Label;
  /** Ordinal: the labels, lowest first. */
  readonly levels?: readonly Label[];
  /** Multivariate: the columns that tell a joint forecast's dimensions apart. */
  readonly joint_across?: Names;
  /** In a hubverse table with several output types: the one to take. */
  readonly output_type?: OutputType;
  /** In a conversion to quantiles: the levels. By default 0.05, 0.25, 0.5, 0.75 and 0.95. */
  readonly quantile_levels?: ArrayLike<number>;
}

const SETTINGS = ["event", "levels", "orders", "joint_across"] as const;
export const FORECAST_OPTIONS: readonly string[] = [
  "type",
  "forecast_unit",
  ...ROLES,
  "event",
  "levels",
  "joint_across",
  "output_type",
  "family",
  "parameters",
  "quantile_levels",
  "on_problem",
];

type Given = Omit<Settings, "type">;

function typeNames(): ForecastTypeName[] {
  return Object.keys(FORECAST_TYPES) as ForecastTypeName[];
}

function givenSettings({ event, levels, joint_across }: ForecastOptions): Given {
  if (levels !== undefined) {
    const distinct = Array.isArray(levels) && new Set(levels.map(keyText)).size === levels.length;
    if (!distinct || levels.length < 2 || levels.some(isMissing)) {
      throw invalidOption("levels", levels, "an array of two or more different labels, lowest first");
    }
  }
  const across = joint_across === undefined ? undefined : nameList("joint_across", joint_across);
  const given = { event, levels: levels && [...levels], joint_across: across };
  return Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined));
}

function hasColumnsOf(frame: Frame, type: ForecastTypeName): boolean {
  return forecastType(type).columns.every((name) => frame.has(name));
}

function inferType(frame: Frame, given: Given): ForecastTypeName {
  const possible = typeNames().filter((type) => hasColumnsOf(frame, type));
  const marks = new Set(
    possible.flatMap((type) => (forecastType(type).commonNames ? [] : forecastType(type).columns.slice(0, 1))),
  );
  if (marks.size > 1) {
    throw new ForescoreError(
      "ambiguous_type",
      `The columns ${showList([...marks])} belong to different forecast types. Drop one, or give the option "type".`,
    );
  }
  const readable = frame.has("observed") && frame.has("predicted");
  const matches = (type: ForecastTypeName): boolean =>
    (readable || type !== "binary") && (forecastType(type).matches?.(frame, given) ?? true);
  return possible.find(matches) ?? "point";
}

/** The settings of a type: those given, else those that the table already had. */
function settingsFor(type: ForecastTypeName, given: Given, known: Given = {}): Settings {
  const used = forecastType(type).settings ?? {};
  const settings: Record<string, unknown> = { type };
  for (const name of SETTINGS) {
    if (!used[name] && name in given) {
      const users = typeNames().filter((other) => forecastType(other).settings?.[name]);
      throw new ForescoreError(
        "invalid_option",
        `The option "${name}" is for ${users.join(" and ")} forecasts, and these are ${type} forecasts. Leave it out.`,
      );
    }
    const value = used[name] && (given[name] ?? known[name]);
    if (value !== undefined) settings[name] = value;
    else if (used[name] === "required" && !(name === "levels" && known.orders)) {
      throw new ForescoreError("missing_option", `A forecast of type ${type} needs the option "${name}". Give it.`);
    }
  }
  return settings as unknown as Settings;
}

/** Keeps the unit's columns and those with a role. */
function keepUnit(frame: Frame, unit: Names, settings: Settings): Frame {
  const names = nameList("forecast_unit", unit).map((name) => columnMeant(frame, name));
  for (const name of names) frame.column(name, "Correct the forecast unit.");
  const kept = [...names, ...roleColumns(settings), ...(settings.joint_across ?? [])];
  return frame.select(frame.names.filter((name) => kept.includes(name)));
}

/** Turns columns of dates into ISO strings. */
function withTextDates(frame: Frame): Frame {
  const holdsDates = (column: Iterable<unknown>): boolean => {
    for (const cell of column) if (!isMissing(cell)) return cell instanceof Date;
    return false;
  };
  return frame.assign(
    [...frame.columns].filter(([, column]) => holdsDates(column)).map(([name, column]) => [name, encode(column)]),
  );
}

/** A hubverse table's rows of one output type; any other table as it is. */
function oneOutputType(frame: Frame, { output_type, predicted }: ForecastOptions): Frame {
  const long = predicted === undefined && frame.length > 0 ? asLongTable(frame) : undefined;
  if (long) return pickOutputType(long, output_type);
  if (output_type === undefined) return frame;
  const message =
    'The option "output_type" is for tables with "output_type", "output_type_id" and "value". Leave it out.';
  throw new ForescoreError("invalid_option", message);
}

/** The type that a table has before any conversion to `wanted`. */
function sourceType(frame: Frame, given: Given, known?: ForecastTypeName, wanted?: ForecastTypeName): ForecastTypeName {
  if (!wanted) return known && Object.keys(given).length === 0 ? known : inferType(frame, given);
  if (hasColumnsOf(frame, wanted) && forecastType(wanted).columns.length > 0) return wanted;
  const found = known && hasColumnsOf(frame, known) ? known : inferType(frame, given);
  if (conversionTo(wanted, found)) return found;
  const [mark] = forecastType(found).columns;
  if (mark && (known || forecastType(wanted).columns.length === 0)) {
    throw new ForescoreError(
      "no_conversion",
      `These are ${found} forecasts (they have the column "${mark}"), which do not convert to ${wanted} forecasts. ` +
        'Leave out the option "type", or rename that column.',
    );
  }
  return wanted;
}

/** Names a table's roles, settles its type and unit, and converts it if another type is asked for. `more` adds conversions. */
export function describe(data: TableLike, options: ForecastOptions, more: Conversions = {}): Described {
  const { settings: known, problems: earlier } = annotationsOf<ForecastAnnotations>(data);
  let frame = withTextDates(withParameterRows(nameRoles(oneOutputType(toFrame(data), options), options), options));
  if (frame.length === 0) {
    const place = showPlace({ file: frame.source?.file });
    throw new ForescoreError("empty_table", `${place}The table has no rows. Check the input and any filter on it.`);
  }
  const given = givenSettings(options);
  const wanted = options.type === undefined ? undefined : choice("type", options.type, typeNames());
  const settings = settingsFor(sourceType(frame, given, known?.type, wanted), given, known);
  for (const name of settings.joint_across ?? []) frame.column(name, 'Correct the option "joint_across".');
  if (options.forecast_unit !== undefined) frame = keepUnit(frame, options.forecast_unit, settings);
  const described = { frame, settings, earlier: known && earlier?.filter(({ unit }) => unit) };
  const convert = wanted && conversionTo(wanted, settings.type, more);
  if (options.quantile_levels !== undefined && !(convert && wanted === "quantile")) {
    const fix = 'Use as_forecast_quantile on samples or distributions, or filter the rows by "quantile_level".';
    throw new ForescoreError("invalid_option", `The option "quantile_levels" is for a conversion to quantiles. ${fix}`);
  }
  return convert ? convert(described, options) : described;
}
