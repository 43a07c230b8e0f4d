// Ordinary steps that could give a wrong ranking with no sign of it.
import {
  add_relative_skill,
  filter_scores,
  get_problems,
  get_skill_intervals,
  impute_missing_scores,
  join_observations,
  normalise_scores,
  parse_csv,
  score,
  select_forecasts,
  summarise_scores,
  transform_forecasts,
} from "@forescore/core";
import { not } from "arquero";
import { describe, expect, test } from "vitest";
import { forescore, scratch } from "#support/cli";
import { quiet } from "#support/forecasts";
import { printedRows } from "#support/outputs";

const codes = (table) => Array.from(get_problems(table).array("problem"));
const day = (k) => new Date(Date.UTC(2025, 0, 4 + k)).toISOString().slice(0, 10);
const POINTS = "model,location,predicted,observed\na,big,1100,1000\na,small,11,10\nb,big,1050,1000\nb,small,20,10\n";
const scores = () => score(parse_csv(POINTS), { metrics: "ae_point" });

describe("a join lists", () => {
  const joined = (forecasts, truth) => codes(join_observations(forecasts, truth, quiet));

  test.each(["type", "category", "label", "level", "team", "source"])("a key %s that the observations lack", (key) => {
    const forecasts = ["cases", "deaths"].map((value) => ({
      model: "a",
      [key]: value,
      month: "2025-01",
      predicted: 5,
    }));
    expect(joined(forecasts, [{ month: "2025-01", value: 7 }])).toEqual(["shared_observation"]);
  });

  test("nothing where such a column tells the rows of one forecast apart", () => {
    const rows = (key, values) =>
      values.map((value) => ({ model: "a", [key]: value, month: "2025-01", predicted: 0.5 }));
    expect(joined(rows("category", ["low", "high"]), [{ month: "2025-01", value: "low" }])).toEqual([]);
    expect(joined(rows("level", [0.1, 0.9]), [{ month: "2025-01", value: 7 }])).toEqual([]);
    expect(joined(rows("type", ["point", "quantile"]), [{ month: "2025-01", value: 7 }])).toEqual([]);
  });

  test.each([[["Jan 2024", "Feb 2024", "Mar 2024"]], [["March", "April", "May"]]])(
    "the month of issue, in %j",
    (months) => {
      const forecasts = [0, 1].map((k) => ({
        model: "a",
        month: months[k],
        target_month: months[k + 1],
        predicted: 5,
      }));
      expect(
        joined(
          forecasts,
          months.map((month, value) => ({ month, value })),
        ),
      ).toEqual(["joined_by_round"]);
    },
  );

  test("hourly observations of daily forecasts, and daily ones of monthly forecasts", () => {
    const forecasts = (dates) => dates.map((ds) => ({ model: "a", ds, predicted: 5 }));
    const truth = (dates) => dates.map((ds) => ({ ds, value: 1 }));
    const hours = [0, 1].flatMap((k) => [day(k), `${day(k)}T01:00:00.000Z`]);
    const days = Array.from({ length: 70 }, (_, k) => day(k));
    expect(joined(forecasts([day(0), day(1)]), truth(hours))).toEqual(["finer_observations"]);
    expect(joined(forecasts(["2025-02-01", "2025-03-01"]), truth(days))).toEqual(["finer_observations"]);
    expect(joined(forecasts(hours), truth(hours))).toEqual([]);
    expect(joined(forecasts([day(0), day(7)]), truth(days))).toEqual([]);
  });
});

test("a derived score is not called per head in silence", () => {
  const population = [
    { location: "big", population: 1000 },
    { location: "small", population: 10 },
  ];
  expect(codes(normalise_scores(scores().derive({ cost: "2 * d.ae_point" }), population, quiet))).toEqual([
    "unknown_unit",
  ]);
  expect(codes(normalise_scores(scores().derive({ size: "d.location === 'big' ? 2 : 1" }), population))).toEqual([]);
});

