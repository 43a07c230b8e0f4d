import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { forescore, scratch } from "#support/cli";
import { hubWith } from "#support/config-hub";
import { near, week } from "#support/routes";

/** Medians of 10 plus an error, for three rounds and two places. The last round has no observations yet. */
const ERRORS = { "t-base": [4, 4, 4, 4, 4, 4], "T-good": [1, 3, 2, 2, 9, 9], "t-late": [null, null, 8, null, 1, 1] };
const ROWS = Object.entries(ERRORS).flatMap(([model, errors]) =>
  errors.flatMap((error, k) => {
    const keys = {
      origin_date: week(k >> 1),
      target: "cases",
      location: ["01", "US"][k % 2],
      target_end_date: week(k >> 1),
    };
    return error === null ? [] : { model, ...keys, value: 10 + error };
  }),
);
const TRUTH = [0, 1].flatMap((k) => ["01", "US"].map((location) => ({ date: week(k), location, observation: 10 })));
const hub = () =>
  hubWith(ROWS, { "target-data/time-series.csv": TRUTH }, { target: { target_id: "cases", target_name: "Cases" } })();

const CONFIG = `rounds_idx: 0
targets:
- target_id: cases
  metrics: ae_point
  relative_metrics: [ae_point]
  baseline: t-base
  disaggregate_by: [location]
eval_sets:
- eval_set_name: All
- eval_set_name: Latest, states
  round_filters: { n_last: 2 }
  task_filters:
    location: ["01"]
- eval_set_name: Unobserved
  round_filters: { min: '${week(2)}' }
`;

async function dashboard(config, folder = scratch(), ...flags) {
  writeFileSync(folder("config.yml"), config);
  const result = await forescore([
    "predevals",
    hub(),
    "--config",
    folder("config.yml"),
    "--out",
    folder("out"),
    ...flags,
  ]);
  const table = (...path) =>
    readFileSync(folder("out", "scores", "cases", ...path, "scores.csv"), "utf8")
      .trim()
      .split("\n")
      .map((line) => line.split(",").map((cell) => (/^[1-9]|^0\./.test(cell) ? Number(cell) : cell)));
  return {
    ...result,
    table,
    folder,
    options: () => JSON.parse(readFileSync(folder("out", "predevals-options.json"), "utf8")),
  };
}

test("each set has a table, and one for each breakdown, whose n counts what was submitted", async () => {
  const cache = `--cache=${scratch()()}`;
  for (const _ of [1, 2]) {
    const { status, stderr, table, folder, options } = await dashboard(CONFIG, scratch(), cache);
    expect([status, stderr]).toEqual([0, expect.stringContaining("empty_set")]);
    // The ratios are 1/2 for good and base, 1/4 for good and late, and 1/2 for base and late.
    expect(table("All")).toEqual(
      near([
        ["model_id", "ae_point_scaled_relative_skill", "ae_point", "n"],
        ["T-good", 0.5, 2, 6],
        ["t-base", 1, 4, 6],
        ["t-late", 2, 8, 3],
      ]),
    );
    expect(table("All", "location").slice(0, 3)).toEqual(
      near([
        ["model_id", "location", "ae_point_scaled_relative_skill", "ae_point", "n"],
        ["T-good", "01", Math.cbrt(3 / 8 / 4 / (8 / 3 / 2)), 1.5, 3],
        ["T-good", "US", 5 / 8, 2.5, 3],
      ]),
    );
    expect(table("Latest, states")[1]).toEqual(near(["T-good", 0.5, 2, 2]));
    expect(readdirSync(folder("out", "scores", "cases")).sort()).toEqual(["All", "Latest, states"]);
    expect(options().targets[0]).toMatchObject({
      target_name: "Cases",
      metrics: ["ae_point_scaled_relative_skill", "ae_point"],
    });
  }
});

test.each([
  [true, ["ae_point_scaled_relative_skill", "ae_point_scaled_relative_skill__log", "ae_point", "ae_point__log"]],
  [false, ["ae_point_scaled_relative_skill__log", "ae_point__log"]],
])("a transform with append %s gives each column its twin", async (append, columns) => {
  const { table, options } = await dashboard(
    `${CONFIG}transform_defaults: { fun: log_shift, args: { offset: 4 }, label: log, append: ${append} }`,
  );
  const [header, , base] = table("All");
  expect([header.slice(1, -1), options().targets[0].metrics, base.at(-2)]).toEqual([
    columns,
    columns,
    near(Math.log(18 / 14)),
  ]);
});

test("a table whose set has become empty is removed", async () => {
  const { folder } = await dashboard(CONFIG);
  await dashboard(CONFIG.replace("n_last: 2", "n_last: 1"), folder);
  expect(existsSync(folder("out", "scores", "cases", "Latest, states", "scores.csv"))).toBe(false);
});

test.each([
  ['["01"]', "[1]", /line 13: The hub has no location 1/],
  ["n_last", "last", /line 11: There is no setting "last"/],
  ["baseline: t-base", "baseline: base", /line 6: The hub has no model "base"/],
  ["metrics: ae_point", "metrics: [ae_point, wis]", /line 4: .*no metric "wis"/],
  ["name: All", "name: ../All", /line 9: .*a folder's/],
])("a config with %s as %s is refused at its line, and nothing is written", async (right, wrong, message) => {
  const { status, stderr, folder } = await dashboard(CONFIG.replace(right, wrong));
  expect([status, stderr, existsSync(folder("out"))]).toEqual([1, expect.stringMatching(message), false]);
});
