import { type Json, jsonList, jsonNumber, jsonObject } from "../hub/json.js";
import type { OutputRules, Task } from "../hub/tasks.js";
import { keyText } from "../table/keys.js";

/** What a submission must meet in one output type. Ids are text, as cells are. */
export interface CheckedOutput extends Pick<OutputRules, "minimum" | "maximum" | "draws" | "compound"> {
  readonly ids: ReadonlySet<string>;
  readonly requiredIds: readonly string[];
  readonly isRequired: boolean;
  readonly isInteger: boolean;
  /** The rules for the labels of draws, which are not listed from schema 3 on. */
  readonly labels?: { readonly isInteger: boolean; readonly longest?: number };
}

/** One entry of a round's `model_tasks`. */
export interface TaskGroup {
  /** Its targets. They share the round and the values of the task ids. */
  readonly tasks: readonly Task[];
  /** The columns that it names, with those that do not apply to it. */
  readonly ids: readonly string[];
  readonly allowed: ReadonlyMap<string, ReadonlySet<string>>;
  readonly required: ReadonlyMap<string, readonly string[]>;
  readonly outputs: ReadonlyMap<string, CheckedOutput>;
  /** From schema 4 on, the required tasks of each output type are judged apart from those of the others. */
  readonly outputsStandAlone: boolean;
}

export const POINT_OUTPUTS = ["mean", "median"];
export const TARGET_DATES = ["target_end_date", "target_date"];

const texts = (values: readonly unknown[]): string[] => values.flatMap((value) => keyText(value) ?? []);

function checkedOutput(name: string, rules: OutputRules, json: Json): CheckedOutput {
  const params = jsonObject(json.output_type_id_params);
  const listed = (ids: readonly unknown[]): string[] => (POINT_OUTPUTS.includes(name) ? [] : texts(ids));
  const labels = { isInteger: params.type === "integer", longest: jsonNumber(params.max_length) };
  return {
    ...rules,
    ids: new Set(listed(rules.ids)),
    requiredIds: listed(rules.required),
    isRequired: (json.is_required ?? params.is_required ?? rules.required.length > 0) === true,
    isInteger: jsonObject(json.value).type === "integer",
    labels: name === "sample" && rules.ids.length === 0 ? labels : undefined,
  };
}

function groupOf(tasks: readonly Task[]): TaskGroup {
  const [{ values, outputs, json }] = tasks;
  const [ids, types] = [jsonObject(json.group.task_ids), jsonObject(json.group.output_type)];
  const required = [...values.keys()].map((name) => [name, texts(jsonList(jsonObject(ids[name]).required))] as const);
  return {
    tasks,
    ids: Object.keys(ids),
    allowed: new Map([...values].map(([name, all]) => [name, new Set(texts(all))])),
    required: new Map(required.filter(([, list]) => list.length > 0)),
    outputs: new Map([...outputs].map(([name, rules]) => [name, checkedOutput(name, rules, jsonObject(types[name]))])),
    outputsStandAlone: Object.values(types).some((type) => "is_required" in jsonObject(type)),
  };
}

export function taskGroups(tasks: readonly Task[]): TaskGroup[] {
  const groups = new Set(tasks.map(({ json }) => json.group));
  return [...groups].map((group) => groupOf(tasks.filter(({ json }) => json.group === group)));
}

/** The task id that names a group's rounds; undefined if its round has an id of its own. */
export function roundColumn({ tasks: [{ round }] }: TaskGroup): string | undefined {
  return "column" in round ? round.column : undefined;
}

export function roundsOf({ tasks: [{ round }], allowed }: TaskGroup): ReadonlySet<string> {
  return "id" in round ? new Set([round.id]) : (allowed.get(round.column) ?? new Set());
}

export function idsOf(groups: readonly TaskGroup[]): string[] {
  return [...new Set(groups.flatMap(({ ids }) => ids))];
}

/** The task ids that follow from others. Configs before schema 4 cannot say so of a target date beside a horizon. */
export function derivedIds({ tasks: [{ derived }], allowed }: TaskGroup): string[] {
  return [...derived, ...(allowed.has("horizon") ? TARGET_DATES : [])];
}

/** Whether a group takes a cell. A task id that does not apply must be missing, and a bare NA may be a listed "NA". */
export function allows({ allowed }: TaskGroup, name: string, cell: string | null): boolean {
  return allowed.get(name)?.has(cell ?? "NA") ?? cell === null;
}
