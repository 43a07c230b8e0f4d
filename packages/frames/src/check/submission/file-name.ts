// Checks what the name of a file of model output says: its model, its round and its format.

import { TABLE_FILE } from "../../hub/file-names.js";
import { jsonList } from "../../hub/json.js";
import { show, showList } from "../../wording.js";
import type { HubRules } from "../hub-rules.js";
import { roundsOf, type TaskGroup } from "../task-groups.js";

export interface SubmissionName {
  readonly round: string;
  readonly model: string;
  /** What follows the model, such as "csv" or "gz.parquet". */
  readonly ending: string;
}

/** A file's round, with the groups of tasks that the hub has for it. */
export interface Submission extends SubmissionName {
  readonly groups: readonly TaskGroup[];
  /** Whether it is held to the lists of allowed and required values. Old files are not, as those lists change. */
  readonly isNew: boolean;
}

export type ListFault = (code: string, message: string) => void;

const NAME = /^(\d{4}-\d\d-\d\d|\w+)-(\w+-\w+)\.(.+)$/;
export const FORMATS = ["csv", "parquet", "arrow"];

/** What the two parts of a model's id may hold, in the names of its submissions and of its metadata alike. */
export const MODEL_ID_RULE = "with only letters, digits and _ in the team and the model";

export function isModelId(name: string): boolean {
  return /^\w+-\w+$/.test(name);
}

export function parseSubmissionName(name: string): SubmissionName | undefined {
  const [, round, model, ending] = NAME.exec(name) ?? [];
  return round === undefined ? undefined : { round, model, ending };
}

/** The last rounds that the hub lists up to this one, or else its first. */
function nearbyRounds(groups: readonly TaskGroup[], round: string): string[] {
  const rounds = [...new Set(groups.flatMap((group) => [...roundsOf(group)]))].sort();
  const start = rounds.findLastIndex((other) => other < round) - 1;
  return rounds.slice(Math.max(start, 0)).slice(0, 4);
}

/** Checks a file's name. Gives the submission, unless the fault leaves its rows unfit to check. */
export function checkSubmissionName(
  base: string,
  rules: HubRules,
  isNew: boolean,
  list: ListFault,
): Submission | undefined {
  const name = parseSubmissionName(base);
  if (!TABLE_FILE.test(base)) {
    const formats = showList(jsonList(rules.admin?.file_format ?? FORMATS));
    list(
      "unread_file",
      `The file is not a table in a format that the hub takes (${formats}). Save it as one, or remove it.`,
    );
    return undefined;
  }
  // A dot in the model would otherwise pass for the start of the ending.
  if (!name || TABLE_FILE.exec(base)?.[0] !== `.${name.ending}`) {
    const form = `<round>-<team>-<model>, ${MODEL_ID_RULE}`;
    list(
      "misnamed_file",
      `The name ${show(base)} is not of the form ${form}. Rename the file, and its folder and metadata if they have such a name too.`,
    );
    return undefined;
  }
  const own = rules.groups.filter((group) => roundsOf(group).has(name.round));
  if (own.length === 0 && isNew) {
    const fix = `Name the file for one that it has, such as ${showList(nearbyRounds(rules.groups, name.round))}.`;
    list("unknown_round", `The hub has no round ${show(name.round)}. ${fix}`);
    return undefined;
  }
  const formats = jsonList(own[0]?.tasks[0].json.round.file_format ?? rules.admin?.file_format ?? FORMATS);
  if (!formats.includes(name.ending.replace(/^(snappy|gzip|gz|brotli|zstd|lz4|lzo|bz2)\./, ""))) {
    list(
      "file_format",
      `The file ends in ${show(`.${name.ending}`)}, and the hub takes ${showList(formats)}. Save it in such a format.`,
    );
    return undefined;
  }
  return { ...name, groups: own.length > 0 ? own : rules.groups, isNew };
}
