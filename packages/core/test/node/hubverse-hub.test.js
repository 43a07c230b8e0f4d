import { join_observations, parse_csv, score } from "@forescore/core";
import { read_hub, score_hub, write_table } from "@forescore/core/node/index";
import { describe, expect, test } from "vitest";
import { expectClose } from "#support/close";
import { quiet } from "#support/forecasts";
import { csv, HEADER, QUANTILES, quantileLines, ROUNDS, smallHub, submission, task, tasksJson } from "#support/hub";

const [FIRST, SECOND] = ROUNDS;
const wisOnly = { metrics: "wis", ...quiet };
const listed = ({ problems }) => problems.objects().map(({ problem, file, line }) => [problem, file, line]);

describe("faults cost nothing else", () => {
  const path = submission("t-c", FIRST);
  const sound = quantileLines(FIRST, "US");

  test.each([
    ["unreadable_file", 3, [sound[0], "cut,short"], 4],
    ["not_numeric", 6, [...sound, ...quantileLines(FIRST, "06", [1, "soon", 3])], 5],
    ["duplicate_forecast", 8, [...sound, ...quantileLines(FIRST, "06"), quantileLines(FIRST, "06")[0]], 5],
    ["unknown_output_type", 5, [...sound, `${FIRST},hosp,0,06,quantil,0.5,1`], 5],
  ])("%s is listed with its path and line", async (code, line, lines, scored) => {
    const hub = smallHub({ [path]: csv(HEADER, lines) })();
    const scores = await score_hub(hub, wisOnly);
    expect([listed(scores), scores.quantile.numRows()]).toEqual([[[code, path, line]], scored]);
    const forecasts = await read_hub(hub, quiet);
    expect([listed(forecasts), forecasts.quantile.numRows()]).toEqual([[[code, path, line]], 3 * scored]);
  });

  test("a stray copy of a file does not count twice", async () => {
    const copy = `model-output/t-a/${FIRST}-t-a (1).csv`;
    const hub = smallHub({
      [copy]: csv(HEADER, quantileLines(FIRST, "06", [1, 2, 3])),
      "model-output/README.md": "",
    })();
    const expected = [
      ["misnamed_file", copy, null],
      ["duplicate_forecast", copy, 2],
    ];
    const scores = await score_hub(hub, { models: "t-a", ...wisOnly });
    expect([listed(scores), [...scores.quantile.column("wis")]]).toEqual([expected, [5, 5]]);
    expect(listed(await read_hub(hub, quiet))).toEqual(expected);
  });

  test("level sets that differ between files are listed once", async () => {
    const { problems } = await score_hub(smallHub({ [path]: csv(HEADER, sound[1]) })(), wisOnly);
    expect(problems.objects()).toMatchObject([{ problem: "different_levels", target: "hosp" }]);
  });
});

describe("options", () => {
  test("select models and rounds, and refuse names that select nothing", async () => {
    const hub = smallHub()();
    const { quantile } = await score_hub(hub, { models: ["t-b"], from: SECOND, ...wisOnly });
    expect(quantile.objects()).toEqual([
      { model_id: "t-b", reference_date: SECOND, target: "hosp", horizon: 0, location: "06", wis: 35 / 3 },
    ]);
    await expect(score_hub(hub, { models: "t-z" })).rejects.toThrow(/no model "t-z".*"t-a"/);
    await expect(score_hub(hub, { targets: "hosps" })).rejects.toThrow(/no target "hosps".*"hosp"/);
    await expect(score_hub(hub, { metrics: "wiss" })).rejects.toThrow(/"wiss"/);
    await expect(score_hub(hub, { to: "2020-01-01" })).rejects.toThrow(/rounds run from/);
  });

  test("a transform adds a scale", async () => {
    const { quantile } = await score_hub(smallHub()(), {
      models: "t-a",
      to: FIRST,
      transform: "log",
      metrics: "ae_median",
    });
    expect(quantile.array("scale")).toEqual(["natural", "log"]);
    expectClose(quantile.get("ae_median", 1), Math.log(26 / 21));
  });

  test("progress is reported, and a signal stops the run", async () => {
    const seen = [];
    await score_hub(smallHub()(), { ...wisOnly, on_progress: ({ done, total }) => seen.push(`${done}/${total}`) });
    expect(seen).toEqual(["1/4", "2/4", "3/4", "4/4"]);
    const stopper = new AbortController();
    await expect(
      score_hub(smallHub()(), { signal: stopper.signal, on_progress: () => stopper.abort(new Error("enough")) }),
    ).rejects.toThrow("enough");
  });

  test("a round with an id of its own becomes a key", async () => {
    const hub = smallHub({
      "hub-config/tasks.json": tasksJson([task("hosp", QUANTILES)], { round_id_from_variable: false, round_id: FIRST }),
    });
    expect((await score_hub(hub(), { models: "t-a", ...wisOnly })).quantile.array("round_id")).toEqual(ROUNDS);
  });
});

