// Checks that a file is submitted while its round is open.

import { ForescoreError } from "../../error.js";
import { jsonNumber, jsonObject } from "../../hub/json.js";
import { dayNumber, dayText, isDay } from "../../table/days.js";
import { show } from "../../wording.js";
import type { CheckedTable } from "../checked-table.js";
import { CONFIG_FOLDER } from "../hub-rules.js";
import { roundColumn } from "../task-groups.js";
import type { Submission } from "./file-name.js";

const TIME =
  /^(\d{4}-\d\d-\d\d)(?:[T ]((?:[01]\d|2[0-3]):[0-5]\d(?::[0-5]\d(?:\.\d+)?)?) ?(Z|[+-](?:0\d|1[0-4])(?::?[0-5]\d)?)?)?$/;

/** The day in the hub's time zone on which a date or time falls. A time with no offset is the hub's own. */
export function dayOfSubmission(submitted: string, timeZone: string): number {
  const [, day, time, offset] = TIME.exec(submitted) ?? [];
  if (!isDay(day)) {
    const message = `The option "submitted" is ${show(submitted)}. Give a date such as 2025-01-08, or a time such as 2025-01-08T23:30:00Z.`;
    throw new ForescoreError("usage", message, { option: "submitted" });
  }
  if (offset === undefined) return dayNumber(day);
  const moment = new Date(
    `${day}T${time}${offset.replace(/^(.\d\d):?(\d\d)?$/, (_, hours, minutes = "00") => `${hours}:${minutes}`)}`,
  );
  try {
    const parts = new Intl.DateTimeFormat("en", {
      timeZone,
      year: "numeric",
      month: "2-digit",
      day: "2-digit",
    }).formatToParts(moment);
    return dayNumber(["year", "month", "day"].map((name) => parts.find(({ type }) => type === name)?.value).join("-"));
  } catch (cause) {
    const message = `"timezone" is ${show(timeZone)}, which is no time zone. Give one such as "America/New_York".`;
    throw new ForescoreError("invalid_config", message, { file: `${CONFIG_FOLDER}/admin.json`, cause });
  }
}

/** A round is open from the start of its first day to the end of its last. Those may be counted from a date in the file. */
export function checkWindow(
  table: CheckedTable,
  { round, groups: [group] }: Submission,
  day: number,
  timeZone: string,
): void {
  const due = jsonObject(group.tasks[0].json.round.submissions_due);
  const column = String(due.relative_to);
  const origin = dayNumber(column === roundColumn(group) ? round : (table.cell(column, 0) ?? round));
  const [start, end] = [due.start, due.end].map((bound) => {
    const offset = jsonNumber(bound);
    return offset === undefined ? dayNumber(String(bound)) : origin + offset;
  });
  if (!(day < start || day > end)) return;
  const fault = `The file is submitted on ${dayText(day)} (${timeZone}), and the round ${round} is open from ${dayText(start)} to ${dayText(end)}.`;
  const fix = day < start ? "Submit it then." : "Ask the hub whether it takes a late file.";
  table.listAtTop("submission_window", `${fault} ${fix}`);
}
