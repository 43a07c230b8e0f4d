// FluSight from files to leaderboard, as whole processes, beside a data.table script and scoringutils.
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { parse_csv } from "forescore";
import { FLUSIGHT } from "../flusight.js";
import { checkAgreement, forescore, hasR, middle, report, run, runForJson } from "../measure.js";

const BASELINE = "../shared/tools/hub_baseline.R";
const NAME = "FluSight, quantile scores and relative skill";
const byModel = (a, b) => (a.model_id < b.model_id ? -1 : 1);

if (FLUSIGHT) {
  const quantiles = (...flags) =>
    forescore("score", FLUSIGHT, "--output-type", "quantile", "--format", "csv", ...flags);
  const baseline = existsSync(BASELINE) && hasR("data.table");
  // Turn about, so that a busy minute of the machine slows both.
  const rounds = Array.from({ length: 5 }, () => [quantiles(), baseline && run("Rscript", [BASELINE, FLUSIGHT])]);
  const [ours, theirs] = [0, 1].map((k) => middle(rounds.map((round) => round[k])));

  // The peers read CSV files alone, so the results are compared on the models that have no others.
  const folder = join(FLUSIGHT, "model-output");
  const files = readdirSync(folder, { recursive: true });
  const others = new Set(files.filter((path) => path.endsWith(".parquet")).map((path) => path.split("/")[0]));
  const rows = ({ stdout }) =>
    parse_csv(stdout)
      .objects()
      .filter(({ model_id }) => !others.has(model_id))
      .sort(byModel);
  const means = (result) => rows(result).flatMap(({ count, wis }) => [count, wis]);
  if (theirs) checkAgreement(NAME, means(ours), means(theirs));
  report(NAME, ours, "data.table, WIS only", theirs || undefined);

  const models = rows(ours)
    .map(({ model_id }) => model_id)
    .join();
  const peer = hasR("scoringutils") ? runForJson("Rscript", ["bench/peers/hub.R", FLUSIGHT, models]) : undefined;
  const same = rows(quantiles("--model", models));
  if (peer)
    checkAgreement(
      NAME,
      ["wis", "wis_relative_skill"].flatMap((name) => same.map((row) => row[name])),
      peer.values,
    );
  report(NAME, ours, "scoringutils", peer);
  report(NAME, ours, "Ours on one thread", middle([1, 2, 3].map(() => quantiles("--threads", "1"))));
}
