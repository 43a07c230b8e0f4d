// A hub's predevals-config.yml, which says what the hubverse dashboard shows.

import { readFile } from "node:fs/promises";
import { fileError } from "@forescore/frames/files";
import { type Json, jsonList, jsonObject, parseYaml } from "@forescore/frames/forecasts";
import { ForescoreError, show, showList } from "@forescore/frames/tables";

/** A transform as the route takes it, with what the dashboard calls it. */
export interface DashboardTransform {
  readonly scale: "log" | "log10" | "log2" | "sqrt";
  readonly offset?: number;
  readonly fun: string;
  readonly label: string;
  readonly append: boolean;
}

export interface DashboardTarget {
  readonly id: string;
  readonly metrics: readonly string[];
  readonly relative: readonly string[];
  readonly baseline?: string;
  readonly breakdowns: readonly string[];
  readonly transform?: DashboardTransform;
  /** Whether the transform is its own, and not the default one. */
  readonly statesTransform: boolean;
}

/** The forecasts of one table of the dashboard. */
export interface EvaluationSet {
  readonly name: string;
  /** The allowed values of some task ids. */
  readonly where: Readonly<Record<string, readonly (string | number)[]>>;
  readonly from?: string;
  readonly last?: number;
}

/** Throws the error of the entry at a path of keys. */
export type Refuse = (path: readonly (string | number)[], message: string) => never;

export interface DashboardConfig {
  /** The file as it was read. */
  readonly json: Json;
  readonly targets: readonly DashboardTarget[];
  readonly sets: readonly EvaluationSet[];
  /** Which entry of the rounds in tasks.json is evaluated, if the file says. */
  readonly roundsIndex?: number;
  readonly refuse: Refuse;
}

type Path = Parameters<Refuse>[0];

const SCALES = { log_shift: "log", log1p: "log", log: "log", log10: "log10", log2: "log2", sqrt: "sqrt" } as const;

/** Reads the entries of one file, and refuses any that is unknown or of the wrong kind. */
class Entries {
  readonly refuse: Refuse;

  constructor(refuse: Refuse) {
    this.refuse = refuse;
  }

  wrong(path: Path, value: unknown, wanted: string): never {
    return this.refuse(
      path,
      `${show(path.findLast((key) => typeof key === "string") ?? "The file")} is ${show(value)}. Give ${wanted}.`,
    );
  }

  object(path: Path, value: unknown, known?: readonly string[]): Json {
    if (typeof value !== "object" || value === null || Array.isArray(value))
      this.wrong(path, value, "entries of the form name: value");
    const unknown = known && Object.keys(value).find((key) => !known.includes(key));
    if (unknown !== undefined)
      this.refuse(
        [...path, unknown],
        `There is no setting ${show(unknown)} here. ${known?.length ? `Choose from ${showList(known)}` : "Leave it out, as there are none"}.`,
      );
    return value as Json;
  }

  text(path: Path, value: unknown): string {
    return typeof value === "string" && value !== ""
      ? value
      : this.wrong(path, value, "text, in quotes if it looks like a number");
  }

  /** A name that becomes a folder, and so must stay inside the output. */
  folder(path: Path, value: unknown): string {
    const name = this.text(path, value);
    const isSafe = name.split(/[/\\]/).every((part) => !/^\.{0,2}$/.test(part));
    return isSafe ? name : this.wrong(path, value, "a name that can be a folder's");
  }

  texts(path: Path, value: unknown): string[] {
    return [...new Set(jsonList(value).map((entry, k) => this.text([...path, k], entry)))];
  }

  whole(path: Path, value: unknown, least: number): number | undefined {
    if (value === undefined || (Number.isInteger(value) && (value as number) >= least))
      return value as number | undefined;
    return this.wrong(path, value, `a whole number of ${least} or more`);
  }

  /** A list of one or more entries, no two of which have the same `nameOf`. */
  list<T>(key: string, value: unknown, read: (path: Path, entry: unknown) => T, nameOf: (entry: T) => string): T[] {
    if (!Array.isArray(value) || value.length === 0) this.wrong([key], value, "a list of one or more");
    const entries = value.map((entry, k) => read([key, k], entry));
    const repeat = entries.findIndex((entry, k) =>
      entries.slice(0, k).some((other) => nameOf(other) === nameOf(entry)),
    );
    return repeat < 0
      ? entries
      : this.refuse([key, repeat], `${show(nameOf(entries[repeat]))} comes twice. Rename or remove one.`);
  }
}

