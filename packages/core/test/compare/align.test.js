import { pairwise_comparison, score } from "@forescore/core";
import { describe, expect, test } from "vitest";
import { draws, quiet } from "#support/forecasts";
import {
  byModel,
  codesOf,
  fileOf,
  hubOf,
  near,
  printed,
  ROUTES,
  reported,
  savedAs,
  shardsOf,
  week,
} from "#support/routes";

const ratioOf = (rows) => {
  const pair = rows.find((row) => (row.model ?? row.model_id) === "A" && row.compare_against === "B");
  return pair.mean_scores_ratio ?? Number.NaN;
};
const compared = (scores) => pairwise_comparison(scores, quiet);

describe("one cdf that two models give on different thresholds", () => {
  const cdf = (model, thresholds, k = 0) =>
    thresholds.map((threshold) => ({
      model,
      reference_date: week(k),
      threshold,
      predicted: threshold / 20,
      observed: 5,
    }));
  const [full, short] = [cdf("A", [0, 10, 20]), cdf("B", [10, 20])];

  test("is listed and not paired, whether it is scored together or apart", () => {
    for (const scores of [score([...full, ...short], quiet), score(full).concat(score(short, quiet))]) {
      expect(byModel(scores, "crps")).toEqual(near({ A: 2.5, B: 1.25 }));
      expect(codesOf(scores)).toContain("different_thresholds");
      expect(ratioOf(compared(scores).objects())).toBeNaN();
    }
  });

  test("has a ratio of 1 on the thresholds that both have, as advised", () => {
    const scores = score([...full.slice(1), ...short], quiet);
    expect(codesOf(scores)).not.toContain("different_thresholds");
    expect(ratioOf(compared(scores).objects())).toBe(1);
  });

  test.each(ROUTES)("is paired only in the week in which they agree, from %s", async (_, route) => {
    const [command, ...paths] = await route([
      ...full,
      ...short,
      ...cdf("A", [0, 10, 20], 1),
      ...cdf("B", [0, 10, 20], 1),
    ]);
    const { rows, codes } = await printed(command, paths);
    expect(byModel(rows, "crps_relative_skill")).toEqual({ A: 1, B: 1 });
    expect(codes).toContain("different_thresholds");
    expect(ratioOf((await printed("compare", paths)).rows)).toBe(1);
    expect((await reported(paths)).views[0].board.crps_relative_skill).toBe("1,1");
  });

  test.each(["folder", "scores.parquet", "scores.csv"])("is not paired across two runs' saved %s", async (name) => {
    const { rows, codes } = await printed(
      "compare",
      await savedAs(name, fileOf(full)),
      await savedAs(name, fileOf(short)),
    );
    expect(ratioOf(rows)).toBeNaN();
    expect(codes).toContain("different_thresholds");
  });
});

describe("joint forecasts", () => {
  const joint = (model, places) =>
    places.flatMap((location) =>
      draws({ model, reference_date: week(0), location }, location === "big" ? [0, 500] : [1, 2], 1),
    );
  const unlike = [...joint("A", ["a", "big"]), ...joint("B", ["a", "b"])];
  const options = { joint_across: "location", ...quiet };

  test("over as many places, but other ones, are listed and not paired", () => {
    const scores = score(unlike, options);
    expect(codesOf(scores)).toContain("different_dimensions");
    expect(ratioOf(compared(scores).objects())).toBeNaN();
  });

  test("over the same places in another order are paired", () => {
    const scores = score([...joint("A", ["a", "b"]), ...joint("B", ["b", "a"])], options);
    expect([ratioOf(compared(scores).objects()), codesOf(scores)]).toEqual([1, []]);
  });

  test("over other places are not paired from a file, a hub or saved scores", async () => {
    const inputs = [[fileOf(unlike), "--joint-across", "location"]];
    for (const name of ["folder", "scores.parquet", "scores.csv"]) inputs.push(await savedAs(name, inputs[0]));
    const hub = [hubOf(unlike, { compound: ["reference_date"] }), "--output-type", "joint"];
    inputs.push(hub, await shardsOf(hub), await savedAs("scores.csv", hub));
    for (const input of inputs) {
      const { rows, codes } = await printed("compare", input);
      expect(ratioOf(rows)).toBeNaN();
      expect(codes).toContain("different_dimensions");
    }
  });
});
