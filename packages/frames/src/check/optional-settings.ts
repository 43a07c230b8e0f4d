// Holds the settings of an optional check to the hub's tasks. With a misspelt one, the check would match no row and pass.

import { type Json, jsonList } from "../hub/json.js";
import { keyText } from "../table/keys.js";
import { show, showKeys, showList } from "../wording.js";
import { type ColumnType, TYPE_WORDS } from "./column-types.js";
import { allows, idsOf, type TaskGroup } from "./task-groups.js";

/** A setting that cannot be right, and why. */
export interface SettingFault {
  readonly setting: string;
  readonly message: string;
}

/** The tasks that a check is to run on, and the types of their columns. */
export interface CheckedTasks {
  readonly groups: readonly TaskGroup[];
  readonly types: ReadonlyMap<string, ColumnType>;
}

/** The settings that R passes to any check by itself, and that a hub may give all the same. */
const COMMON_SETTINGS = ["tbl", "file_path", "hub_path", "output_type_id_datatype"];

export function unknownSettings(args: Json, known: readonly string[]): SettingFault[] {
  return Object.keys(args)
    .filter((setting) => !known.includes(setting) && !COMMON_SETTINGS.includes(setting))
    .map((setting) => ({ setting, message: `there is no setting ${show(setting)}. Use one of ${showList(known)}.` }));
}

/** The fault of a setting that must name a task id, and one of this type if there is one. */
export function columnFaults(
  setting: string,
  column: string,
  { groups, types }: CheckedTasks,
  type?: ColumnType,
): SettingFault[] {
  const fitting = idsOf(groups).filter((name) => type === undefined || (types.get(name) ?? type) === type);
  if (fitting.includes(column)) return [];
  const kind = `task id${type ? ` that holds ${TYPE_WORDS[type]}` : ""}`;
  const fault = column === "" ? "is not given" : `is ${show(column)}, which is no ${kind}`;
  const fix = fitting.length > 0 ? `Give one of ${showList(fitting)}.` : `The hub has no ${kind}, so remove the check.`;
  return [{ setting, message: `${show(setting)} ${fault}. ${fix}` }];
}

/** The faults of target keys that select no task. */
export function targetFaults(targets: readonly Json[], { groups }: CheckedTasks): SettingFault[] {
  const isKnown = (name: string, value: unknown): boolean =>
    groups.some((group) => group.allowed.has(name) && allows(group, name, keyText(value)));
  const known = [...new Set(groups.flatMap(({ tasks }) => tasks.map(({ when }) => showKeys(when))))].filter(Boolean);
  const fix = known.length > 0 ? `Give one of these: ${known.join("; ")}.` : "Remove the setting.";
  return targets
    .flatMap((keys) => Object.entries(keys))
    .flatMap(([name, values]) =>
      jsonList(values).flatMap((value) => (isKnown(name, value) ? [] : [showKeys({ [name]: value })])),
    )
    .map((keys) => ({ setting: "targets", message: `"targets" has ${keys}, which no task has. ${fix}` }));
}
