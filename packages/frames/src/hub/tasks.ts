import { ForescoreError } from "../error.js";
import { ABOVE_ALL } from "../join/outcomes.js";
import type { Label, LabelOrder } from "../schema/settings.js";
import { cellNumber } from "../table/numbers.js";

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
  /** The allowed values of each task id that applies. */
  readonly values: ReadonlyMap<string, readonly unknown[]>;
  readonly outputs: ReadonlyMap<string, OutputRules>;
  /** The task id that names the round, or else the round's own id. */
  readonly round: { readonly column: string } | { readonly id: string };
  readonly derived: readonly string[];
}

/** A hubverse tasks.json, schema 2 to 6. */
export interface TaskConfig {
  readonly ids: readonly string[];
  /** The task ids that are text. Types come from the config, so that location 01 keeps its zero in every file. */
  readonly textIds: readonly string[];
  readonly tasks: readonly Task[];
}

type Json = Readonly<Record<string, unknown>>;

const object = (value: unknown): Json => (typeof value === "object" && value !== null ? (value as Json) : {});
const list = <T>(value: unknown): T[] =>
  Array.isArray(value) ? value : value === null || value === undefined ? [] : [value as T];
const number = (value: unknown): number | undefined => (typeof value === "number" ? value : undefined);

function readOutput(settings: Json): OutputRules {
  const ids = object(settings.output_type_id ?? settings.type_id);
  const [required, optional] = [list<Label>(ids.required), list<Label>(ids.optional)];
  const { minimum, maximum } = object(settings.value);
  const {
    compound_taskid_set: compound,
    min_samples_per_task: least,
    max_samples_per_task: most,
  } = object(settings.output_type_id_params);
  return {
    ids: [...required, ...optional],
    required,
    ordered: required.length === 0 || optional.length === 0,
    minimum: number(minimum),
    maximum: number(maximum),
    draws: [number(least) ?? 1, number(most) ?? Number.POSITIVE_INFINITY],
    compound: Array.isArray(compound) ? compound : undefined,
  };
}

function readGroup(group: Json, round: Json, derived: readonly string[]): Task[] {
  const allowed = Object.entries(object(group.task_ids)).map(
    ([name, values]) =>
      [
        name,
        [...list(object(values).required), ...list(object(values).optional)].filter(
          (value) => value !== "NA" || name === "location",
        ),
      ] as const,
  );
  const shared = {
    values: new Map(allowed.filter(([, values]) => values.length > 0)),
    outputs: new Map(
      Object.entries(object(group.output_type)).map(([name, rules]) => [name, readOutput(object(rules))]),
    ),
    round: round.round_id_from_variable === false ? { id: String(round.round_id) } : { column: String(round.round_id) },
    derived,
  };
  const targets = list(group.target_metadata).map(object);
  return (targets.length > 0 ? targets : [{} as Json]).map((target) => ({
    ...shared,
    when: object(target.target_keys),
    type: target.target_type as string | undefined,
  }));
}

export function readTaskConfig(json: unknown, file: string): TaskConfig {
  const rounds = list(object(json).rounds).map(object);
  const groups = rounds.flatMap((round) => list(round.model_tasks).map((group) => [object(group), round]));
  const ids = [...new Set(groups.flatMap(([group]) => Object.keys(object(group.task_ids))))];
  if (ids.length === 0) {
    const message = `There are no task ids. A hub's config lists them under "rounds", "model_tasks", "task_ids".`;
    throw new ForescoreError("invalid_config", message, { file });
  }
  const tasks = groups.flatMap(([group, round]) =>
    readGroup(group, round, list(round.derived_task_ids ?? object(json).derived_task_ids)),
  );
  const isText = (value: unknown): boolean => typeof value === "string" && !/^\d{4}-\d\d-\d\d$/.test(value);
  return { ids, textIds: ids.filter((name) => tasks.some(({ values }) => values.get(name)?.some(isText))), tasks };
}

/** The tasks, with those of a round first: rounds may describe one target differently. */
export function tasksForRound({ tasks }: TaskConfig, id: string | undefined): Task[] {
  const isOwn = ({ round, values }: Task): boolean =>
    "id" in round ? round.id === id : (values.get(round.column)?.includes(id) ?? false);
  return [...tasks.filter(isOwn), ...tasks.filter((task) => !isOwn(task))];
}

/** The order of each ordinal target's labels, which is stored nowhere but here. */
export function pmfOrders(tasks: readonly Task[]): LabelOrder[] {
  return tasks.flatMap(({ when, type, outputs }) => {
    const rules = outputs.get("pmf");
    return type === "ordinal" && rules?.ordered && rules.ids.length > 1 ? [{ when, levels: rules.ids }] : [];
  });
}

/** The order of each target's cdf thresholds, where they are text such as dates or epidemic weeks. */
export function cdfOrders(tasks: readonly Task[]): LabelOrder[] {
  return tasks.flatMap(({ when, outputs }) => {
    const rules = outputs.get("cdf");
    if (!rules?.ids.some((id) => cellNumber(id) === undefined)) return [];
    return [{ when, levels: [...(rules.ordered ? rules.ids : rules.ids.toSorted()), ABOVE_ALL] }];
  });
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
