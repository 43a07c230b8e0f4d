import {
  add_relative_skill,
  get_skill_intervals,
  normalise_scores,
  score,
  summarise_scores,
  transform_forecasts,
} from "@forescore/core";
import { score_hub } from "@forescore/core/node/index";
import { wis } from "@forescore/metrics";
import { describe, expect, test } from "vitest";
import { scratch } from "#support/cli";
import { draws, quiet } from "#support/forecasts";
import {
  byModel,
  codesOf,
  csvOf,
  fileOf,
  hubOf,
  messageOf,
  near,
  printed,
  ROUTES,
  reported,
  savedAs,
  shardsOf,
  week,
  withErrors,
} from "#support/routes";

const throwsCode = (call, code) => expect(call).toThrow(expect.objectContaining({ code }));
/** Forecasts of 0 at X and of 10 at Y. A is off by 3 and -4, and B by 0 and 6. */
const ROWS = Object.entries({ A: [3, 6], B: [0, 16] }).flatMap(([model, values]) =>
  values.map((predicted, k) => ({ model, reference_date: week(4), location: "XY"[k], predicted, observed: 10 * k })),
);
const METRICS = ["rmse", "mean_error", "wape"];
const EXPECTED = [
  { rmse: Math.sqrt(12.5), mean_error: -0.5, wape: 0.7 },
  { rmse: Math.sqrt(18), mean_error: 3, wape: 0.6 },
];

describe("measures of a group", () => {
  test("are not means of single forecasts' values, and an observation of 0 counts", () => {
    expect(summarise_scores(score(ROWS, { metrics: METRICS })).objects()).toMatchObject(near(EXPECTED));
  });

  test.each(["rmse", "wape"])("%s ranks by its own ratio", (metric) => {
    const skill = add_relative_skill(score(ROWS, { metrics: metric }), { baseline: "B" });
    expect(byModel(skill, `${metric}_scaled_relative_skill`)).toEqual(
      near({ A: EXPECTED[0][metric] / EXPECTED[1][metric], B: 1 }),
    );
  });

  test("are the same from a file, a hub, saved scores, shards and the report", async () => {
    const flag = `--metrics=${METRICS}`;
    const commands = [
      ["score", fileOf(ROWS), flag],
      ["score", hubOf(ROWS), flag],
      ["summarise", ...(await shardsOf(hubOf(ROWS), flag))],
    ];
    for (const name of ["folder", "s.csv", "s.parquet"])
      commands.push(["summarise", await savedAs(name, hubOf(ROWS), flag)]);
    for (const [command, ...args] of commands) {
      expect(await printed(command, args)).toMatchObject({ rows: near(EXPECTED), codes: [] });
      expect(byModel((await printed(command, args, "--metrics=wape")).rows, "wape")).toEqual(near({ A: 0.7, B: 0.6 }));
      expect((await reported(args, "--metric=wape")).views[0].models).toEqual(["B", "A"]);
    }
  });

  test("take the mean of draws and the median of quantiles", () => {
    expect(score(draws({ model: "A" }, [1, 2, 9], 3), { metrics: "mean_error" }).array("mean_error")[0]).toBe(1);
    const quantiles = [1, 2, 9].map((predicted, k) => ({ quantile_level: (k + 1) / 4, predicted, observed: 4 }));
    // The pinball losses are 0.75, 1 and 1.25, so the WIS is 2.
    expect(score(quantiles, { metrics: ["mean_error", "wql"] }).objects()).toMatchObject([
      near({ mean_error: -2, wql: 0.5 }),
    ]);
  });

  test("refuse what would make them a mean, and leave a metric of the user's with such a name alone", () => {
    const scores = score(ROWS, { metrics: METRICS });
    throwsCode(() => summarise_scores(scores.select("model", "location", "wape")), "missing_column");
    throwsCode(() => summarise_scores(scores, { fun: (values) => values[0] }), "invalid_option");
    const byPlace = summarise_scores(scores, { by: ["model", "location"], ...quiet });
    // B made no error at X, where the observation is 0.
    expect(codesOf(byPlace)).toEqual(["undefined_score"]);
    expect(codesOf(summarise_scores(byPlace, quiet))).toContain("summary_of_summaries");
    const own = score(ROWS, { metrics: { rmse: (y, x) => Math.abs(y - x) } });
    expect(byModel(summarise_scores(own), "rmse")).toEqual({ A: 3.5, B: 3 });
  });

  test("have intervals on their own scale", () => {
    const scores = score(withErrors({ A: [1, 2, 1, 2, 1, 3], B: [4, 4, 5, 4, 4, 4] }), {
      metrics: ["rmse", "se_point"],
    });
    const [root, squared] = ["rmse", "se_point"].map(
      (metric) => get_skill_intervals(scores, { metric, baseline: "B" }).objects()[0],
    );
    expect([root.lower ** 2, root.upper ** 2]).toEqual(
      [squared.lower, squared.upper].map((end) => expect.closeTo(end, 3)),
    );
  });
});

