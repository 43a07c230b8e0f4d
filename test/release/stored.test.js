// The files in fixtures/stored were written by the release, from the inputs in fixtures/make-stored.js.
import { get_problems, Scores } from "@forescore/core";
import { coverageFromTally } from "@forescore/core/diagnose/calibration/tally-tables";
import { read_table } from "@forescore/core/node/index";
import { describe, expect, test } from "vitest";
import { forescore, scratch } from "#support/cli";
import { expectRows, keyOf, printedRows, reportOf } from "#support/outputs";
import { fixturePath, words } from "./surface.js";

const stored = (name) => fixturePath(`stored/${name}`);
const GROUP = ["output_type", "scale", "model"];
const UNIT = [...GROUP, "location"];
const ln = Math.log;

/** An output type on one scale: its ranking metric, and each of two models' scores at the locations. */
const part = (output_type, scale, metric, locations, ...values) => ({ output_type, scale, metric, locations, values });

// WIS: the mean of 2 (1{y <= q} - level) (q - y). At 06, y is 25; in the US it is 5, and the second model crosses.
const WIS = [
  [(7.5 + 5 + 2.5) / 3, (1.5 + 0 + 1.5) / 3],
  [(12.5 + 15 + 7.5) / 3, (4.5 + 0 + 4.5) / 3],
];
const LOG_WIS = [
  [(0.5 * ln(26 / 11) + ln(26 / 21) + 0.5 * ln(31 / 26)) / 3, (0.5 * ln(6 / 3) + 0.5 * ln(9 / 6)) / 3],
  [(0.5 * ln(26) + ln(26 / 11) + 1.5 * ln(26 / 21)) / 3, (1.5 * ln(9 / 6) + 1.5 * ln(6 / 3)) / 3],
];
// Of two draws, one is the observation, so the CRPS and the energy score are a quarter of the other's distance.
const MISSES = {
  natural: [
    [3, 4],
    [6, 8],
  ],
  log: [
    [ln(29 / 26), ln(10 / 6)],
    [ln(32 / 26), ln(14 / 6)],
  ],
};
const BOTH = ["06", "US"];
const HUB = [
  part("quantile", "natural", "wis", BOTH, ...WIS),
  part("quantile", "log", "wis", BOTH, ...LOG_WIS),
  part("pmf", "natural", "rps", ["06"], [0.4 ** 2 + 0.1 ** 2], [0.8 ** 2 + 0.5 ** 2]),
  part("cdf", "natural", "crps", ["06"], [5 * 0.01 + 10 * 0.25 + 5 * 0.01], [5 * 0.25 + 10 * 0.64]),
  ...Object.entries(MISSES).flatMap(([scale, misses]) => [
    part("sample", scale, "crps", BOTH, ...misses.map((own) => own.map((miss) => miss / 4))),
    part("joint", scale, "energy_score", [null], ...misses.map((own) => [Math.hypot(...own) / 4])),
  ]),
];
const PLAIN = [part(null, "natural", "wis", BOTH, ...WIS)];

/** The rows of scores, of the leaderboard and of the comparison. With two models, the skill is the ratio's root. */
function expectedOf(parts, models) {
  const mean = (values) => values.reduce((a, b) => a + b) / values.length;
  const each = parts.flatMap(({ metric, locations, values, ...group }) =>
    models.map((model, m) => {
      const [keys, ratio] = [{ ...group, model }, mean(values[m]) / mean(values[1 - m])];
      const skill = { [`${metric}_relative_skill`]: Math.sqrt(ratio) };
      return {
        scores: locations.map((location, k) => ({ ...keys, location, [metric]: values[m][k] })),
        board: { ...keys, count: locations.length, [metric]: mean(values[m]), ...skill },
        pairs: [
          { ...keys, compare_against: model, mean_scores_ratio: 1, ...skill },
          { ...keys, compare_against: models[1 - m], mean_scores_ratio: ratio, ...skill },
        ],
      };
    }),
  );
  return Object.fromEntries(["scores", "board", "pairs"].map((name) => [name, each.flatMap((one) => one[name])]));
}
const [hub, plain] = [expectedOf(HUB, ["t-a", "t-b"]), expectedOf(PLAIN, ["a", "b"])];

const listed = (table) => table.objects().map((row) => keyOf(row, ["problem", "model", "location", "scale"]));
const LIBRARY_PROBLEMS = ["crossing_quantiles|b|US|natural", "no_observation|a|12|natural"];
const PLAIN_PROBLEMS = [...LIBRARY_PROBLEMS, "missing_levels|||natural"];
const HUB_PROBLEMS = [
  "crossing_quantiles|t-b|US|natural",
  "crossing_quantiles|t-b|US|log",
  "no_observation|t-a|06|natural",
  "missing_levels|||natural",
];
const expectProblems = (table, problems) => expect(listed(table).sort()).toEqual([...problems].sort());