test("a summary and its skill must both be weighted, or neither", () => {
  const weights = [
    { location: "big", weight: 1 },
    { location: "small", weight: 100 },
  ];
  const listed = (ofSkill, ofSummary) =>
    codes(summarise_scores(add_relative_skill(scores(), ofSkill), { ...ofSummary, ...quiet }));
  expect(listed({}, { weights })).toEqual(["misweighted_skill"]);
  expect(listed({ weights }, {})).toEqual(["misweighted_skill"]);
  expect(listed({ weights }, { weights })).toEqual([]);
});

test("observations that replace transformed ones are listed", () => {
  const logs = transform_forecasts(parse_csv(POINTS));
  const revised = parse_csv("location,observed\nbig,1001\nsmall,10\n");
  for (const table of [logs.select(not("observed")).join(revised), logs.derive({ observed: "10" })])
    expect(codes(score(table, { metrics: "ae_point", ...quiet }))).toContain("transformed_forecasts");
});

test("two target dates for one round and horizon are named", () => {
  const rows = [
    ["a", 7],
    ["b", 0],
  ].flatMap(([model, days]) =>
    [0, 7].map((k) => ({
      model,
      reference_date: day(k),
      horizon: 1,
      target_end_date: day(k + (k ? 7 : days)),
      wis: 1,
    })),
  );
  const [problem] = get_problems(add_relative_skill(rows, quiet)).objects();
  expect(problem.problem).toBe("wrong_target_date");
  expect(problem.message).toContain('2025-01-04 for "b" and 2025-01-11 for "a"');
});

test("the horizon comes from any later date, or is said to be unknown", () => {
  const intervals = (keysOf, options) => {
    const rows = ["a", "b"].flatMap((model, m) =>
      Array.from({ length: 30 }, (_, t) => ({
        model,
        forecast_date: day(7 * t),
        ...keysOf(t),
        wis: 2 + Math.sin(t / 3 + m),
      })),
    );
    return get_skill_intervals(rows, { baseline: "b", ...quiet, ...options });
  };
  const stated = intervals(() => ({}), { horizon: 9 }).array("lower");
  expect(intervals((t) => ({ valid_time: day(7 * t + 56) })).array("lower")).toEqual(stated);
  expect(codes(intervals(() => ({ lead_time: 8 })))).toEqual(["unknown_horizon"]);
  expect(codes(intervals(() => ({ lead_time: 8 }), { horizon: 9 }))).toEqual([]);
});

test("the last rounds of scores are those of their forecasts", () => {
  const rows = [0, 7, 14].map((k) => ({
    model: "a",
    forecast_date: day(k),
    predicted: 2.5,
    observed: k < 14 ? 3.5 : null,
  }));
  expect(select_forecasts(score(rows, quiet), { last: 2 }).array("forecast_date")).toEqual([day(7)]);
});

test("a round that is submitted a day early is said to be unpaired, and daily rounds are not", () => {
  const listed = (daysOf) =>
    codes(
      add_relative_skill(
        Object.entries(daysOf).flatMap(([model, days]) => days.map((k) => ({ model, forecast_date: day(k), wis: 1 }))),
        quiet,
      ),
    );
  expect(listed({ a: [0, 7, 14, 21], b: [0, 6, 14, 21] })).toEqual(["unpaired_forecasts"]);
  expect(listed({ a: [0, 7, 14, 21], b: [0, 6, 7, 14, 21, 28] })).toEqual([]);
  expect(listed({ a: [0, 1, 2, 4], b: [0, 1, 3, 4] })).toEqual([]);
});

test("weeks and quarters that get one day or month are listed", () => {
  const joined = (forecasts, dates) =>
    codes(
      join_observations(
        forecasts.map((row) => ({ ...row, predicted: 1 })),
        dates.map((target_date) => ({ target_date, value: 1 })),
        quiet,
      ),
    );
  const days = Array.from({ length: 40 }, (_, k) => day(k));
  const ahead = (horizonOf) =>
    [1, 2, 3].map((k) => ({ forecast_date: day(2), horizon: horizonOf(k), target_date: day(7 * k) }));
  expect(
    joined(
      ahead((k) => k),
      days,
    ),
  ).toEqual(["finer_observations"]);
  expect(
    joined(
      ahead((k) => 7 * k - 2),
      days,
    ),
  ).toEqual([]);
  const months = Array.from({ length: 9 }, (_, k) => `2024-0${k + 1}-01`);
  expect(
    joined(
      [months[0], months[3]].map((target_date) => ({ target_date })),
      months,
    ),
  ).toEqual(["finer_observations"]);
});

