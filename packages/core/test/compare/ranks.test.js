import {
  add_ranks,
  add_relative_skill,
  filter_scores,
  get_problems,
  impute_missing_scores,
  pairwise_comparison,
  summarise_scores,
} from "@forescore/core";
import { read_table, write_table } from "@forescore/core/node/index";
import { plot_ranks, plot_score_table } from "@forescore/core/plot/index";
import { describe, expect, test } from "vitest";
import { forescore, scratch } from "#support/cli";
import { errorOf, quiet, wisRows } from "#support/forecasts";

const NA = Number.NaN;
const column = (table, name) => [...table.array(name)];
const codes = (table) => [...get_problems(table).array("problem")];
const ROWS = wisRows({ A: [1, 5], B: [2, 5], C: [3, 4] });
const means = (table) => column(summarise_scores(table, quiet), "standardised_rank");
/** A has 1 and 0.25, B 0.5 and 0.25, and C 0 and 1. */
const MEANS = [0.625, 0.375, 0.5];

describe("add_ranks", () => {
  test("gives ties their mean rank, and the mean standardised rank is the win rate", () => {
    const ranked = add_ranks(ROWS);
    expect(column(ranked, "rank")).toEqual([1, 2.5, 2, 2.5, 3, 1]);
    expect(means(ranked)).toEqual(MEANS);
    expect(codes(summarise_scores(ranked))).toEqual([]);
  });

  test("ranks only the models that have a score, and one alone has no standardised rank", () => {
    const ranked = add_ranks(wisRows({ A: [1, 7, 3], B: [NA, null, 2], C: [2, null, 1] }), quiet);
    expect(column(ranked, "rank")).toEqual([1, 1, 3, NA, 2, 2, 1]);
    expect(column(ranked, "standardised_rank")).toEqual([1, NA, 0, NA, 0.5, 0, 1]);
    expect(codes(ranked)).toEqual(["missing_scores", "single_model"]);
    expect(column(summarise_scores(ranked, quiet), "count_standardised_rank")).toEqual([2, 1, 2]);
  });

  test("takes scores of both signs, and infinite ones tie for last", () => {
    const rows = wisRows({ A: [Infinity], B: [-1], C: [Infinity], D: [2] });
    expect(column(add_ranks(rows), "rank")).toEqual([3.5, 1, 3.5, 2]);
  });

  test("keeps scales apart", () => {
    const rows = [
      ...wisRows({ A: [10], B: [20] }, { scale: "natural" }),
      ...wisRows({ A: [2], B: [1] }, { scale: "log" }),
    ];
    expect(column(add_ranks(rows), "rank")).toEqual([1, 2, 2, 1]);
  });

  test("takes another metric and another column to compare, and replaces earlier ranks", () => {
    const ranked = add_ranks(ROWS.map((row) => ({ ...row, crps: -row.wis })));
    expect(column(add_ranks(ranked, { metric: "crps" }), "rank")).toEqual([3, 1.5, 2, 1.5, 1, 3]);
    expect(column(add_ranks(ranked, { compare: "target" }), "rank")).toEqual([1, 2, 1, 2, 1, 2]);
  });

  test("names the column that keeps all models apart", () => {
    const ranked = add_ranks(
      ROWS.map((row) => ({ ...row, sent: `by ${row.model}` })),
      quiet,
    );
    expect(get_problems(ranked).array("message").join()).toMatch(/6 cases.*differ in "sent"/);
  });

  test("refuses repeats, a user's own column, and what is no score", () => {
    const own = ROWS.map((row) => ({ ...row, rank: 7 }));
    expect(errorOf(() => add_ranks([...ROWS, ROWS[0]])).code).toBe("duplicate_scores");
    expect(errorOf(() => add_ranks(own)).code).toBe("name_clash");
    expect(column(summarise_scores(own, { by: "rank" }), "count")).toEqual([6]);
    expect(errorOf(() => add_ranks(add_ranks(ROWS), { metric: "rank" })).code).toBe("invalid_option");
    expect(errorOf(() => pairwise_comparison(add_ranks(ROWS), { metric: "standardised_rank" })).code).toBe(
      "invalid_option",
    );
  });
});