describe("scaled errors", () => {
  const seriesOf = (location, values) =>
    values.flatMap((observed, k) => (observed === null ? [] : { location, date: week(k), observed }));
  // Before the round, X changes by 1, 3 and 2, and Y by 4 and 2. The rest comes later, and must not count.
  const history = [...seriesOf("X", [0, 1, 4, 2, 500]), ...seriesOf("Y", [null, 2, 6, 4, 900, 7])];
  const metrics = ["mase", "rmsse"];
  const A = { mase: (3 / 2 + 4 / 3) / 2, rmsse: (3 / Math.sqrt(14 / 3) + 4 / Math.sqrt(10)) / 2 };
  const B = { mase: 1, rmsse: 3 / Math.sqrt(10) };

  test("divide by the changes of each series before the round", () => {
    const scores = score(ROWS, { metrics, history });
    expect(summarise_scores(scores).objects()).toMatchObject(near([A, B]));
    const skill = add_relative_skill(scores, { metric: "rmsse", baseline: "B" });
    expect(byModel(skill, "rmsse_scaled_relative_skill").A).toBeCloseTo(A.rmsse / B.rmsse, 12);
  });

  test("come from the command line, threads and the cache, which notices another history", async () => {
    const [hub, cache] = [hubOf(ROWS), scratch()()];
    for (const input of [fileOf(ROWS), hub])
      expect((await printed("score", input, `--metrics=${metrics}`, "--history", fileOf(history))).rows).toMatchObject(
        near([B, A]),
      );
    for (const factor of [1, 2]) {
      const path = fileOf(history.map((row) => ({ ...row, observed: factor * row.observed })));
      const { median } = await score_hub(hub, { metrics, history: path, cache });
      expect(byModel(summarise_scores(median), "mase").B).toBeCloseTo(1 / factor, 12);
    }
  });

  test.each([
    [
      "up to a cutoff",
      { cutoff: 3, ds: 4 },
      [
        [1, 0],
        [2, 2],
        [3, 8],
        [4, 100],
      ],
      1,
      4,
    ],
    [
      "before the first date, with no round",
      { ds: 3 },
      [
        [1, 0],
        [2, 2],
        [3, 8],
      ],
      1,
      2,
    ],
    [
      "one season apart",
      { ds: 9 },
      [
        [1, 0],
        [2, 10],
        [3, 1],
        [4, 13],
      ],
      2,
      2,
    ],
    [
      "not across a gap",
      { ds: 9 },
      [
        [1, 0],
        [2, 2],
        [5, 50],
        [6, 54],
      ],
      1,
      3,
    ],
    [
      "by calendar months",
      { ds: "2025-06-01" },
      [
        ["2025-01-31", 0],
        ["2025-02-28", 2],
        ["2025-03-31", 6],
      ],
      1,
      3,
    ],
    [
      "by working days",
      { ds: "2025-06-01" },
      [
        ["2025-01-02", 0],
        ["2025-01-03", 2],
        ["2025-01-06", 6],
      ],
      1,
      3,
    ],
  ])("take the differences %s", (_, keys, past, season, change) => {
    const options = { metrics: "mase", history: past.map(([ds, y]) => ({ ds, y })), season };
    expect(score([{ ...keys, predicted: 17, observed: 5 }], options).array("mase")[0]).toBeCloseTo(12 / change, 12);
  });

  test("take the column that the truth has, ignore a covariate, and refuse times of another kind", async () => {
    const past = [0, 2, 6, 8].map((sales, k) => ({ id: "a", date: week(k), promo: k % 2, target: 100 * k, sales }));
    const forecast = fileOf([{ id: "a", date: week(3), promo: 1, predicted: 14 }]);
    const { rows, stderr } = await printed(
      "score",
      forecast,
      "--truth",
      fileOf(past),
      "--history",
      fileOf(past),
      "--observed=sales",
      "--metrics=mase",
    );
    expect([rows[0].mase, stderr]).toEqual([
      2,
      expect.stringContaining("History: sales by date, a series for each id"),
    ]);
    const options = { metrics: "mase", history: past.map(({ date, sales }) => ({ ds: date, y: sales })) };
    expect(score([{ ds: 20250118, predicted: 9, observed: 5 }], options).array("mase")[0]).toBe(2);
    throwsCode(() => score([{ ds: 45675, predicted: 9, observed: 5 }], options), "invalid_time");
  });

  test("end an hourly past at a cutoff that is a local midnight, and count an odd step as one", async () => {
    const at = (day, hour) => `2024-01-0${day} ${String(hour).padStart(2, "0")}:00:00+09:00`;
    const past = [
      [3, 22, 0],
      [3, 23, 2],
      [4, 0, 4],
      [4, 1, 90],
      [4, 2, 300],
    ].map(([day, hour, y]) => ({ ds: at(day, hour), y }));
    const forecast = fileOf([{ ds: at(4, 2), cutoff: at(4, 0), y: 300, M: 310 }]);
    expect((await printed("score", forecast, "--history", fileOf(past), "--metrics=mase")).rows[0].mase).toBe(5);
    const uneven = [
      [0, 0],
      [7, 1],
      [14, 2],
      [15, 7],
      [22, 8],
    ].map(([ds, y]) => ({ ds, y }));
    expect(score([{ ds: 30, predicted: 9, observed: 5 }], { metrics: "mase", history: uneven }).array("mase")[0]).toBe(
      2,
    );
  });

  test("list a series that never changed or is absent, and a scale that is not the history's", () => {
    const flat = score(ROWS, { metrics, history: seriesOf("X", [1, 1, 1]), ...quiet });
    expect([...flat.array("mase")]).toEqual(new Array(4).fill(Number.NaN));
    expect(messageOf(flat, "no_history")).toMatch(/never changed/);
    const logs = score(transform_forecasts(ROWS, { offset: 1 }), { metrics, history, ...quiet });
    expect(logs.objects().map(({ mase }) => Number.isNaN(mase))).toEqual(
      logs.objects().map(({ scale }) => scale === "log"),
    );
  });

  test("refuse a history that is lacking, unused, or of one series for several", () => {
    throwsCode(() => score(ROWS, { metrics }), "missing_option");
    throwsCode(() => score(ROWS, { history }), "invalid_option");
    const lone = seriesOf("X", [0, 1]).map(({ location: _, ...row }) => row);
    throwsCode(() => score(ROWS, { metrics, history: lone }), "shared_observation");
  });
});