test("scores that mean different things are not combined in silence", () => {
  const binary = score([{ model: "a", predicted: 0.7, observed: true }]);
  const labels = score(
    [
      ["yes", 0.7],
      ["no", 0.3],
    ].map(([predicted_label, predicted]) => ({ model: "b", predicted_label, predicted, observed: "yes" })),
    { metrics: "brier_score" },
  );
  expect(codes(binary.concat(labels))).toEqual(["different_definitions"]);
  const logs = score(transform_forecasts(parse_csv(POINTS)), { metrics: "ae_point" })
    .filter("d.scale === 'log'")
    .select(not("scale"));
  expect([...new Set(logs.concat(scores()).array("scale"))]).toEqual(["log", "natural"]);
  expect(
    scores()
      .concat(scores().rename({ model: "model_id" }))
      .array("model"),
  ).toEqual([..."aabbaabb"]);
  const saved = ["quantile", "sample"].map((output_type) => ({ model: "a", output_type, ae_median: 1 }));
  expect(codes(summarise_scores(saved, quiet))).toEqual(["mixed_output_types"]);
});

test("the terms of an RMSE and the errors of a proportion are not taken for what they are not", () => {
  expect(codes(score(parse_csv(POINTS), { metrics: "rmse" }).derive({ thousands: "d.rmse / 1000" }))).toEqual([
    "derived_from_terms",
  ]);
  const rows = [
    ["count", 30],
    ["share", 0.01],
  ].map(([target, wis]) => ({ model: "a", target, location: "x", wis }));
  const { problem, target } = get_problems(normalise_scores(rows, [{ location: "x", population: 1e6 }], quiet)).object(
    0,
  );
  expect([problem, target]).toEqual(["already_per_head", "share"]);
});

describe("where models submit on different days", () => {
  const rows = [0, 7, 14].flatMap((k) => [
    { model: "a", forecast_date: day(k - 1), target_end_date: day(k + 5), observed: 80, predicted: 82 },
    { model: "b", forecast_date: day(k ? k : -1), target_end_date: day(k + 5), observed: k ? 100 : 80, predicted: 105 },
  ]);

  test("filling or dropping the seeming gaps is listed", () => {
    expect(codes(filter_scores(score(rows), quiet))).toEqual(["unpaired_forecasts"]);
    expect(codes(impute_missing_scores(score(rows), { strategy: "worst", ...quiet }))).toContain("unpaired_forecasts");
  });

  test("their different observations are listed once the round is dropped", () => {
    expect(codes(add_relative_skill(score(rows).select(not("forecast_date")), quiet))).toEqual([
      "different_observations",
    ]);
  });
});

test("a join by the week alone does not pass for one of another year", () => {
  const forecasts = [{ model: "a", target_end_date: "2025-01-18", epiweek: 3, predicted: 1 }];
  const joined = (year) => codes(join_observations(forecasts, [{ year, epiweek: 3, observed: 2 }], quiet));
  expect([joined(2024), joined(2025)]).toEqual([["key_mismatch"], []]);
});

test("concat says when it drops a key, or mixes seasons", () => {
  const others = parse_csv(POINTS).derive({ model: "d.model + '2'" });
  const joined = (extra) => codes(scores().concat(score(others.derive(extra), { metrics: "ae_point" })));
  expect([joined({ horizon: "4" }), joined({ name: "d.location + '!'" })]).toEqual([["dropped_key"], []]);
  const history = [1, 3, 4, 8].map((observed, k) => ({ target_date: day(k), observed }));
  const scaled = (model, season) =>
    score([{ model, target_date: day(4), observed: 9, predicted: 7.5 }], { metrics: "mase", history, season });
  expect(codes(scaled("a", 1).concat(scaled("b", 2)))).toEqual(["different_definitions"]);
});