function readTransform(entries: Entries, path: Path, value: unknown): DashboardTransform | undefined {
  if (value === undefined || value === false) return undefined;
  const { fun, args, append = true, label } = entries.object(path, value, ["fun", "args", "append", "label"]);
  if (!Object.hasOwn(SCALES, `${fun}`)) entries.wrong([...path, "fun"], fun, `one of ${showList(Object.keys(SCALES))}`);
  if (typeof append !== "boolean") entries.wrong([...path, "append"], append, "true or false");
  const known = fun === "log_shift" ? ["offset", "base"] : fun === "log" ? ["base"] : [];
  const { offset = Number(fun === "log1p"), base } = entries.object([...path, "args"], args ?? {}, known);
  if (!Number.isFinite(offset)) entries.wrong([...path, "args", "offset"], offset, "a number");
  if (base !== undefined && base !== 2 && base !== 10)
    entries.wrong([...path, "args", "base"], base, "2 or 10, or leave it out");
  return {
    scale: base === undefined ? SCALES[fun as "log"] : `log${base as 2 | 10}`,
    offset: fun === "sqrt" ? undefined : (offset as number),
    fun: fun as string,
    label: entries.text([...path, "label"], label ?? fun),
    append: append as boolean,
  };
}

function readTarget(entries: Entries, path: Path, value: unknown, usual?: DashboardTransform): DashboardTarget {
  const known = ["target_id", "metrics", "relative_metrics", "baseline", "disaggregate_by", "transform"];
  const target = entries.object(path, value, known);
  const [metrics, relative, breakdowns] = ["metrics", "relative_metrics", "disaggregate_by"].map((key) =>
    entries.texts([...path, key], target[key]),
  );
  if (metrics.length === 0) entries.wrong([...path, "metrics"], target.metrics, "one or more metrics");
  const stray = relative.find((name) => !metrics.includes(name));
  if (stray !== undefined)
    entries.wrong([...path, "relative_metrics"], stray, `some of the metrics ${showList(metrics)}`);
  return {
    id: entries.folder([...path, "target_id"], target.target_id),
    metrics,
    relative,
    baseline: relative.length > 0 ? entries.text([...path, "baseline"], target.baseline) : undefined,
    breakdowns,
    statesTransform: Boolean(target.transform),
    transform:
      target.transform === undefined ? usual : readTransform(entries, [...path, "transform"], target.transform),
  };
}

function readSet(entries: Entries, path: Path, value: unknown): EvaluationSet {
  const set = entries.object(path, value, ["eval_set_name", "task_filters", "round_filters"]);
  const { min, n_last } = entries.object([...path, "round_filters"], set.round_filters ?? {}, ["min", "n_last"]);
  const where = Object.entries(entries.object([...path, "task_filters"], set.task_filters ?? {})).map(
    ([name, given]) => {
      const values = jsonList(given);
      const areKeys = values.length > 0 && values.every((own) => typeof own === "string" || typeof own === "number");
      return [name, areKeys ? values : entries.wrong([...path, "task_filters", name], given, "one or more values")];
    },
  );
  return {
    name: entries.folder([...path, "eval_set_name"], set.eval_set_name),
    where: Object.fromEntries(where),
    from: min === undefined ? undefined : entries.text([...path, "round_filters", "min"], min),
    last: entries.whole([...path, "round_filters", "n_last"], n_last, 1),
  };
}

/** Reads the file, and checks all that can be checked without the hub. */
export async function readDashboardConfig(file: string): Promise<DashboardConfig> {
  const text = await readFile(file, "utf8").catch((error) => Promise.reject(fileError(error, file)));
  const { value, lineOf } = await parseYaml(text, file);
  const refuse: Refuse = (path, message) => {
    throw new ForescoreError("invalid_config", message, { file, line: lineOf(path.map(String)) });
  };
  const entries = new Entries(refuse);
  const known = ["schema_version", "rounds_idx", "targets", "eval_sets", "task_id_text", "transform_defaults"];
  const json = entries.object([], value, known);
  const usual = readTransform(entries, ["transform_defaults"], json.transform_defaults);
  for (const [name, labels] of Object.entries(jsonObject(json.task_id_text)))
    entries.object(["task_id_text", name], labels);
  return {
    json,
    targets: entries.list(
      "targets",
      json.targets,
      (path, entry) => readTarget(entries, path, entry, usual),
      ({ id }) => id,
    ),
    sets: entries.list(
      "eval_sets",
      json.eval_sets,
      (path, entry) => readSet(entries, path, entry),
      ({ name }) => name,
    ),
    roundsIndex: entries.whole(["rounds_idx"], json.rounds_idx, 0),
    refuse,
  };
}