describe("observations", () => {
  const errors = async (hub, options) => [
    ...(await score_hub(hub, { models: "t-a", metrics: "ae_median", ...quiet, ...options })).quantile.column(
      "ae_median",
    ),
  ];

  test("a partitioned time series gives each unit its latest version up to as_of", async () => {
    const hub = smallHub({ "target-data/oracle-output.csv": undefined });
    const version = (date, values) =>
      write_table(
        values
          .map((observation, i) => ({ reference_date: ROUNDS[i], target: "hosp", location: "06", observation }))
          .filter((row) => row.observation),
        hub(`target-data/time-series/as_of=${date}/part-0.parquet`),
      );
    await Promise.all([
      version("2025-01-15", [21, 22]),
      version("2025-01-22", [null, 23]),
      version("2025-01-29", [24, null]),
    ]);
    expect(await errors(hub())).toEqual([4, 3]);
    expect(await errors(hub(), { as_of: "2025-01-22" })).toEqual([1, 3]);
  });

  test("lost leading zeros are named, with a key from each side", async () => {
    const truth = [{ reference_date: FIRST, target: "hosp", location: 6, value: 1 }];
    const { problems } = await score_hub(smallHub()(), { truth, ...quiet });
    expect(problems.objects().at(-1)).toMatchObject({
      problem: "key_mismatch",
      message: expect.stringMatching(/"location".*"06".*"6".*zeros/),
    });
  });

  test("observations that name no target are not given to two", async () => {
    const other = quantileLines(FIRST, "06").map((line) => line.replace("hosp", "deaths"));
    const hub = smallHub({ [submission("t-c", FIRST)]: csv(HEADER, other) })();
    const truth = [{ reference_date: FIRST, location: "06", value: 27 }];
    await expect(score_hub(hub, { truth })).rejects.toThrow(/no column "target"/);
    expect(await errors(hub, { truth, targets: "hosp" })).toEqual([7]);
  });

  test("a hub with none says so", async () => {
    await expect(score_hub(smallHub({ "target-data/oracle-output.csv": undefined })())).rejects.toThrow(/"truth"/);
  });
});

