// A hub whose config is made from its rows, for tests of how its observations are found and joined.

import { folderWith, submission, tasksJson } from "./hub.js";
import { csvOf, printed } from "./routes.js";

const LONG = ["model", "output_type", "output_type_id", "value"];

/** `rows` have a model, task ids and a value. `files` has rows or text by path, and `target` adds to each target's metadata. */
export function hubWith(rows, files, { target = {}, value = {} } = {}) {
  const all = rows.map(({ model = "t-a", output_type = "median", output_type_id = "NA", value, ...ids }) => ({
    model,
    row: { origin_date: "2025-01-04", ...ids, output_type, output_type_id, value },
  }));
  const valuesOf = (name) => [...new Set(all.map(({ row }) => row[name]))];
  const ids = Object.keys(all[0].row).filter((name) => !LONG.includes(name));
  const task = {
    task_ids: Object.fromEntries(ids.map((name) => [name, { required: null, optional: valuesOf(name) }])),
    output_type: Object.fromEntries(valuesOf("output_type").map((type) => [type, { value }])),
    target_metadata: valuesOf("target").map((name) => ({
      target_keys: name === undefined ? null : { target: name },
      is_step_ahead: true,
      time_unit: "week",
      ...target,
    })),
  };
  const tables = { ...files };
  for (const { model, row } of all) {
    const path = submission(model, row.origin_date);
    tables[path] = [...(tables[path] ?? []), row];
  }
  const texts = Object.entries(tables).map(([path, own]) => [path, typeof own === "string" ? own : csvOf(own)]);
  const round = { round_id_from_variable: true, round_id: "origin_date" };
  return folderWith({ "hub-config/tasks.json": tasksJson([task], round), ...Object.fromEntries(texts) });
}

/** The absolute errors that `score --each` gives, with its status, its problems' codes and its messages. */
export async function errorsOf(...args) {
  const { rows, ...rest } = await printed("score", ...args, "--each");
  return { errors: rows.map((row) => row.ae_point), rows, ...rest };
}

/** Each flag with its value that a message advises after the word "give". */
export const advisedFlags = (message) =>
  Array.from(
    message.matchAll(/(?:give|, or) (--[\w-]+)[ =](?:'([^']*)'|(\S+?)(?=[.,]?(?: |$)))/g),
    ([, flag, quoted, plain]) => `${flag}=${quoted ?? plain}`,
  );
