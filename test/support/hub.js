import { mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { scratch } from "./cli.js";

const optional = (...values) => ({ required: null, optional: values });

export const ROUNDS = ["2025-01-04", "2025-01-11"];
export const HEADER = "reference_date,target,horizon,location,output_type,output_type_id,value";

/** A group of tasks for one target. */
export const task = (target, output_type, target_type = "continuous") => ({
  task_ids: {
    reference_date: optional(...ROUNDS),
    target: optional(target),
    horizon: optional(0, 1),
    location: optional("06", "US"),
  },
  output_type,
  target_metadata: [{ target_keys: { target }, target_type }],
});

export const QUANTILES = { quantile: { output_type_id: { required: [0.25, 0.5, 0.75] }, value: { minimum: 0 } } };

export const tasksJson = (model_tasks, round = { round_id_from_variable: true, round_id: "reference_date" }) =>
  JSON.stringify({ rounds: [{ ...round, model_tasks }] });

/** CSV lines of one quantile forecast. The default has WIS 5 against an observation of 25. */
export const quantileLines = (round, location, values = [10, 20, 30], horizon = 0) =>
  [0.25, 0.5, 0.75].map((level, i) => `${round},hosp,${horizon},${location},quantile,${level},${values[i]}`);

export const csv = (header, ...lines) => `${[header, ...lines.flat()].join("\n")}\n`;

export const submission = (model, round) => `model-output/${model}/${round}-${model}.csv`;

/** A scratch folder with these files, at any depth. Gives a function from names to paths. */
export function folderWith(files) {
  const path = scratch();
  for (const [name, content] of Object.entries(files)) {
    if (content === undefined) continue;
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), content);
  }
  return path;
}

/** A small hub in which model t-a has WIS 5 and t-b has WIS 35 / 3, in two rounds; `files` adds to it or replaces. */
export function smallHub(files = {}) {
  const models = { "t-a": [10, 20, 30], "t-b": [0, 10, 20] };
  const submissions = Object.entries(models).flatMap(([model, values]) =>
    ROUNDS.map((round) => [submission(model, round), csv(HEADER, quantileLines(round, "06", values))]),
  );
  return folderWith({
    "hub-config/tasks.json": tasksJson([task("hosp", QUANTILES)]),
    "target-data/oracle-output.csv": csv(
      "reference_date,target,location,oracle_value",
      ROUNDS.flatMap((round) => [`${round},hosp,06,25`, `${round},hosp,US,99`]),
    ),
    ...Object.fromEntries(submissions),
    ...files,
  });
}