test("a model that is compared on nothing changes no other's skill or interval", () => {
  const rows = ["a", "b"].flatMap((model, m) =>
    Array.from({ length: 12 }, (_, t) => ({
      model,
      place: "x",
      forecast_date: day(7 * t),
      target_date: day(7 * t + 12),
      wis: 2 + m + Math.sin(t + m),
    })),
  );
  const found = (table, options) =>
    get_skill_intervals(table, { baseline: "b", ...quiet, ...options })
      .objects()
      .find(({ model }) => model === "a");
  const early = rows.slice(0, 12).map((row, t) => ({ ...row, model: "c", forecast_date: day(7 * t - 1) }));
  expect(found([...rows, ...early])).toMatchObject(found(rows));
  const weightless = [...rows, ...early.map((row, t) => ({ ...row, forecast_date: day(7 * t) }))].map((row) => ({
    ...row,
    place: "y",
  }));
  const weights = [
    { place: "x", weight: 1 },
    { place: "y", weight: 0 },
  ];
  expect(found([...rows, ...weightless], { weights }).wis_relative_skill).toBeCloseTo(
    found(rows).wis_relative_skill,
    12,
  );
});

describe("the command line", () => {
  const table = (places) =>
    `model,location,date,predicted,observed\n${places.flatMap((place) => [1, 2].map((k) => `a,${place},${day(k)},2.5,${place.length}\n`)).join("")}`;
  const count = async (...args) => (await printedRows("score", ...args))[0].count;

  test("does not merge scales with different offsets in silence", async () => {
    const at = scratch({ "f.csv": POINTS });
    for (const [model, offset] of [
      ["a", "1"],
      ["b", "50"],
    ])
      await forescore([
        "score",
        at("f.csv"),
        "--model",
        model,
        "--transform",
        "log",
        "--offset",
        offset,
        "--out",
        at(model),
      ]);
    const { status, stderr } = await forescore(["summarise", at("a"), at("b"), "--strict"]);
    expect([status, stderr]).toEqual([1, expect.stringContaining("different_scales")]);
  });

  test("merges runs whose observations differ only by a further place", async () => {
    const truth = "location,target_date,observed\nx,2025-01-04,10\n";
    const forecasts = (model) => `model,location,target_date,predicted\n${model},x,2025-01-04,2.5\n`;
    const at = scratch({
      "a.csv": forecasts("a"),
      "b.csv": forecasts("b"),
      "ta.csv": truth,
      "tb.csv": `${truth}y,2025-01-04,10\n`,
    });
    for (const model of "ab")
      await forescore(["score", at(`${model}.csv`), "--truth", at(`t${model}.csv`), "--out", at(model)]);
    expect((await forescore(["summarise", at("a"), at("b"), "--strict"])).status).toBe(0);
  });

  test("uses every file of exclusions, in which NA is a place", async () => {
    const at = scratch({
      "f.csv": table(["NA", "ZA", "DE"]),
      "x.csv": `location,date\nNA,${day(1)}\n`,
      "y.csv": "location\nDE\n",
    });
    expect(await count(at("f.csv"), "--exclude", at("x.csv"), "--exclude", at("y.csv"))).toBe(3);
  });

  test("selects a value with a comma", async () => {
    const at = scratch({ "f.csv": table(['"Korea, Republic of"', "DE", "FR"]) });
    expect(await count(at("f.csv"), "--where", 'location!="Korea, Republic of",DE')).toBe(2);
  });

  test("warns when one value replaces another", async () => {
    const at = scratch({ "f.csv": POINTS });
    const { stderr } = await forescore([
      "score",
      at("f.csv"),
      "--transform",
      "log",
      "--transform",
      "sqrt",
      "--model",
      "a",
      "--model",
      "b",
    ]);
    expect(stderr.match(/takes one value.*/g)).toEqual(['takes one value, so "sqrt" replaces "log".']);
  });
});
