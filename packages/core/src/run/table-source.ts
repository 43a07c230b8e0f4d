// A plain table as a source of forecasts: one file of one part.

import { loadRowFilter, readFrame, readOptions, readTruth } from "@forescore/frames/files";
import {
  type ForecastOptions,
  type ForecastSource,
  hasObservations,
  joinTable,
  keyColumns,
  longTableOf,
  nameRoles,
  type PastObservations,
  readSelection,
  requireSeen,
  type SeenNames,
  type SettledTable,
  selectRows,
  settleTable,
  targetNames,
  unnamedTarget,
} from "@forescore/frames/forecasts";
import {
  type ForecastTypeName,
  ForescoreError,
  type Frame,
  type KeyRoles,
  keyRoles,
  notesOf,
  type Problem,
  type ResultTable,
  resultTable,
  selectFrameRows,
  type TableLike,
  timeOption,
  toFrame,
} from "@forescore/frames/tables";
import { ownObservations } from "../reference/baseline-cases.js";
import { FROM_DISTRIBUTIONS } from "../score/distribution/convert.js";
import type { AdjustingOptions } from "./adjust-scores.js";
import { type RouteOptions, refuseOptions } from "./options.js";

type Joined = Pick<ReturnType<typeof joinTable>, "table"> & Partial<ReturnType<typeof joinTable>>;

/** Gives the function that joins the observations which the options name, if they name any. */
async function truthJoiner(
  forecasts: Frame,
  roles: KeyRoles,
  options: RouteOptions,
): Promise<(table: ResultTable, seen?: SeenNames) => Joined> {
  const { truth, join, observed, truth_target, truth_keys, truth_sheet } = options;
  if (truth === undefined) {
    refuseOptions(
      options,
      ["as_of", "join", "truth_target", "truth_keys", "truth_sheet"],
      'a plain table without the option "truth"',
    );
    return (table) => ({ table });
  }
  if (hasObservations(forecasts)) {
    const message =
      'The option "truth" does not apply: the forecasts already have observations, in the column "observed". Drop that column first.';
    throw new ForescoreError("name_clash", message, { option: "truth" });
  }
  const reading = { ...readOptions(options), sheet: truth_sheet, offered: { sheet: "truth_sheet" } };
  const tables = await readTruth(truth, (file) => readFrame(file, reading));
  const targets = targetNames(forecasts, roles);
  const joining = { join, observed, truth_target, truth_keys, targets, as_of: timeOption("as_of", options.as_of) };
  return (table, seen) => {
    const joined = joinTable(table, tables, joining);
    // Selecting one of several targets does not show that the observations are of that one.
    const [target = ""] = keyRoles(table.columnNames(), notesOf(table).schema.roles).targets;
    const [problem] = unnamedTarget(joined.facts, target, seen?.targets ?? []);
    if (problem) throw new ForescoreError(problem.code, problem.message);
    return joined;
  };
}

/** The type of a whole table, unless rows that were not selected keep it from being read. */
function typeOfWhole(settle: () => SettledTable): ForecastTypeName | undefined {
  try {
    return settle().schema.settings.type;
  } catch (error) {
    if (error instanceof ForescoreError) return undefined;
    throw error;
  }
}

/** A table in long form, with its columns named for their roles. With a truth, the option "observed" is about that. */
export function withNamedRoles(table: TableLike, options: RouteOptions & AdjustingOptions): ResultTable {
  const { predicted, truth } = options;
  const observed = truth === undefined ? (options.observed as string | undefined) : undefined;
  const { schema, problems } = notesOf(table);
  const kept = [options.weights, options.per_head].filter((name) => typeof name === "string");
  return (
    longTableOf(table, { ...options, observed, kept }) ??
    resultTable(nameRoles(toFrame(table), { predicted, observed }), problems(), schema)
  );
}

interface Selected {
  readonly table: SettledTable;
  /** Those of the selection. */
  readonly problems: Problem[];
  past(): PastObservations;
}

/** Selects a table's rows, joins their observations, and settles their schema. */
async function settleSelection(data: TableLike, options: RouteOptions): Promise<Selected> {
  const { type, forecast_unit, levels, joint_across, event, family, parameters } = options;
  const output_type = [options.output_types ?? []].flat().join() || undefined;
  const described = { forecast_unit, levels, joint_across, event, family, parameters, output_type } as ForecastOptions;
  const { schema, problems } = notesOf(data);
  const all = toFrame(data);
  const roles = keyRoles(all.names, schema.roles);
  const withTruth = await truthJoiner(all, roles, options);
  const settle = (rows: Frame, wanted: ForecastTypeName | undefined, seen?: SeenNames): SettledTable =>
    settleTable(
      withTruth(resultTable(rows, problems(), schema), seen).table,
      { ...described, type: wanted },
      FROM_DISTRIBUTIONS,
    );

  const [selection, seen] = [readSelection(options), { models: [], targets: [] }];
  const named = selectRows(all, selection, roles, seen);
  requireSeen(selection, [seen]);
  const filter = await loadRowFilter(options);
  const { rows, problems: doubts } = selectFrameRows(named, filter, roles, all);
  const selected = named.takeRising(rows);
  const table = settle(selected, type, seen);
  // The selected rows may look like another type, as counts do in a week when they are all 0 or 1.
  const whole = selected === all || type ? undefined : typeOfWhole(() => settle(all, undefined));
  // A selection does not change what was known before a forecast.
  const past = (): PastObservations => ({
    table:
      withTruth(resultTable(selected, [], schema)).observations?.allVersions() ?? ownObservations(all, table.schema),
    forecasts: all,
  });
  return {
    table: whole && whole !== table.schema.settings.type ? settle(selected, whole) : table,
    problems: doubts,
    past,
  };
}

/** `data` is as `withNamedRoles` gives it. */
export async function tableSource(data: TableLike, options: RouteOptions): Promise<ForecastSource> {
  const { table, problems, past } = await settleSelection(data, options);
  const path = table.frame.source?.file ?? "";
  const { schema } = table;
  return {
    files: [{ path, model: "", round: undefined }],
    read: async () => ({
      parts: [{ ...table, output: "" }],
      problems: [],
      seen: { models: [], targets: [] },
      series: [],
    }),
    past: async () => past(),
    facts: async () => ({
      paths: [path],
      keys: keyColumns(table),
      roles: schema.roles,
      asked: {},
      schema,
      problems,
    }),
  };
}
