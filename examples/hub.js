// Builds a small hubverse hub of simulated forecasts in a temporary folder, with one broken file, and scores it.
import { mkdir, mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { add_relative_skill, example_data, summarise_scores } from "forescore";
import { score_hub, write_table } from "forescore/node";

const rows = example_data("quantile").objects();
const forecasts = rows
  .filter((row) => row.model !== null)
  .map((row) => ({
    model: `sim-${row.model}`,
    reference_date: row.forecast_date,
    target: row.target_type,
    horizon: row.horizon,
    location: row.location,
    target_end_date: row.target_end_date,
    output_type: "quantile",
    output_type_id: row.quantile_level,
    value: row.predicted,
  }));
const distinct = (name) => [...new Set(forecasts.map((row) => row[name]))];
const hub = await mkdtemp(join(tmpdir(), "simulated-hub-"));

// The config says which columns identify a forecast.
const ids = ["reference_date", "target", "horizon", "location", "target_end_date"];
const group = {
  task_ids: Object.fromEntries(ids.map((name) => [name, { required: null, optional: distinct(name) }])),
  output_type: { quantile: { output_type_id: { required: distinct("output_type_id") }, value: { type: "double" } } },
  target_metadata: distinct("target").map((target) => ({ target_keys: { target }, target_type: "continuous" })),
};
const round = { round_id_from_variable: true, round_id: "reference_date", model_tasks: [group] };
await mkdir(join(hub, "hub-config"));
await writeFile(join(hub, "hub-config", "tasks.json"), JSON.stringify({ rounds: [round] }));

// A file for each model and round, and the observations.
for (const model of distinct("model")) {
  for (const date of distinct("reference_date")) {
    const own = forecasts
      .filter((row) => row.model === model && row.reference_date === date)
      .map(({ model: _, ...row }) => row);
    if (own.length > 0) await write_table(own, join(hub, "model-output", model, `${date}-${model}.csv`));
  }
}
const oracle = rows.map(({ target_type, location, target_end_date, observed }) => ({
  target: target_type,
  location,
  target_end_date,
  oracle_value: observed,
}));
await write_table(oracle, join(hub, "target-data", "oracle-output.csv"));
const late = `${distinct("reference_date")[0]}-sim-broken.csv`;
await write_table([{ reference_date: "to do" }], join(hub, "model-output", "sim-broken", late));

const { quantile, problems } = await score_hub(hub, { metrics: ["wis", "interval_coverage_90"], on_problem: "ignore" });
const skill = add_relative_skill(quantile, { by: "target", baseline: "sim-baseline" });
console.log("Simulated forecasts, by model and target:");
console.log(summarise_scores(skill, { by: ["model_id", "target"], digits: 3 }).orderby("target", "wis_relative_skill"));
console.log("\nThe broken file cost nothing else:");
for (const { message } of problems) console.log(message);
await rm(hub, { recursive: true });
