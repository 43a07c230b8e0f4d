// --where, --exclude, --last, --min-share and their kin give one answer on every route.

import { add_relative_skill, filter_models, score, transform_forecasts } from "@forescore/core";
import { read_hub, score_hub } from "@forescore/core/node/index";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { forescore, scratch } from "#support/cli";
import { draws, quiet } from "#support/forecasts";
import {
  byModel,
  codesOf,
  fileOf,
  HUB_ROUTES,
  hubOf,
  near,
  printed,
  ROUTES,
  reported,
  savedAs,
  shardsOf,
  week,
  withErrors,
} from "#support/routes";

const ROWS = [
  withErrors({ A: [1, 2, 3], B: [2, 4, 9] }, { location: "01", horizon: 0 }),
  withErrors({ A: [5, 5, 5], B: [1, 1, 1] }, { location: "01", horizon: -1 }),
  withErrors({ A: [100, 100, null], B: [10, 10, null] }, { location: "US", horizon: 0 }),
].flat();
const means = async (...args) => byModel((await printed(...args)).rows, "ae_point");
const STATE = ["--where=location!=US", "--where=horizon>=0"];

describe.each(ROUTES)("in %s", (_, route) => {
  test("conditions, exclusions and the last rounds select the same forecasts", async () => {
    const command = await route(ROWS);
    expect(await means(command, STATE)).toEqual({ A: 2, B: 5 });
    expect(await means(command, "--where=location=01", "--where=horizon<0")).toEqual({ A: 5, B: 1 });
    const exclude = scratch({ "x.csv": `model,location,reference_date,reason\n,US,,nation\nB,,${week(2)},late\n` })(
      "x.csv",
    );
    expect(await printed(command, "--exclude", exclude, "--where=horizon=0")).toMatchObject({
      codes: [],
      rows: [{ ae_point: 2 }, { ae_point: 3 }],
    });
    expect(await means(command, STATE, "--last=2")).toEqual({ A: 2.5, B: 6.5 });
    // The nation has no forecast in the last round, so its last one is the round before.
    expect((await printed(command, "--where=location=US", "--last=1")).rows).toMatchObject([
      { count: 1 },
      { count: 1 },
    ]);
    expect((await reported(command.slice(1), STATE)).views[0].board.ae_point).toBe("2,5");
  });

  test("a value or a column that nothing has is refused", async () => {
    const command = await route(ROWS);
    for (const [condition, message] of [
      ["location!=us", /Write it as "US"/],
      ["location=1", /Write it as "01"/],
      ["place=US", /no(ne)?\b.*columns are/],
      ["horizon>7", /No row meets/],
    ]) {
      const { status, stderr } = await printed(command, `--where=${condition}`);
      expect([status, stderr]).toEqual([1, expect.stringMatching(message)]);
    }
  });

  test("a model with a small share is marked, or dropped before the others are compared", async () => {
    const command = await route(withErrors({ A: [1, 1, 1, 1], B: [4, 4, 4, 4], C: [100, null, null, null] }));
    expect((await forescore(command)).stdout).toMatch(/^A +4 +100% .*^C +1 +! 25% /ms);
    const { rows, codes } = await printed(command, "--min-share=0.5");
    expect([byModel(rows, "ae_point_relative_skill"), codes]).toEqual([near({ A: 0.5, B: 2 }), ["small_share"]]);
    expect((await reported(command.slice(1), "--min-share=0.5")).views[0].models).toEqual(["A", "B"]);
  });
});

test("shards, the cache and the library select while they score", async () => {
  const hub = hubOf(ROWS);
  expect(await means("summarise", await shardsOf(hub, STATE, "--last=2"))).toEqual({ A: 2.5, B: 6.5 });
  const cache = `--cache=${scratch()()}`;
  for (const [flags, A] of [
    [STATE, 2],
    [["--where=location=US"], 100],
    [STATE, 2],
  ])
    expect((await means("score", hub, cache, flags)).A).toBe(A);
  const options = { where: { horizon: { from: 0 } }, exclude: [{ location: "US" }], last: 1 };
  expect(byModel((await score_hub(hub, options)).median, "ae_point")).toEqual({ A: 3, B: 9 });
  expect(byModel((await read_hub(hub, options)).median, "predicted")).toEqual({ A: 13, B: 19 });
});

