import { HUB_OPTIONS, Hub, type HubOptions } from "@forescore/frames/files";
import {
  createForecast,
  type Forecast,
  forecastSchema,
  hubProblemTable,
  joinNotes,
  levelSetsOf,
  OUTPUT_NAMES,
  type OutputKey,
  type OutputName,
  type Packed,
  pack,
} from "@forescore/frames/forecasts";
import {
  checkOptions,
  distinctKeys,
  ForescoreError,
  groupRows,
  type JoinNotes,
  type ProblemOptions,
  type ResultTable,
  reportProblems,
  type Schema,
  type Settings,
  stackFrames,
} from "@forescore/frames/tables";
import { surveyPart } from "../run/parts.js";
import { surveySource } from "../run/route.js";

/** A table for each output type that the hub has, and every problem, with its file and line. */
export type HubTables<T> = { readonly [output in OutputName]?: T } & { readonly problems: ResultTable };

/** The label orders of all the parts. Where the rounds of a target differ in them, each order holds for its own rounds. */
function mergedOrders(parts: readonly Packed[]): Settings["orders"] {
  const [first] = parts;
  const { round } = first.table.schema.roles;
  const text = ({ settings }: Packed): string => JSON.stringify(settings.orders ?? []);
  if (round === undefined || parts.every((part) => text(part) === text(first))) return first.settings.orders;
  const orders = parts.flatMap(({ settings, rows }) =>
    distinctKeys(rows.units.column(round)).flatMap((key) =>
      (settings.orders ?? []).map(({ when, levels }) => ({ when: { ...when, [round]: key }, levels })),
    ),
  );
  return [...new Map(orders.map((order) => [JSON.stringify(order), order])).values()];
}

/** One output type's parts as one table, without the forecasts that cannot be understood or that come twice. */
function stackParts(
  parts: readonly Packed[],
  notes: JoinNotes & Pick<Schema, "ofMeans" | "rounds">,
): Forecast | undefined {
  const { settings, roles } = (parts.find((part) => part.settings.type === "ordinal") ?? parts[0]).table.schema;
  if (parts.some((part) => `${part.settings.joint_across}` !== `${settings.joint_across}`)) {
    const fix =
      'Choose targets with one set by the option "targets", leave "joint" out of "output_types", or use score_hub.';
    throw new ForescoreError(
      "mixed_compound_sets",
      `The hub's samples are joint across different task ids, which one table cannot hold. ${fix}`,
    );
  }
  const units = groupRows(
    stackFrames(parts.map(({ rows }) => rows.units.filter((forecast) => !rows.rejected[forecast]))),
  );
  let next = 0;
  const frames = parts.map(({ rows }) => {
    const dropped = rows.rejected.map((rejected) => rejected || Number(units.first[units.ids[next]] !== next++));
    return rows.reader.numericFrame().filter((row) => rows.ids[row] >= 0 && !dropped[rows.ids[row]]);
  });
  const frame = stackFrames(frames);
  if (frame.length === 0) return undefined;
  const orders = mergedOrders(parts);
  const schema = { ...forecastSchema(frame.names, orders ? { ...settings, orders } : settings, roles), ...notes };
  return createForecast(pack({ frame, schema, inherited: parts.flatMap(({ table }) => table.inherited ?? []) }));
}

/**
 * Reads a hubverse, legacy COVID or EFI hub, or one of its files, as a `Forecast` for each output type. All rows are held
 * in memory; `score_hub` needs far less. A file or a forecast that cannot be read is listed, and costs nothing else.
 *
 * @returns An object with a table for each output type, and `problems`, which has the unit's columns, `problem`,
 * `message`, `output_type`, `file` and `line`.
 */
export async function read_hub(
  path: string | URL,
  options: HubOptions & ProblemOptions = {},
): Promise<HubTables<Forecast>> {
  checkOptions("read_hub", options, [...HUB_OPTIONS, "on_problem"]);
  const hub = await Hub.open(path, options);
  const parts = new Map<OutputKey, Packed[]>(OUTPUT_NAMES.map((output) => [output, []]));
  const { problems, facts } = await surveySource(hub, (part, result) => {
    const packed = pack(part, "lenient");
    parts.get(part.output)?.push(packed);
    result.levelSets.push(...levelSetsOf(packed));
    surveyPart(packed, part.output, packed.rows.problems, result);
  });
  const forecasts = [...parts].flatMap(([output, own]) => {
    const notes = { ...joinNotes(facts.join), rounds: facts.rounds, ...(output === "mean" && { ofMeans: true }) };
    const forecast = own.length > 0 ? stackParts(own, notes) : undefined;
    return forecast ? [[output, forecast]] : [];
  });
  reportProblems("read_hub", problems, options, "result.problems");
  const keys = facts.keys.filter((name) => [...parts.values()].some((own) => own[0]?.rows.units.has(name)));
  return {
    ...Object.fromEntries(forecasts),
    problems: hubProblemTable(problems, problems.length > 0 ? keys : undefined),
  };
}
