import { ForescoreError } from "../error.js";
import { type Names, nameList } from "../options.js";
import { notesOf, schemaOf } from "../result/result-table.js";
import type { Schema } from "../schema/schema.js";
import type { Settings } from "../schema/settings.js";
import { currentUnit } from "../schema/unit.js";
import { isMissing } from "../table/column.js";
import { type Frame, type TableLike, toFrame } from "../table/frame.js";
import { variesWithin } from "../table/groups.js";
import { encode } from "../table/keys.js";
import { columnMeant } from "../table/names.js";
import { showList } from "../wording.js";
import { chooseConversion, optionsOfSource } from "./choose-conversion.js";
import type { Conversions } from "./convert.js";
import { DOUBTS_OF_TYPE, doubtsOfPoints } from "./doubtful-points.js";
import type { OutputType } from "./long-table.js";
import { asLongTable, isOutputType, OUTPUT_TYPES, pickOutputType, rowsByOutputType } from "./long-table.js";
import type { ForecastOptions } from "./options.js";
import { forecastSchema, roleColumns, type SettledTable } from "./pack.js";
import { withParameterRows } from "./parameter-columns.js";
import { nameRoles, ROLES } from "./roles.js";
import { hasColumnsOf, settleForecastType } from "./settle-type.js";
import { splitDraws } from "./split-draws.js";
import { withoutTotals } from "./totals.js";
import { longTableOf } from "./wide/pivot-forecasts.js";

/** Turns columns of dates into ISO strings. */
function withTextDates(frame: Frame): Frame {
  const holdsDateObjects = (column: Iterable<unknown>): boolean => {
    for (const cell of column) if (!isMissing(cell)) return cell instanceof Date;
    return false;
  };
  return frame.assign(
    [...frame.columns].filter(([, column]) => holdsDateObjects(column)).map(([name, column]) => [name, encode(column)]),
  );
}

/** A hubverse table's rows of one output type, and that type. Any other table is left as it is. */
function oneOutputType(frame: Frame, options: ForecastOptions): [Frame, OutputType?] {
  const mapsIds = ROLES.some((role) => options[role] === "output_type_id");
  const long =
    (options.predicted ?? "value") === "value" && !mapsIds && frame.length > 0 ? asLongTable(frame) : undefined;
  if (long) return pickOutputType(long, options.output_type);
  if (options.output_type === undefined) return [frame];
  const message =
    'The option "output_type" is for tables with "output_type", "output_type_id" and "value". Leave it out.';
  throw new ForescoreError("invalid_option", message, { option: "output_type" });
}

/** The output type that a column `output_type` declares, in a table whose other columns have been given their roles by the user. */
function outputInColumn(frame: Frame): OutputType | undefined {
  const outputs = frame.has("output_type") ? [...rowsByOutputType(frame).keys()] : [];
  const output = outputs.length === 1 && isOutputType(outputs[0]) ? outputs[0] : undefined;
  return output && hasColumnsOf(frame, OUTPUT_TYPES[output].type) ? output : undefined;
}

/** Keeps the unit's columns and those with a role. */
function keepUnit(frame: Frame, unit: Names, settings: Settings): Frame {
  const names = nameList("forecast_unit", unit).map((name) => columnMeant(frame, name));
  for (const name of names) frame.column(name, "Correct the forecast unit.");
  const kept = [...names, ...roleColumns(settings), ...(settings.joint_across ?? [])];
  return frame.select(frame.names.filter((name) => kept.includes(name)));
}

/**
 * Sorts the columns that were added after the unit was `settled`. One that is needed joins the unit, one that has a single
 * value in each forecast is carried into the scores, and any other is listed and left out.
 */
function withLaterColumns(table: SettledTable, settled: Schema): SettledTable {
  const { frame, schema, inherited = [] } = table;
  const { joint_across = [] } = schema.settings;
  const positions = [...roleColumns(schema.settings), ...joint_across].filter(
    (name) => name !== "observed" && name !== "predicted" && frame.has(name),
  );
  const unit = currentUnit(frame, settled, schema.unit, { positions });
  const later = schema.unit.filter((name) => !unit.includes(name));
  const varying = later.filter((name) => variesWithin(frame, name, unit));
  const message = `${showList(varying)} was added later and varies within a forecast, so the scores leave it out. If it tells forecasts apart, name it in the option "forecast_unit".`;
  return {
    ...table,
    schema: { ...schema, unit },
    carried: later.filter((name) => !varying.includes(name)),
    inherited: varying.length > 0 ? [...inherited, { code: "column_left_out", message }] : inherited,
  };
}

/**
 * Understands a table of forecasts: makes it long, names its roles, settles its schema, and converts it if another type is asked for. What
 * the table already knows of itself stands, unless an option says otherwise. `more` adds conversions.
 */
export function settleTable(given: TableLike, asked: ForecastOptions, more: Conversions = {}): SettledTable {
  const reading = optionsOfSource(asked);
  const long = longTableOf(given, reading);
  const [data, options] = long ? [long, { ...reading, observed: undefined }] : [given, reading];
  const known = schemaOf(data)?.rows === "forecasts" ? schemaOf(data) : undefined;
  const [picked, output] = oneOutputType(toFrame(data), options);
  const [named, totals] = withoutTotals(nameRoles(picked, output ? { ...options, predicted: undefined } : options));
  let frame = withTextDates(withParameterRows(named, options));
  if (frame.length === 0) {
    throw new ForescoreError("empty_table", "The table has no rows. Check the input and any filter on it.", {
      file: frame.source?.file,
    });
  }
  const declaredOutput = output ?? outputInColumn(frame);
  const declared = known?.settings ?? (declaredOutput && { type: OUTPUT_TYPES[declaredOutput].type });
  const settings = settleForecastType(frame, options, declared);
  for (const name of settings.joint_across ?? []) frame.column(name, 'Correct the option "joint_across".');
  if (options.forecast_unit !== undefined) frame = keepUnit(frame, options.forecast_unit, settings);

  const guessedPoint =
    settings.type === "point" && !declared && !options.type && frame.has("observed") && frame.has("predicted");
  // The first two are found again from today's columns, and the option "type" answers the others.
  const outdated = ["column_left_out", "split_draws", ...(options.type ? DOUBTS_OF_TYPE : [])];
  const earlier = known
    ? notesOf(data)
        .problems()
        .filter(({ code }) => !outdated.includes(code))
    : [];
  let table: SettledTable = {
    frame,
    schema: {
      ...known,
      ...forecastSchema(frame.names, settings, known?.roles),
      ...(declaredOutput === "mean" && { ofMeans: true }),
    },
    inherited: [
      ...earlier,
      ...totals,
      ...(guessedPoint ? doubtsOfPoints(frame) : []),
      ...(settings.type === "sample" && options.forecast_unit === undefined ? splitDraws(frame) : []),
    ],
  };
  if (known?.settings && options.forecast_unit === undefined && settings.type === known.settings.type)
    table = withLaterColumns(table, known);

  const convert = chooseConversion(settings.type, asked, more);
  return convert ? convert(table, asked) : table;
}
