// The small hubs of ../shared/cases/hubs, with the results that its README gives.

import { existsSync } from "node:fs";
import { expect } from "vitest";
import { shared, sharedTest } from "#support/needs";
import { byModel, near, printed } from "#support/routes";

function run(name, ...flags) {
  const folder = shared(`cases/hubs/${name}`);
  const truth = ["truth.csv", "targets.csv"].map((file) => `${folder}/${file}`).filter(existsSync);
  return printed(
    "score",
    folder,
    truth.flatMap((path) => ["--truth", path]),
    flags,
  );
}

/** The CRPS of a standard normal at its mean, and one standard deviation from it. */
const [AT_MEAN, ONE_OFF] = [(Math.SQRT2 - 1) / Math.sqrt(Math.PI), 0.602441357627616];

const CASES = [
  ["truth-date-refused", "ae_point", [0, 0], []],
  ["truth-date-silent", "ae_point", [0], ["no_observation"]],
  ["horizon-only-refused", "ae_point", [0, 0], []],
  ["mixed-rounds-target-date", "ae_point", [0], []],
  ["later-round-adds-task-id", "ae_point", [0, 0], ["no_observation", "shared_observation"]],
  ["target-keys-list", "rps", [0.13], []],
  ["json-comments", "ae_point", [0], ["no_observation"]],
  ["cdf-text-order", "rps", [0], ["missing_levels"]],
  ["cdf-season-weeks", "rps", [0.27], ["missing_levels"]],
  ["cdf-oracle-as-of", "rps", [0], []],
  ["ordinal-split", "log_score", [Math.LN2], ["unordered_labels"]],
  ["ordinal-two-groups", "rps", [0.25, 0.13], []],
  ["region-na", "ae_point", [1, 2], []],
  ["v6-extra-column", "ae_point", [0, 0], []],
  ["legacy-flusight", "ae_point", [0], []],
  ["legacy-owid", "ae_point", [0, 0], []],
  ["efi-duration-optional", "crps", [AT_MEAN, ONE_OFF], []],
  ["efi-isoweek", "crps", [AT_MEAN], []],
  ["efi-hive", "crps", [AT_MEAN], []],
];

for (const [name, metric, values, codes] of CASES) {
  sharedTest(`${name} has the right ${metric}`, async () => {
    const result = await run(name, "--each");
    expect(result.rows.map((row) => row[metric])).toEqual(near(values));
    expect(result).toMatchObject({ status: 0, codes });
  });
}

sharedTest("unnamed-target-selected does not score a rate against counts", async () => {
  expect(await run("unnamed-target-selected", "--target", "rate")).toMatchObject({ status: 1, rows: [] });
});

sharedTest("compositional ranks the perfect model first", async () => {
  const { rows } = await run("compositional");
  expect(rows[0]).toMatchObject({ output_type: "mean", model_id: "perfect-m", se_point: 0 });
  expect(rows[2]).toMatchObject({ output_type: "composition", model_id: "perfect-m" });
});

sharedTest("target-key-outcome and efi-durations have a leaderboard for each", async () => {
  const groups = async (name, key) => (await run(name)).rows.map((row) => `${row[key]} ${row.model_id}`);
  expect(await groups("target-key-outcome", "outcome")).toEqual(["cases a-m", "cases b-m", "deaths b-m", "deaths a-m"]);
  expect(await groups("efi-durations", "duration")).toEqual(["P1D a", "P1D b", "PT30M a"]);
});

sharedTest("efi-duration-optional compares its two models", async () => {
  const { rows } = await run("efi-duration-optional", "--baseline", "a");
  expect(byModel(rows, "crps_scaled_relative_skill")).toEqual(near({ a: 1, b: ONE_OFF / AT_MEAN }));
});

sharedTest("efi-normal-vs-ensemble has one ranking", async () => {
  const { rows, codes } = await run("efi-normal-vs-ensemble", "--baseline", "clim");
  expect(byModel(rows, "crps_scaled_relative_skill")).toEqual(near({ clim: 1, ens: 0.375 / AT_MEAN }));
  expect(codes).toEqual([]);
});

sharedTest("check knows the task of target-keys-list", async () => {
  const file = shared("cases/hubs/target-keys-list/model-output/a-m/2025-01-04-a-m.csv");
  expect(await printed("check", file)).toMatchObject({ status: 0, rows: [] });
});
