// Scoring passes over a setting of the wrong kind, such as the text "0" for a minimum. A check must not, as it would
// then lose that rule and pass a file that breaks it.

import { ForescoreError } from "../error.js";
import { type Json, jsonList, jsonObject } from "../hub/json.js";
import { isDay } from "../table/days.js";
import { show, showList } from "../wording.js";
import { FORMATS } from "./submission/file-name.js";
import type { TaskGroup } from "./task-groups.js";

/** A test of a setting's value, and the words for a value that passes it. */
type Kind = readonly [fits: (value: unknown) => boolean, wanted: string];

const NUMBER: Kind = [(value) => typeof value === "number", "a number, without quotes"];
const BOOLEAN: Kind = [(value) => typeof value === "boolean", "true or false, without quotes"];
const DAY: Kind = [
  (value) => typeof value === "string" && isDay(value),
  'a date as "YYYY-MM-DD", or give "relative_to" for a number of days',
];
const FORMAT_LIST: Kind = [
  (value) => jsonList<string>(value).every((format) => FORMATS.includes(format)),
  `a list with any of ${showList(FORMATS)}`,
];

/** `where` ends a phrase that starts with the setting's name. A setting that is absent or null is no fault. */
function requireKinds(settings: unknown, kinds: Readonly<Record<string, Kind>>, where: string, file: string): void {
  for (const [name, [fits, wanted]] of Object.entries(kinds)) {
    const value = jsonObject(settings)[name];
    if (value === undefined || value === null || fits(value)) continue;
    throw new ForescoreError("invalid_config", `${show(name)}${where} is ${show(value)}. Write ${wanted}.`, { file });
  }
}

/** Throws at the first rule of tasks.json that has a value of the wrong kind. */
export function requireTaskValues(groups: readonly TaskGroup[], file: string): void {
  const rounds = [...new Set(groups.map(({ tasks: [task] }) => task.json.round))];
  for (const { tasks } of groups) {
    const { round, group } = tasks[0].json;
    const inRound = ` in round ${rounds.indexOf(round) + 1}`;
    const due = jsonObject(round.submissions_due);
    const bound = due.relative_to === undefined ? DAY : NUMBER;
    requireKinds(round, { file_format: FORMAT_LIST, round_id_from_variable: BOOLEAN }, inRound, file);
    requireKinds(due, { start: bound, end: bound }, ` of "submissions_due"${inRound}`, file);
    for (const [name, output] of Object.entries(jsonObject(group.output_type))) {
      const { value, output_type_id_params: params } = jsonObject(output);
      const where = ` of the output type ${show(name)}${inRound}`;
      requireKinds(output, { is_required: BOOLEAN }, where, file);
      requireKinds(value, { minimum: NUMBER, maximum: NUMBER }, where, file);
      const counts = { min_samples_per_task: NUMBER, max_samples_per_task: NUMBER, max_length: NUMBER };
      requireKinds(params, { ...counts, is_required: BOOLEAN }, where, file);
    }
  }
}

/** Throws if admin.json names a format that there is not, for which every submission would be blamed. */
export function requireAdminValues(admin: Json | undefined, file: string): void {
  requireKinds(admin, { file_format: FORMAT_LIST }, "", file);
}