/** The scores in a saved folder, as rows. */
async function scoresIn(folder, { scores }) {
  const types = [...new Set(scores.map((row) => row.output_type))];
  const tables = await Promise.all(types.map((type) => read_table(`${folder}/${type ?? "scores"}.parquet`)));
  return tables.flatMap((table, k) => table.objects().map((row) => ({ ...row, output_type: types[k] })));
}

describe.each([
  ["plain", plain, PLAIN_PROBLEMS],
  ["hub", hub, HUB_PROBLEMS],
  ["shard-1 shard-2", hub, HUB_PROBLEMS],
  ["hub.parquet", hub, HUB_PROBLEMS],
  ["hub.arrow", hub, HUB_PROBLEMS],
  ["hub.csv", hub, []],
  ["library.parquet", plain, LIBRARY_PROBLEMS],
])("%s", (names, expected, problems) => {
  const paths = words(names).map(stored);
  const isFile = names.includes(".");

  // Shards hold no results until they are merged.
  if (paths.length === 1)
    test("read_table gives the scores and problems", async () => {
      const table = await read_table(isFile ? paths[0] : `${paths[0]}/problems.csv`);
      expectRows(isFile ? table.objects() : await scoresIn(paths[0], expected), expected.scores, UNIT);
      expectProblems(isFile ? get_problems(table) : table, problems);
    });

  test("summarise ranks the models, and saves the same scores and problems again", async () => {
    const path = scratch();
    expectRows(await printedRows("summarise", ...paths, "--out", path("again")), expected.board, GROUP);
    expectRows(await scoresIn(path("again"), expected), expected.scores, UNIT);
    if (problems.length > 0) expectProblems(await read_table(path("again/problems.csv")), problems);
  });

  test("compare gives the ratios", async () => {
    expectRows(await printedRows("compare", ...paths), expected.pairs, [...GROUP, "compare_against"]);
  });

  test("report has the leaderboard, the problems and a folder's coverage", () => {
    const report = reportOf(paths, scratch()("report.html"));
    expectRows(report.board, expected.board, GROUP, 1e-7);
    const codes = Object.entries(report.problems).flatMap(([code, count]) => Array(count).fill(code));
    expect(codes.sort()).toEqual(problems.map((problem) => problem.split("|")[0]).sort());
    if (isFile) return;
    // At the levels 0.25, 0.5 and 0.75, the share of observations at or below each model's quantile.
    const { tally, models } = report.views.find(({ metric, choice }) => metric === "wis" && choice.scale !== "log");
    const coverage = coverageFromTally(tally(), ["model"]).toTable().objects();
    const shares = models.flatMap((model) =>
      coverage.filter((row) => row.model === model).map((row) => row.quantile_coverage),
    );
    expect(shares.join()).toBe("0,0.5,1,0.5,0.5,0");
  });
});

describe("tables of the library", () => {
  const METRICS = ["wis", "width", "wis_relative_skill", "wis_scaled_relative_skill"];
  // The mean WIS is 3 for a and 22 / 3 for b, the baseline.
  const a = { model: "a", wis_relative_skill: Math.sqrt(9 / 22), wis_scaled_relative_skill: 9 / 22 };
  const b = { model: "b", wis_relative_skill: Math.sqrt(22 / 9), wis_scaled_relative_skill: 1 };

  test("scores keep a custom metric and relative skill", async () => {
    const scores = await read_table(stored("library.parquet"));
    expect([scores instanceof Scores, scores.metrics]).toEqual([true, METRICS]);
    const widths = [a, b].flatMap((own) => BOTH.map((location, k) => ({ ...own, location, width: [20, 6][k] })));
    expectRows(scores.objects(), widths, UNIT);
    const means = ["a", "b"].map((model) => ({ model, width: 13 }));
    expectRows(await printedRows("summarise", stored("library.parquet")), means, GROUP);
  });

  test("a summary keeps its counts and means, and its leaderboard is printed again", async () => {
    const path = stored("summary.parquet");
    const summary = await read_table(path);
    expect(summary.metrics).toEqual(METRICS);
    const rows = plain.board.map((row, m) => ({ ...row, ...[a, b][m], width: 13 }));
    expectRows(summary.objects(), rows, GROUP);
    expectRows(await printedRows("summarise", path), plain.board, GROUP);
    expect((await forescore(["compare", path])).stderr).toContain("These are summaries");
    expectRows(reportOf([path], scratch()("report.html")).board, plain.board, GROUP, 1e-7);
  });
});