describe("output types", () => {
  const line = (target, type, id, value, horizon = 0) => `${FIRST},${target},${horizon},06,${type},${id},${value}`;
  const files = {
    "hub-config/tasks.json": tasksJson([
      task("trend", { pmf: { output_type_id: { required: ["down", "flat", "up"] } } }, "ordinal"),
      task("strain", { pmf: { output_type_id: { required: ["x", "y"] } } }, "nominal"),
      task("rate", { cdf: { output_type_id: { required: [1, 2, 4] } } }),
      task("peak", { cdf: { output_type_id: { required: ["EW202501", "EW202502"] } } }),
      task("hosp", { sample: { output_type_id_params: { compound_taskid_set: ["location"] } } }),
    ]),
    "target-data/oracle-output.csv": csv(
      "target,horizon,location,output_type,output_type_id,oracle_value",
      [
        "trend,0,06,pmf,down,1",
        "trend,0,06,pmf,up,0",
        "strain,0,06,pmf,y,1",
        "rate,0,06,cdf,1,0",
        "rate,0,06,cdf,2.0,1",
        "rate,0,06,cdf,4,1",
      ],
      ["peak,0,06,cdf,EW202501,0", "peak,0,06,cdf,EW202502,0", "hosp,0,06,quantile,NA,0", "hosp,1,06,quantile,NA,0"],
    ),
    [submission("t-c", FIRST)]: csv(
      HEADER,
      [line("trend", "pmf", "up", 0.1), line("trend", "pmf", "down", 0.6), line("trend", "pmf", "flat", 0.3)],
      [line("strain", "pmf", "x", 0.75), line("strain", "pmf", "y", 0.25)],
      [line("rate", "cdf", 1, 0.2), line("rate", "cdf", 2, 0.5), line("rate", "cdf", 4, 0.9)],
      [line("peak", "cdf", "EW202501", 0.1), line("peak", "cdf", "EW202502", 0.3)],
      [
        line("hosp", "sample", "01", 0),
        line("hosp", "sample", "1", 10),
        line("hosp", "sample", "1", 10, 1),
        line("hosp", "sample", "01", 0, 1),
      ],
      [line("hosp", "sample", "01", 7, -1), line("hosp", "sample", "1", 8, -1)],
    ),
  };
  const expectValues = (table, name, expected) => {
    expect(table.numRows()).toBe(expected.length);
    for (const [row, value] of expected.entries()) expectClose(table.get(name, row), value, name);
  };

  test("ordinal and nominal targets, numeric and text thresholds, and joint draws share a hub", async () => {
    const hub = smallHub(files)();
    const options = { models: "t-c", ...quiet };
    const [direct, read] = [await score_hub(hub, options), await read_hub(hub, options)];
    for (const { pmf, cdf, joint } of [
      direct,
      Object.fromEntries(["pmf", "cdf", "joint"].map((name) => [name, score(read[name], quiet)])),
    ]) {
      expectValues(pmf, "rps", [0.17, Number.NaN]);
      expectValues(pmf, "log_score", [-Math.log(0.6), Math.log(4)]);
      expectValues(cdf, "rps", [0.04 + 0.25 + 0.01, 0.01 + 0.09]);
      expectValues(cdf, "crps", [0.5 * 0.04 + 1.5 * 0.25 + 0.01, Number.NaN]);
      expectValues(joint, "energy_score", [Math.sqrt(200) / 4]);
      expect(joint.object(0)).toMatchObject({
        model_id: "t-c",
        reference_date: FIRST,
        target: "hosp",
        location: "06",
        dimensions: 2,
      });
    }
    expect(direct.problems.array("problem")).toContain("partly_observed");
  });

  test("a threshold that the oracle does not settle is not guessed", async () => {
    const hub = smallHub({
      ...files,
      [submission("t-c", FIRST)]: csv(HEADER, line("rate", "cdf", 1.5, 0.2), line("rate", "cdf", 4, 0.9)),
    });
    expect((await score_hub(hub(), { models: "t-c", ...quiet })).problems.get("problem", 0)).toBe("no_observation");
  });

  test("a table joins an oracle, and scores one output type at a time", () => {
    const joined = join_observations(
      parse_csv(files[submission("t-c", FIRST)]),
      parse_csv(files["target-data/oracle-output.csv"]),
      quiet,
    );
    expectValues(score(joined, { output_type: "pmf", ...quiet }), "log_score", [-Math.log(0.6), Math.log(4)]);
    expectValues(score(joined.filter((d) => d.target === "rate")), "rps", [0.3]);
    expect(() => score(joined)).toThrow(/"output_type"/);
  });
});