describe("ranks", () => {
  const ranked = add_ranks(ROWS);

  test("hold when whole cases are dropped", () => {
    expect(codes(ranked.filter((d) => d.target === 0))).toEqual([]);
    expect(codes(ranked.rename({ target: "week" }).filter((d) => d.week === 0))).toEqual([]);
    expect(codes(filter_scores(add_ranks(wisRows({ A: [1, 2], B: [2, 1], C: [3] }))))).toEqual([]);
  });

  test("go stale when a case's models or scores change, until they are added again", () => {
    const fewer = ranked.filter((d) => d.model !== "A");
    const others = add_ranks(wisRows({ D: [1, 1], E: [2, 2] }));
    for (const table of [
      fewer,
      summarise_scores(fewer, quiet),
      ranked.derive({ wis: (d) => -d.wis }),
      ranked.concat(others),
    ])
      expect(codes(table)).toEqual(["stale_ranks"]);
    expect([codes(add_ranks(fewer)), means(add_ranks(fewer))]).toEqual([[], [0.5, 0.5]]);
    expect(errorOf(() => impute_missing_scores(ranked, { strategy: "worst" })).code).toBe("ranks_before_imputing");
  });

  test.each(["csv", "parquet", "plain rows"])("stay metrics, and not keys, in %s", async (format) => {
    const path = scratch()(`ranks.${format}`);
    if (format !== "plain rows") await write_table(ranked, path);
    const read = format === "plain rows" ? ranked.objects() : await read_table(path);
    expect(means(read)).toEqual(MEANS);
    const skilled = add_relative_skill(read);
    expect(column(skilled, "wis_relative_skill")).toEqual(column(add_relative_skill(ROWS), "wis_relative_skill"));
    expect(codes(skilled.filter((d) => d.target === 0))).not.toContain("stale_ranks");
    expect(codes(skilled.filter((d) => d.model !== "A"))).toContain("stale_ranks");
    expect(means(add_ranks(read))).toEqual(MEANS);
    expect(plot_ranks(read).textContent).toContain("0.630.500.38");
  });

  test("that a selection of saved scores makes stale are reported", async () => {
    const path = scratch()("ranks.parquet");
    await write_table(ranked, path);
    const { stdout, stderr } = await forescore(["summarise", path, "--model", "B,C"]);
    expect(stdout + stderr).toContain("stale_ranks");
  });
});

describe("plot_ranks", () => {
  const ranked = add_ranks(ROWS);
  const labels = (svg) =>
    [...svg.querySelectorAll("[aria-label='y-axis tick label'] text")].map((node) => node.textContent);

  test("puts the highest mean first, with a bar for each share", () => {
    const svg = plot_ranks(ranked);
    expect(labels(svg)).toEqual(["A", "C", "B"]);
    expect(svg.textContent).toContain("0.630.500.38");
    const bars = [...svg.querySelectorAll("[aria-label=bar] rect")];
    const [best, middle, poor, worst] = ["#2166ac", "#dddddd", "#f4a582", "#b2182b"];
    expect(bars.map((bar) => bar.getAttribute("fill"))).toEqual([best, poor, best, worst, middle, poor]);
    expect(new Set(bars.map((bar) => bar.getAttribute("width"))).size).toBe(1);
  });

  test("says when ranks are stale, and refuses scores without them and their means", () => {
    expect(plot_ranks(ranked.filter((d) => d.model !== "A")).textContent).toContain("before the rows were changed");
    expect(() => plot_ranks(ROWS)).toThrow(/result of add_ranks/);
    expect(errorOf(() => plot_ranks(summarise_scores(ranked))).code).toBe("summarised_scores");
  });

  test("a table of mean standardised ranks has the highest first too", () => {
    const svg = plot_score_table(summarise_scores(ranked, { metrics: "standardised_rank" }));
    expect(
      [...svg.querySelectorAll("text")].map((node) => node.textContent).filter((text) => /^[ABC]$/.test(text)),
    ).toEqual(["A", "C", "B"]);
  });
});
