import { isOutputType, OUTPUT_TYPES, type OutputType, rowsByOutputType, withRoles } from "../forecast/long-table.js";
import { forecastSchema, type InheritedProblem, type SettledTable, unitColumns } from "../forecast/pack.js";
import { matchRules } from "../forecast/types/orders.js";
import type { Observations } from "../join/observations.js";
import type { Problem } from "../result/problems.js";
import type { KeyRoles } from "../schema/key-roles.js";
import type { LabelOrder, Settings } from "../schema/settings.js";
import { type Column, constant, DictionaryColumn, isMissing } from "../table/column.js";
import { Frame, type FramePiece } from "../table/frame.js";
import { type Groups, groupRows } from "../table/groups.js";
import { keysAt, keyText, takeCodedKeys } from "../table/keys.js";
import { counted, show, showKeys, showList } from "../wording.js";
import type { TargetRules } from "./layout.js";
import type { OutputKey, OutputName } from "./output-names.js";

/** A file's forecasts of one output type, with their observations, not yet checked. */
export interface Part extends SettledTable {
  readonly output: OutputKey;
}

/** The keys of the forecasts for which a part's observations were looked up. The cache asks again with them. */
export interface Lookup {
  readonly output: OutputType;
  readonly units: FramePiece;
}

/** Gives each row's observation. `groups` are those of the columns `unit`, and `orders` those of a cdf's labels. */
export type LookUp = (
  rows: Frame,
  output: OutputType,
  unit: readonly string[],
  groups: Groups,
  orders?: readonly LabelOrder[],
) => Column;

/** Looks forecasts up in one series of observations, or in none, and tells `listen` of it. */
export function lookUpIn(observations: Observations | undefined, listen?: (lookup: Lookup) => void): LookUp {
  return (rows, output, unit, groups, orders) => {
    const { columns, length } = rows.select(unit);
    listen?.({ output, units: takeCodedKeys(new Frame(columns, length, {}), groups.first, groups.keys) });
    return observations?.lookUp(rows, output, groups, orders) ?? constant(null, length);
  };
}

function unorderedLabels(rows: Frame, { unordered }: TargetRules): Problem[] {
  const rule = unordered.length > 0 ? matchRules(rows, unordered).find((own) => own < unordered.length) : undefined;
  if (rule === undefined) return [];
  const target = showKeys(unordered[rule].when) || "the target";
  const message = `The config splits the ordinal labels of ${target} between "required" and "optional", so their order is not known, and the forecasts have no rps. List them all under one of the two, lowest first.`;
  return [{ code: "unordered_labels", message, output: "pmf" }];
}

function settingsOfOutput(output: OutputType, rules: TargetRules): Settings {
  if (output === "pmf" && rules.pmf.length > 0) return { type: "ordinal", orders: rules.pmf };
  return output === "cdf" ? { type: "cdf", orders: rules.cdf } : { type: OUTPUT_TYPES[output].type };
}

/**
 * Samples as joint forecasts, with their number of dimensions as a key, since scores grow with it. Hubs leave some
 * horizons unobserved for good, so a forecast is scored on the dimensions that have observations, and listed.
 */
function jointPart(samples: Frame, across: readonly string[], roles: KeyRoles): Part {
  const settings: Settings = { type: "multivariate_sample", joint_across: across };
  const unit = samples.select(unitColumns(samples.names, settings));
  const forecasts = groupRows(unit);
  const observed = samples.column("observed");
  const [all, seen] = [new Int32Array(forecasts.count), new Int32Array(forecasts.count)];
  for (const row of groupRows(samples.select([...unit.names, ...across])).first) {
    all[forecasts.ids[row]]++;
    if (!isMissing(observed.at(row))) seen[forecasts.ids[row]]++;
  }
  const dimensions = Array.from(seen, (count, forecast) => count || all[forecast]);
  const inherited = dimensions.flatMap((count, forecast): InheritedProblem[] => {
    if (count === all[forecast]) return [];
    const message = `The forecast has ${counted(all[forecast], "dimension")}, and is scored on the ${count} with an observation.`;
    return [{ code: "partly_observed", message, unit: keysAt(unit, forecasts.first[forecast]) }];
  });
  const frame = samples
    .assign([["dimensions", new DictionaryColumn(forecasts.ids, dimensions)]])
    .filter((row) => seen[forecasts.ids[row]] === 0 || !isMissing(observed.at(row)));
  return { output: "joint", frame, schema: forecastSchema(frame.names, settings, roles), inherited };
}

function jointParts(samples: Frame, { joint }: TargetRules, roles: KeyRoles): Part[] {
  const ruleOf = matchRules(samples, joint);
  const sets = joint.map(({ across }) => JSON.stringify(across));
  // Targets with one set stay together, as a draw may span them.
  return [...new Set(sets)].flatMap((set) => {
    const across = joint[sets.indexOf(set)].across.filter((name) => samples.has(name));
    const frame = across.length > 0 ? samples.filter((row) => sets[ruleOf[row]] === set) : undefined;
    return frame && frame.length > 0 ? [jointPart(frame, across, roles)] : [];
  });
}

/** Joint forecasts are made of the rows of samples, and compositions of those and of means. */
function isNeeded(output: OutputType, wanted: readonly OutputName[]): boolean {
  if (output === "sample" && wanted.includes("joint")) return true;
  return wanted.includes(output) || ((output === "sample" || output === "mean") && wanted.includes("composition"));
}

/** Whether a cell names an output type whose rows can go unread. An unknown type is a problem to be listed. */
export function isUnwanted(cell: unknown, wanted: readonly OutputName[]): boolean {
  const output = keyText(cell)?.toLowerCase() ?? null;
  return isOutputType(output) && output !== "distribution" && !isNeeded(output, wanted);
}

/** Splits a long table by output type, and joins each part to its observations. Unknown types go to `problems`. */
export function splitParts(
  long: Frame,
  rules: TargetRules,
  roles: KeyRoles,
  lookUp: LookUp,
  wanted: readonly OutputName[],
  problems: Problem[],
): Part[] {
  const parts: Part[] = [];
  for (const [output, rows] of rowsByOutputType(long)) {
    if (!isOutputType(output) || (output === "distribution" && !long.has("family"))) {
      const message = `The output type ${show(output)} is not one of ${showList(Object.keys(OUTPUT_TYPES).filter((name) => name !== "distribution"))}, so its ${counted(rows.length, "row")} cannot be scored.`;
      const { file, line } = long.place(rows[0]);
      problems.push({ code: "unknown_output_type", message, file, line });
      continue;
    }
    if (!isNeeded(output, wanted)) continue;
    const own = withRoles(long, output).takeRising(rows);
    const settings = settingsOfOutput(output, rules);
    const schema = { rows: "forecasts", settings, unit: unitColumns(own.names, settings), roles, metrics: [] } as const;
    const groups = groupRows(own.select(schema.unit));
    const frame = own.assign([["observed", lookUp(own, output, schema.unit, groups, rules.cdf)]]);
    if (output === "pmf") problems.push(...unorderedLabels(own, rules));
    if (wanted.includes(output)) parts.push({ output, frame, schema, groups });
    if (output === "sample" && wanted.includes("joint")) parts.push(...jointParts(frame, rules, roles));
  }
  return parts;
}
