import { ForescoreError } from "../error.js";
import { choice, invalidOption, nameList } from "../options.js";
import { FORECAST_TYPE_NAMES, type ForecastTypeName, type Label, type Settings } from "../schema/settings.js";
import { isMissing } from "../table/column.js";
import type { Frame } from "../table/frame.js";
import { keyText } from "../table/keys.js";
import { showList } from "../wording.js";
import { conversionAdvice } from "./choose-conversion.js";
import { conversionTo } from "./convert.js";
import type { ForecastOptions } from "./options.js";
import { FORECAST_TYPES, forecastType } from "./types/index.js";

const SETTINGS = ["event", "levels", "orders", "joint_across"] as const;

/** The settings that a call's options give. */
type GivenSettings = Omit<Settings, "type">;

/** Refuses an option `levels` that is no order of labels. */
export function checkLevels(levels: readonly Label[]): void {
  const distinct = Array.isArray(levels) && new Set(levels.map(keyText)).size === levels.length;
  if (!distinct || levels.length < 2 || levels.some(isMissing)) {
    throw invalidOption("levels", levels, "an array of two or more different labels, lowest first");
  }
}

function givenSettings({ event, levels, joint_across }: ForecastOptions): GivenSettings {
  if (levels !== undefined) checkLevels(levels);
  const across = joint_across === undefined ? undefined : nameList("joint_across", joint_across);
  const given = { event, levels: levels && [...levels], joint_across: across };
  return Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined));
}

export function hasColumnsOf(frame: Frame, type: ForecastTypeName): boolean {
  return forecastType(type).columns.every((name) => frame.has(name));
}

/** The type that a table's columns and cells suggest. */
function inferType(frame: Frame, given: GivenSettings): ForecastTypeName {
  const possible = (Object.keys(FORECAST_TYPES) as ForecastTypeName[]).filter((type) => hasColumnsOf(frame, type));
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

/** The type that a table has before any conversion to `wanted`. A declared one stands unless an option is for another type. */
function typeOfTable(
  frame: Frame,
  given: GivenSettings,
  declared?: ForecastTypeName,
  wanted?: ForecastTypeName,
): ForecastTypeName {
  const suits = (type: ForecastTypeName): boolean =>
    Object.keys(given).every((name) => Object.hasOwn(forecastType(type).settings ?? {}, name));
  if (!wanted) return declared && suits(declared) ? declared : inferType(frame, given);
  if (hasColumnsOf(frame, wanted) && forecastType(wanted).columns.length > 0) return wanted;
  const found = declared && hasColumnsOf(frame, declared) ? declared : inferType(frame, given);
  if (conversionTo(wanted, found)) return found;
  const [mark] = forecastType(found).columns;
  if (mark && (declared || forecastType(wanted).columns.length === 0)) {
    throw new ForescoreError(
      "no_conversion",
      `These are ${found} forecasts (they have the column "${mark}"), which do not convert to ${wanted} forecasts. ` +
        'Leave out the option "type", or rename that column.' +
        conversionAdvice(found, wanted),
    );
  }
  return wanted;
}

/** A table's type and settings: those of the options, else those that the table declares, else those that it suggests. */
export function settleForecastType(frame: Frame, options: ForecastOptions, declared?: Settings): Settings {
  const given = givenSettings(options);
  const wanted = options.type === undefined ? undefined : choice("type", options.type, FORECAST_TYPE_NAMES);
  const type = typeOfTable(frame, given, declared?.type, wanted);
  const used = forecastType(type).settings ?? {};
  const settings: Record<string, unknown> = { type };
  for (const name of SETTINGS) {
    if (!used[name] && name in given) {
      const users = FORECAST_TYPE_NAMES.filter((other) => forecastType(other).settings?.[name]);
      const message = `The option "${name}" is for ${users.join(" and ")} forecasts, and these are ${type} forecasts. Leave it out.`;
      throw new ForescoreError("invalid_option", message, { option: name });
    }
    const value = used[name] && (given[name] ?? declared?.[name]);
    if (value !== undefined) settings[name] = value;
    else if (used[name] === "required" && !(name === "levels" && declared?.orders)) {
      const message = `A forecast of type ${type} needs the option "${name}". Give it.`;
      throw new ForescoreError("missing_option", message, { option: name });
    }
  }
  return settings as unknown as Settings;
}
