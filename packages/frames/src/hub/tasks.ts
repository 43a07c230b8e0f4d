import { ForescoreError } from "../error.js";
import type { Label } from "../schema/settings.js";
import { type Json, jsonList, jsonNumber, jsonObject } from "./json.js";

/** What tasks.json says of one output type in one group of tasks. */
export interface OutputRules {
  /** Its ids, and those of them that a submission must have. */
  readonly ids: readonly Label[];
  readonly required: readonly Label[];
  /** Whether `ids` are in a defined order, which they are not when split between required and optional. */
  readonly ordered: boolean;
  readonly minimum?: number;
  readonly maximum?: number;
  readonly draws?: readonly [least: number, most: number];
  /** The task ids that stay fixed within a draw; absent where draws are marginal. */
  readonly compound?: readonly string[];
}

/** One target of one group of tasks. */
export interface Task {
  /** The keys that select the target's rows. */
  readonly when: Readonly<Record<string, unknown>>;
  readonly type: string | undefined;
  /** The length of one step of `horizon`: `day`, `week` or `month`. */
  readonly timeUnit: string | undefined;
  /** The allowed values of each task id that applies. */
  readonly values: ReadonlyMap<string, readonly unknown[]>;
  readonly outputs: ReadonlyMap<string, OutputRules>;
  /** The task id that names the round, or else the round's own id. */
  readonly round: { readonly column: string } | { readonly id: string };
  readonly derived: readonly string[];
  /** The parts of tasks.json that it was read from: its round, its group of tasks and its target's metadata. */
  readonly json: { readonly round: Json; readonly group: Json; readonly target: Json };
}

/** A hubverse tasks.json, schema 2 to 6. */
export interface TaskConfig {
  readonly ids: readonly string[];
  /** The task ids that are text. Types come from the config, so that location 01 keeps its zero in every file. */
  readonly textIds: readonly string[];
  readonly tasks: readonly Task[];
}

function readOutput(settings: Json): OutputRules {
  const ids = jsonObject(settings.output_type_id ?? settings.type_id);
  const [required, optional] = [jsonList<Label>(ids.required), jsonList<Label>(ids.optional)];
  const { minimum, maximum } = jsonObject(settings.value);
  const {
    compound_taskid_set: compound,
    min_samples_per_task: least,
    max_samples_per_task: most,
  } = jsonObject(settings.output_type_id_params);
  return {
    ids: [...required, ...optional],
    required,
    ordered: required.length === 0 || optional.length === 0,
    minimum: jsonNumber(minimum),
    maximum: jsonNumber(maximum),
    draws: [jsonNumber(least) ?? 1, jsonNumber(most) ?? Number.POSITIVE_INFINITY],
    compound: Array.isArray(compound) ? compound : undefined,
  };
}

/** A task id's values. Among text, "NA" is one of them, as for Namibia. Alone, or among numbers or dates, it means none. */
function allowedValues(name: string, settings: unknown): unknown[] {
  const { required, optional } = jsonObject(settings);
  const all = [...jsonList(required), ...jsonList(optional)];
  const others = all.filter((value) => value !== "NA");
  return name === "location" || others.some(isText) ? all : others;
}

function isText(value: unknown): boolean {
  return typeof value === "string" && !/^\d{4}-\d\d-\d\d$/.test(value);
}

/** Up to schema 3.0.1 a target's key may be a list. Each combination of its values then selects the target. */
function targetKeys({ target_keys }: Json): Json[] {
  return Object.entries(jsonObject(target_keys)).reduce<Json[]>(
    (all, [name, values]) => all.flatMap((when) => jsonList(values).map((value) => ({ ...when, [name]: value }))),
    [{}],
  );
}

function readGroup(group: Json, round: Json, derived: readonly string[]): Task[] {
  const allowed = Object.entries(jsonObject(group.task_ids)).map(
    ([name, settings]) => [name, allowedValues(name, settings)] as const,
  );
  const shared = {
    values: new Map(allowed.filter(([, values]) => values.length > 0)),
    outputs: new Map(
      Object.entries(jsonObject(group.output_type)).map(([name, rules]) => [name, readOutput(jsonObject(rules))]),
    ),
    round: round.round_id_from_variable === false ? { id: String(round.round_id) } : { column: String(round.round_id) },
    derived,
  };
  const targets = jsonList(group.target_metadata).map(jsonObject);
  return (targets.length > 0 ? targets : [{} as Json]).flatMap((target) =>
    targetKeys(target).map((when) => ({
      ...shared,
      when,
      type: target.target_type as string | undefined,
      timeUnit: target.is_step_ahead === false ? undefined : (target.time_unit as string | undefined),
      json: { round, group, target },
    })),
  );
}

export function readTaskConfig(json: unknown, file: string): TaskConfig {
  const rounds = jsonList(jsonObject(json).rounds).map(jsonObject);
  const groups = rounds.flatMap((round) => jsonList(round.model_tasks).map((group) => [jsonObject(group), round]));
  const ids = [...new Set(groups.flatMap(([group]) => Object.keys(jsonObject(group.task_ids))))];
  if (ids.length === 0) {
    const message = `There are no task ids. A hub's config lists them under "rounds", "model_tasks", "task_ids".`;
    throw new ForescoreError("invalid_config", message, { file });
  }
  const tasks = groups.flatMap(([group, round]) =>
    readGroup(group, round, jsonList(round.derived_task_ids ?? jsonObject(json).derived_task_ids)),
  );
  return { ids, textIds: ids.filter((name) => tasks.some(({ values }) => values.get(name)?.some(isText))), tasks };
}

/** The tasks, with those of a round first: rounds may describe one target differently. */
export function tasksForRound({ tasks }: TaskConfig, id: string | undefined): Task[] {
  const isOwn = ({ round, values }: Task): boolean =>
    "id" in round ? round.id === id : (values.get(round.column)?.includes(id) ?? false);
  return [...tasks.filter(isOwn), ...tasks.filter((task) => !isOwn(task))];
}

/**
 * The task ids across which a target's draws are joint; none if they are marginal. The round is always fixed, as some
 * hubs leave it out of the compound set, and so is the target where the group has only one.
 */
export function jointAcross({ when, values, outputs, round, derived }: Task): string[] {
  const compound = outputs.get("sample")?.compound;
  if (!compound) return [];
  const single = Object.keys(when).filter((name) => values.get(name)?.length === 1);
  const fixed = [...compound, ...single, ...("column" in round ? [round.column] : [])];
  const across = [...values.keys()].filter((name) => !fixed.includes(name));
  return across.every((name) => derived.includes(name) || name === "target_end_date") && values.has("horizon")
    ? []
    : across;
}
