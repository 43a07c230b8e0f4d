import { add_relative_skill, score, summarise_scores } from "@forescore/core";
import { read_hub, score_hub } from "@forescore/core/node/index";
import { expect } from "vitest";
import { quiet } from "#support/forecasts";
import { shared, sharedTest } from "#support/needs";
import { expectReference } from "#support/reference";

const hub = (name) => shared("data", "hubs", name);

const OUTPUTS = {
  "example-hub": ["quantile", "mean", "median", "pmf", "cdf", "sample", "joint"],
  "flusight-slice": ["quantile", "pmf", "sample"],
  "european-legacy-slice": ["quantile"],
};

for (const [name, outputs] of Object.entries(OUTPUTS)) {
  sharedTest(`${name} matches hubEvals, scored file by file or read whole`, async () => {
    const [scores, forecasts] = [await score_hub(hub(name), quiet), await read_hub(hub(name), quiet)];
    for (const output of outputs) {
      expectReference(scores[output], `hubs/${name}-${output}.csv`);
      expectReference(score(forecasts[output], quiet), `hubs/${name}-${output}.csv`);
    }
  });
}

sharedTest("each of flusight-slice's 2,841 quantile forecasts is scored or listed", async () => {
  const { quantile, problems } = await score_hub(hub("flusight-slice"), { output_types: "quantile", ...quiet });
  const keys = (table) =>
    table.objects().map((row) => `${row.model_id} ${row.reference_date} ${row.target} ${row.horizon} ${row.location}`);
  const listed = keys(problems.filter((d) => d.location != null));
  expect([quantile.numRows(), new Set([...keys(quantile), ...listed]).size]).toEqual([1496, 2841]);
});

sharedTest("the flusight-slice leaderboard matches", async () => {
  const options = { targets: "wk inc flu hosp", metrics: ["wis", "ae_median", "interval_coverage_95"], ...quiet };
  const { quantile } = await score_hub(hub("flusight-slice"), options);
  const board = summarise_scores(add_relative_skill(quantile, { baseline: "FluSight-baseline" }));
  expectReference(board, "hubs/flusight-slice-leaderboard.csv", { keys: ["model_id"] });
});
