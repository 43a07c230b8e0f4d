import { forescore } from "./cli.js";
import { csv, folderWith } from "./hub.js";

export const FILE = "model-output/a-m/2025-01-04-a-m.csv";
export const COLUMNS = "origin_date,target,horizon,location,target_end_date,output_type,output_type_id,value";

const DATES = ["2025-01-11", "2025-01-18", "2025-01-25"];
const probability = { type: "double", minimum: 0, maximum: 1 };

/** One group of tasks, which requires quantiles for location A at horizons 1 and 2. */
export const group = (target = "x") => ({
  task_ids: {
    origin_date: { required: null, optional: ["2025-01-04", "2025-01-11"] },
    target: target === "x" ? { required: [target] } : { optional: [target] },
    horizon: { required: [1, 2], optional: null },
    location: { required: ["A"], optional: ["B"] },
    target_end_date: { required: null, optional: DATES },
  },
  output_type: {
    quantile: {
      output_type_id: { required: [0.25, 0.5, 0.75] },
      is_required: true,
      value: { type: "integer", minimum: 0 },
    },
    sample: {
      output_type_id_params: {
        type: "character",
        max_length: 3,
        min_samples_per_task: 2,
        max_samples_per_task: 3,
        compound_taskid_set: ["origin_date", "target", "location"],
      },
      is_required: false,
      value: { type: "double" },
    },
    mean: { output_type_id: { required: null }, is_required: false, value: { type: "double" } },
    cdf: { output_type_id: { required: [1, 2, 10] }, is_required: false, value: probability },
    pmf: { output_type_id: { required: ["a", "b"] }, is_required: false, value: probability },
  },
  target_metadata: [{ target_keys: { target }, target_type: "continuous", is_step_ahead: true, time_unit: "week" }],
});

/** The lines of a forecast at each horizon. `values` maps each output type id to its value. */
export const lines = (output, values, { location = "A", horizons = [1, 2], target = "x" } = {}) =>
  horizons.flatMap((horizon) =>
    Object.entries(values).map(
      ([id, value]) => `2025-01-04,${target},${horizon},${location},${DATES[horizon - 1]},${output},${id},${value}`,
    ),
  );

export const quantiles = (options) => lines("quantile", { 0.25: 1, 0.5: 2, 0.75: 3 }, options);

/** A submission with the required quantiles on lines 2 to 7, and then these lines. */
export const withLines = (...more) => ({ [FILE]: csv(COLUMNS, quantiles(), ...more) });

/** A valid hub with one submission. `files` adds to it or replaces, and `edit` changes its round before that is written. */
export function checkedHub(files = {}, edit = () => {}) {
  const round = {
    round_id_from_variable: true,
    round_id: "origin_date",
    model_tasks: [group()],
    submissions_due: { relative_to: "origin_date", start: -3, end: 1 },
  };
  edit(round, round.model_tasks[0]);
  return folderWith({
    "hub-config/admin.json": JSON.stringify({ file_format: ["csv", "parquet", "arrow"], timezone: "US/Eastern" }),
    "hub-config/tasks.json": JSON.stringify({ rounds: [round], derived_task_ids: ["target_end_date"] }),
    "model-metadata/a-m.yml": "team_abbr: a\nmodel_abbr: m\n",
    ...withLines(),
    ...files,
  });
}

/** The problems that the command lists. It throws unless the exit status agrees with them. */
export async function problemsOf(...args) {
  const { status, stdout, stderr } = await forescore(["check", ...args, "--format", "json"]);
  const problems = JSON.parse(stdout || "null");
  if (!problems || status !== Math.min(problems.length, 1)) throw new Error(`The status is ${status}. ${stderr}`);
  return problems;
}

export const codesOf = async (...args) =>
  [...new Set((await problemsOf(...args)).map(({ problem }) => problem))].sort();
