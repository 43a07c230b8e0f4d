// Ensembles of a FluSight round and the importance of a season, beside scoring the same files. All models are members.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { FLUSIGHT } from "../flusight.js";
import { middle, ratio, report, runForJson, scratch } from "../measure.js";

const ROUND = "2025-01-11";
const SEASON = { from: "2024-11-23", to: "2025-05-31" };

/** Runs the calls turn about, so that a busy minute of the machine slows them all, and gives the middle run of each. */
function turnAbout(count, calls) {
  const run = ([name, options]) =>
    runForJson(process.execPath, ["bench/workloads/hub-ensemble.js", name, FLUSIGHT, JSON.stringify(options)]);
  const rounds = Array.from({ length: count }, () => calls.map(run));
  return calls.map((_, k) => middle(rounds.map((round) => round[k])));
}

function compare(workload, ours, scoring, most) {
  const verdict = `${ratio(ours.seconds / scoring.seconds)} times the time (at most ${most}), ${ratio(ours.cpu / scoring.cpu)} times the CPU time`;
  report(workload, ours, "Our `score_hub`", scoring, verdict);
}

if (FLUSIGHT) {
  const models = readdirSync(join(FLUSIGHT, "model-output"), { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map(({ name }) => name);
  const round = { from: ROUND, to: ROUND };
  const ensemble = { name: "bench-ensemble", round: ROUND, models, out: scratch("ensemble.csv"), overwrite: true };
  const [scored, median, pool] = turnAbout(5, [
    ["score_hub", round],
    ["write_ensemble", ensemble],
    ["write_ensemble", { ...ensemble, method: "linear_pool" }],
  ]);
  compare("FluSight, the median ensemble of a round", median, scored, 2);
  compare("FluSight, the linear pool of a round", pool, scored, 20);

  const season = { ...SEASON, output_types: "quantile" };
  const [scoredSeason, importance] = turnAbout(3, [
    ["score_hub", season],
    ["get_hub_importance", { ...season, models }],
  ]);
  compare("FluSight, leave-one-out importance of a season's quantiles", importance, scoredSeason, 5);
}
