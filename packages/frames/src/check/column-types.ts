// A hub gives each column one type, from its config, so that all its files can be read as one table.

import { isDay } from "../table/days.js";
import { POINT_OUTPUTS, type TaskGroup } from "./task-groups.js";

/** The types, by the names that a hub's config has for them. */
export type ColumnType = "character" | "double" | "integer" | "logical" | "Date";

/** The type of a column in a parquet or Arrow file. One that holds only missing cells may have none. */
export type StoredType = ColumnType | "time" | "none";

export const TYPE_WORDS: Readonly<Record<StoredType, string>> = {
  character: "text",
  double: "floating-point numbers",
  integer: "integers",
  logical: "true or false",
  Date: "dates",
  time: "times",
  none: "nothing",
};

const NUMBER = /^[+-]?((\d+\.?\d*|\.\d+)(e[+-]?\d+)?|inf(inity)?|nan)$/i;

/** For each type but text, whether a CSV cell is written as one, and how to write one. */
export const SPELLINGS: Readonly<Partial<Record<ColumnType, readonly [(text: string) => boolean, string]>>> = {
  double: [(text) => NUMBER.test(text), "a plain number, with a decimal point if it needs one"],
  integer: [(text) => /^[+-]?\d+$/.test(text), "a whole number, with no decimal point or exponent"],
  logical: [(text) => /^(true|false|0|1)$/i.test(text), "TRUE or FALSE"],
  Date: [isDay, "a date as YYYY-MM-DD"],
};

export function asColumnType(name: unknown): ColumnType | undefined {
  return (["character", "double", "integer", "logical", "Date"] as const).find((type) => type === name);
}

/** The narrowest type that holds these values of a config. */
function typeOfValues(values: readonly unknown[]): ColumnType {
  if (values.length === 0) return "character";
  if (values.every((value) => typeof value === "boolean")) return "logical";
  if (values.every((value) => typeof value === "number")) return values.every(Number.isInteger) ? "integer" : "double";
  return values.every((value) => typeof value === "string" && isDay(value)) ? "Date" : "character";
}

/** The type of each task id that has values, of "output_type", of "output_type_id" and of "value", over all rounds. */
export function columnTypes(groups: readonly TaskGroup[], idType: unknown): Map<string, ColumnType> {
  const tasks = groups.map(({ tasks: [task] }) => task);
  const types = new Map<string, ColumnType>();
  for (const name of new Set(tasks.flatMap(({ values }) => [...values.keys()])))
    types.set(name, typeOfValues([...new Set(tasks.flatMap(({ values }) => values.get(name) ?? []))]));
  const outputs = groups.flatMap((group) => [...group.outputs.values()]);
  const listed = tasks.flatMap((task) =>
    [...task.outputs].flatMap(([name, { ids }]) => (POINT_OUTPUTS.includes(name) ? [] : ids)),
  );
  const exampleLabels = outputs.flatMap(({ labels }) => (labels ? [labels.isInteger ? 1 : "text"] : []));
  return types
    .set("output_type", "character")
    .set("output_type_id", asColumnType(idType) ?? typeOfValues([...listed, ...exampleLabels]))
    .set("value", outputs.every(({ isInteger }) => isInteger) ? "integer" : "double");
}