test.each(HUB_ROUTES.filter(([name]) => !name.includes("csv")))(
  "in %s, a round with no observation yet is the last",
  async (_, route) => {
    const truth = [0, 1].map((k) => ({ reference_date: week(k), observation: 10 }));
    const command = await route(withErrors({ A: [1, 2, 3] }), { truth });
    expect(await printed(command, "--last=2")).toMatchObject({
      rows: [{ count: 1, ae_point: 2 }],
      codes: ["no_observation"],
    });
    expect(await printed(command, `--where=reference_date!=${week(2)}`)).toMatchObject({
      rows: [{ count: 2 }],
      codes: [],
    });
  },
);

test("saved joint scores are not selected by one of their dimensions", async () => {
  const rows = ["01", "US"].flatMap((location) => draws({ model: "A", reference_date: week(0), location }, [1, 2], 1));
  const saved = await savedAs("folder", hubOf(rows, { compound: ["reference_date"] }), "--metrics=crps,energy_score");
  const { rows: board, codes } = await printed("summarise", saved, "--where=location!=US");
  expect([board.map(({ output_type }) => output_type), codes]).toEqual([["sample"], ["not_selectable"]]);
});

test("a place that makes up much of the scores is named, with the flag that leaves it out", async () => {
  // Of 263 in all, the nation has 220.
  const { stdout } = await forescore(["score", fileOf(ROWS)]);
  expect(stdout.replace(/\s+/g, " ")).toContain(
    "The location US makes up 85% of the scores. To leave it out, give --where 'location!=US'.",
  );
  const even = ["a", "b", "c"].flatMap((location) => withErrors({ A: [1], B: [2] }, { location }));
  expect((await forescore(["score", fileOf(even)])).stdout).not.toContain("makes up");
});

test("a share is of the baseline's forecasts where there is one, within each group", () => {
  const scores = score(
    [
      withErrors({ A: [1, 1, 1, 1], base: [1, 1], C: [1] }, { target: "x" }),
      withErrors({ A: [1, 1], C: [1, 1] }, { target: "y" }),
    ].flat(),
  );
  const kept = (options) => filter_models(scores, { by: "target", ...quiet, ...options });
  expect(kept({ min_share: 0.5, baseline: "base" }).numRows()).toBe(11);
  expect([kept({ min_share: 0.5 }).numRows(), codesOf(kept({ min_share: 0.5 }))]).toEqual([10, ["small_share"]]);
  expect(() => kept({ min_share: 75 })).toThrow(/from 0 to 1/);
});

test("several metrics each get a skill, and the first ranks", async () => {
  const rows = withErrors({ A: [0, 5], B: [3, 3] });
  const expected = near({ ae_point_scaled_relative_skill: 5 / 6, se_point_scaled_relative_skill: 25 / 18 });
  expect(
    add_relative_skill(score(rows), { metric: ["ae_point", "se_point"], baseline: "B" }).objects()[0],
  ).toMatchObject(expected);
  expect((await printed("score", fileOf(rows), "--metric=se_point,ae_point", "--baseline=B")).rows[1]).toMatchObject(
    expected,
  );
  expect((await printed("compare", fileOf(rows), "--metric=se_point,ae_point")).status).toBe(2);
});

test("a logarithm of proportions plus 1 is warned of, and takes another offset", async () => {
  const rows = [{ model: "A", reference_date: week(0), predicted: 0.03, observed: 0.01 }];
  for (const input of [fileOf(rows), hubOf(rows)]) {
    expect((await printed("score", input, "--transform=log")).stderr).toMatch(
      /reach only 0.01.*0.0001, as the option --offset/,
    );
    const { rows: board, stderr } = await printed("score", input, "--transform=log", "--offset=0.01");
    expect([board.find(({ scale }) => scale === "log").ae_point, stderr]).toEqual([
      near(Math.LN2),
      expect.not.stringMatching(/next to nothing/),
    ]);
    expect((await printed("score", input, "--offset=2")).status).toBe(2);
  }
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  transform_forecasts(rows, { offset: 1 });
  expect(warn).toHaveBeenCalledWith(expect.stringContaining("next to nothing"));
});
