import {
  add_relative_skill,
  filter_scores,
  get_problems,
  impute_missing_scores,
  pairwise_comparison,
  summarise_scores,
} from "@forescore/core";
import { table } from "arquero";
import { describe, expect, test } from "vitest";
import { expectClose } from "#support/close";
import { quiet, wisRows } from "#support/forecasts";

const NA = Number.NaN;

/** Checks each model's skill, in order of group and name, and the codes of the problems. */
function expectSkills(rows, options, expected, problems = [], column = "wis_relative_skill") {
  const result = pairwise_comparison(rows, { ...quiet, ...options });
  const skills = result
    .objects()
    .filter((row) => row.model === row.compare_against)
    .map((row) => row[column]);
  expect(skills).toHaveLength(expected.length);
  for (const [i, value] of expected.entries()) expectClose(skills[i], value);
  expect(get_problems(result).array("problem")).toEqual(problems);
  return result;
}

describe("relative skill", () => {
  const rows = wisRows({ A: [1, 1], B: [4, 4] });

  test("a column that keeps the models apart is named", () => {
    expectSkills(rows, {}, [0.5, 2]);
    const result = expectSkills(
      rows.map((row) => ({ ...row, file: `${row.model}.csv` })),
      {},
      [NA, NA],
      ["no_overlap"],
    );
    expect(get_problems(result).get("message", 0)).toMatch(/apart: "file"\./);
  });

  test("a group with one model, or no baseline, does not stop the others", () => {
    const located = [
      ...wisRows({ A: [1, 1], B: [4, 4] }, { location: "x" }),
      ...wisRows({ A: [1] }, { location: "z" }),
    ];
    expectSkills(located, { by: ["model", "location"] }, [0.5, 2, NA], ["single_model"]);
    expectSkills(
      located,
      { by: "location", baseline: "B" },
      [0.25, 1, NA],
      ["single_model", "no_baseline"],
      "wis_scaled_relative_skill",
    );
  });

  test("groups of one forecast each are compared", () => {
    const located = [
      ...wisRows({ A: [1], B: [4] }, { location: "x" }),
      ...wisRows({ A: [4], B: [1] }, { location: "z" }),
    ];
    expectSkills(located, { by: "location" }, [0.5, 2, 2, 0.5]);
  });

  test("scales stay apart", () => {
    const scales = [
      ...wisRows({ A: [100], B: [200] }, { scale: "natural" }),
      ...wisRows({ A: [0.4], B: [0.1] }, { scale: "log" }),
    ];
    expectSkills(scales, {}, [2, 0.5, Math.SQRT1_2, Math.SQRT2]);
  });

  test("ratios use shared cases, and pairs with none stay out", () => {
    expectSkills(wisRows({ A: [1, null], B: [4, 2], C: [null, 16] }), {}, [0.5, Math.cbrt(0.5), Math.sqrt(8)]);
  });

  test("ratios of 0 or infinity stay out and are listed; two zero sums give 1", () => {
    expectSkills(wisRows({ A: [0], B: [0] }), {}, [1, 1]);
    expectSkills(
      wisRows({ A: [1], B: [4], C: [Infinity] }),
      {},
      [0.5, 2, NA],
      ["extreme_ratio", "extreme_ratio", "no_comparison"],
    );
  });

  test("missing and negative scores are listed", () => {
    expectSkills(wisRows({ A: [1, 9], B: [4, NA] }), {}, [0.5, 2], ["missing_scores"]);
    expectSkills(wisRows({ A: [-1], B: [-4] }), {}, [0.5, 2], ["negative_scores"]);
  });

  test("an unknown baseline, both signs and repeated rows are refused", () => {
    expect(() => pairwise_comparison(rows, { baseline: "Z" })).toThrow(/"Z".*"A", "B"/);
    expect(() => pairwise_comparison(wisRows({ A: [-1], B: [4] }))).toThrow(/negative and positive/);
    expect(() => pairwise_comparison([...rows, rows[0]])).toThrow(/two rows.*model "A", target 0/);
  });

  test("add_relative_skill adds metrics that a summary keeps", () => {
    expect(summarise_scores(add_relative_skill(rows, { baseline: "B" })).object(0)).toEqual({
      model: "A",
      count: 2,
      wis: 1,
      wis_relative_skill: 0.5,
      wis_scaled_relative_skill: 0.25,
    });
  });

  test("100 models on 50,000 cases are compared", () => {
    const index = Int32Array.from({ length: 5_000_000 }, (_, i) => i);
    const model = index.map((i) => i / 50_000);
    const target = index.map((i) => i % 50_000);
    const wis = Float64Array.from(index, (i) => 1.01 ** model[i] * (1 + (target[i] % 7)));
    const result = pairwise_comparison(table({ model, target, wis }), { test: "none" });
    expectClose(result.get("wis_relative_skill", 0), 1.01 ** -49.5);
  });
});

test("p-values are exact for few differences, and Holm's adjustment counts each pair once", () => {
  const result = pairwise_comparison(wisRows({ A: [1, 1, 1, 1, 1], B: [2, 3, 4, 5, 6], C: [3, 5, 7, 9, 11] }));
  // Five differences of one sign: p = 2 / 2^5, for each of three pairs.
  expect(result.objects().slice(0, 2)).toMatchObject([
    { pval: 1, adj_pval: 1 },
    { pval: 0.0625, adj_pval: 0.1875 },
  ]);
});

describe("missing forecasts", () => {
  const rows = wisRows({ A: [1, 2, 3], B: [4, 8, null], C: [5, null, null] });

  test("filter_scores keeps the cases that enough models forecast", () => {
    expect(filter_scores(rows).array("wis")).toEqual([1, 4, 5]);
    expect(filter_scores(rows, { min_coverage: 2 / 3 }).array("wis")).toEqual([1, 2, 4, 8, 5]);
    expect(filter_scores(rows, { include: "B" }).array("wis")).toEqual([1, 2, 4, 8, 5]);
    expect(() => filter_scores(rows, { min_coverage: 80 })).toThrow(/0 to 1/);
  });

  test.each([
    ["worst", [8, 3, 3], 0],
    ["mean", [5, 3, 3], 0],
    ["missing", [NA, NA, NA], 0],
    [{ model: "B" }, [8, NA, NA], 2],
  ])("imputing by %j fills and marks the gaps", (strategy, expected, problems) => {
    const filled = impute_missing_scores(rows, { strategy, ...quiet });
    const added = filled.filter((d) => d.imputed).objects();
    expect(added.map((row) => `${row.model}${row.target}`)).toEqual(["C1", "B2", "C2"]);
    expect(added.map((row) => row.wis)).toEqual(expected);
    expect(get_problems(filled).numRows()).toBe(problems);
  });

  test("imputed scores compare on every case", () => {
    expectSkills(impute_missing_scores(wisRows({ A: [1, 3], B: [13, null] }), { strategy: "mean" }), {}, [0.5, 2]);
  });
});