describe("weights and populations", () => {
  const table = (name) => [
    { location: "X", [name]: 1 },
    { location: "Y", [name]: 4 },
  ];

  test("weigh means and skill, from a table or a column", () => {
    const scores = score(ROWS, { metrics: ["ae_point", "rmse", "wape"] });
    for (const [data, weights] of [
      [scores, table("weight")],
      [scores.derive({ w: (d) => (d.location === "X" ? 1 : 4) }), "w"],
    ]) {
      expect(summarise_scores(data, { weights }).objects()[0]).toMatchObject(
        near({ ae_point: 19 / 5, rmse: Math.sqrt(73 / 5), wape: 19 / 40 }),
      );
      expect(
        byModel(add_relative_skill(data, { weights, baseline: "B" }), "ae_point_scaled_relative_skill").A,
      ).toBeCloseTo(19 / 24, 12);
    }
  });

  test("are refused where one is missing, negative, repeated, or differs between models", () => {
    const scores = score(ROWS);
    const [x, y] = table("weight");
    for (const weights of [[x], [x, { ...y, weight: -1 }], [x, y, { ...y, weight: 2 }]])
      throwsCode(() => summarise_scores(scores, { weights }), "invalid_option");
    throwsCode(() => add_relative_skill(scores, { weights: "ae_point" }), "invalid_option");
  });

  test("divide each metric by its own power, on a scale of their own", () => {
    const scores = normalise_scores(score(ROWS, { metrics: ["ae_point", "se_point", "wape"] }), table("population"));
    expect(scores.objects()[1]).toMatchObject({ scale: "per_head", ae_point: 1, se_point: 1, wape: 0.4 });
    expect(summarise_scores(scores).array("wape")[0]).toBeCloseTo(4 / 2.5, 12);
    throwsCode(() => normalise_scores(scores, table("population")), "name_clash");
    throwsCode(() => normalise_scores(score(ROWS), table("population").slice(1)), "invalid_option");
    const own = normalise_scores(score(ROWS, { metrics: { mine: (y) => y } }), table("population"), quiet);
    expect(codesOf(own)).toEqual(["unknown_unit"]);
  });

  test.each(ROUTES)("apply to %s", async (_, route) => {
    const [command, ...paths] = await route(ROWS);
    const file = scratch({ "places.csv": csvOf(table("population")) })("places.csv");
    const weighted = await printed(command, paths, "--weights", file, "--baseline=B");
    expect(weighted.rows[0]).toMatchObject(near({ ae_point: 19 / 5, ae_point_scaled_relative_skill: 19 / 24 }));
    expect(byModel((await printed(command, paths, "--per-head", file)).rows, "ae_point")).toEqual({ A: 2, B: 0.75 });
    expect((await reported(paths, "--per-head", file)).views[0].models).toEqual(["B", "A"]);
    expect((await reported(paths, "--weights", file)).views[0].board.ae_point).toBe("3.8,4.8");
  });
});

test("a metric can see the forecast's keys, and a built-in rule still serves as a function", () => {
  const scores = score(ROWS, {
    metrics: { cost: { with_keys: (keys, y, x) => (keys.location === "X" ? 10 : 1) * Math.abs(y - x) } },
  });
  expect([...scores.array("cost")]).toEqual([30, 4, 0, 6]);
  expect(score([{ quantile_level: 0.5, predicted: 1, observed: 4 }], { metrics: { own: wis } }).array("own")[0]).toBe(
    3,
  );
});

test("scores can keep the observation, which is no key", async () => {
  expect([...score(ROWS, { keep_observed: true }).array("observed")]).toEqual([0, 10, 0, 10]);
  for (const input of [fileOf(ROWS), hubOf(ROWS)]) {
    const { rows } = await printed("score", input, "--keep-observed", "--each");
    expect(rows.map(({ observed }) => observed)).toEqual([0, 10, 0, 10]);
    const saved = await savedAs("scores.csv", input, "--keep-observed", "--metrics=ae_point");
    expect(await printed("summarise", saved)).toMatchObject({ rows: [{ ae_point: 3 }, { ae_point: 3.5 }], codes: [] });
  }
});
