import { existsSync, readFileSync } from "node:fs";
import { get_model_importance } from "@forescore/core";
import { get_hub_importance, read_hub, read_table, write_ensemble } from "@forescore/core/node/index";
import { describe, expect, test } from "vitest";
import { COLUMNS, checkedHub, codesOf, group, lines } from "#support/checked-hub";
import { forescore } from "#support/cli";
import { expectClose } from "#support/close";
import { csv, HEADER, quantileLines, ROUNDS, smallHub, submission } from "#support/hub";
import { shared, sharedTest } from "#support/needs";

const OWN = submission("hub-ens", "2025-01-04");
const quantiles = ([lower, median, upper], options) =>
  lines("quantile", { 0.25: lower, 0.5: median, 0.75: upper }, options);
const file = (model, ...rows) => ({ [submission(model, "2025-01-04")]: csv(COLUMNS, ...rows) });
const metadata = (model, text = "designated_model: true\n") => ({ [`model-metadata/${model}.yml`]: text });

/** Two designated models, and one that is not. The hub asks for whole quantiles, and has no observations. */
const hubWith = (files, edit) =>
  checkedHub(
    {
      ...file("a-m", quantiles([1, 2, 3])),
      ...file("b-m", quantiles([3, 6, 9])),
      ...file("c-m", quantiles([50, 61, 70])),
      ...metadata("a-m"),
      ...metadata("b-m"),
      ...metadata("c-m", "designated_model: false\n"),
      ...metadata("hub-ens", "ensemble_of_hub_models: true\n"),
      ...files,
    },
    edit,
  );
const run = (hub, ...flags) => forescore(["ensemble", hub(), "--name", "hub-ens", ...flags]);
const written = async (path, output = "quantile") =>
  (await read_table(path)).objects().filter((row) => row.output_type === output && row.horizon === 1);
const values = async (...args) => (await written(...args)).map(({ value }) => value);

describe("forescore ensemble", () => {
  test("writes the median of the designated models as a valid submission, and names them", async () => {
    const hub = hubWith();
    const { status, stdout, stderr } = await run(hub);
    expect([status, stderr]).toEqual([0, ""]);
    expect(stdout).toMatch(/median of 2 designated models for 2025-01-04.*a-m +1 +2\nb-m +1 +2\n\nWrote 2 forecasts/s);
    expect(readFileSync(hub(OWN), "utf8")).toBe(csv(COLUMNS, quantiles([2, 4, 6])));
    expect(await codesOf(hub(OWN))).toEqual([]);
  });

  test("takes members and weights from a file, and writes fractions only once they are rounded outward", async () => {
    const hub = hubWith({ "weights.csv": "model_id,weight\na-m,3\nc-m,1\n" });
    const flags = ["--weights", hub("weights.csv"), "--method", "mean"];
    const refused = await run(hub, ...flags);
    expect([refused.status, existsSync(hub(OWN))]).toEqual([1, false]);
    expect(refused.stderr).toMatch(/would break the hub's rules.*13\.25.*--round-outward/s);
    expect((await run(hub, ...flags, "--round-outward")).stdout).toMatch(/2 named models.*a-m +3 +2\nc-m +1 +2/s);
    expect(await values(hub(OWN))).toEqual([13, 17, 20]);
  });

  test("rounds no proportion unless it is named", async () => {
    const shares = (model) => file(model, quantiles([1.5, 2.5, 3.5]), quantiles([0.1, 0.2, 0.3], { target: "p" }));
    const hub = hubWith({ ...shares("a-m"), ...shares("b-m") }, (round) => {
      round.model_tasks.push(group("p"));
      round.model_tasks[1].output_type.quantile.value.type = "double";
    });
    expect((await run(hub, "--round-outward")).stderr).toMatch(/No quantile of "p" is above 1/);
    expect((await run(hub, "--round-outward", "y")).stderr).toMatch(/no target "y"/);
    await run(hub, "--round-outward", "x");
    expect(await values(hub(OWN))).toEqual([1, 3, 4, 0.1, 0.2, 0.3]);
  });

  test("never takes the ensemble itself as a member, and says when another ensemble is one", async () => {
    const itself = metadata("hub-ens", "designated_model: true\nensemble_of_hub_models: true\n");
    const hub = hubWith({ ...file("hub-ens", quantiles([90, 90, 90])), ...itself });
    expect((await run(hub)).stderr).toMatch(/is there already.*--overwrite/);
    expect((await run(hub, "--overwrite")).stderr).toMatch(/"hub-ens" is designated, but it is the ensemble itself/);
    expect(await values(hub(OWN))).toEqual([2, 4, 6]);
    expect((await run(hub, "--model", "a-m,hub-ens")).stderr).toMatch(/both the ensemble and one of its members/);
    const other = await forescore(["ensemble", hub(), "--name", "my-own"]);
    expect(other.stderr).toMatch(/ensemble_as_member.*"hub-ens".*missing_metadata/s);
  });

  test("uses a model only for its designated targets", async () => {
    const hub = hubWith(metadata("c-m", "designated_model: true\ndesignated_targets: [other]\n"));
    expect((await run(hub)).stdout).not.toContain("c-m");
    expect(await values(hub(OWN))).toEqual([2, 4, 6]);
  });

  test.each(["csv", "parquet"])("pools every output type into a valid %s file", async (format) => {
    const all = (model, k) =>
      file(
        model,
        quantiles([k, k, k]),
        lines("mean", { NA: k }),
        lines("cdf", { 1: 0, 2: k / 8, 10: 1 }),
        lines("pmf", { a: k / 8, b: 1 - k / 8 }),
        [1, 2].flatMap((horizon) =>
          lines("sample", { s1: 100 * horizon + k, s2: 100 * horizon + k + 1 }, { horizons: [horizon] }),
        ),
      );
    const hub = hubWith({
      ...all("a-m", 1),
      ...all("b-m", 5),
      "hub-config/admin.json": JSON.stringify({ file_format: [format] }),
    });
    expect((await run(hub, "--method", "linear_pool")).status).toBe(0);
    const path = hub(OWN.replace("csv", format));
    expect(await codesOf(path)).toEqual([]);
    expect(await values(path)).toEqual([1, 1, 5]);
    expect(await values(path, "mean")).toEqual([3]);
    expect(await values(path, "cdf")).toEqual([0, 3 / 8, 1]);
    expect(await values(path, "pmf")).toEqual([3 / 8, 5 / 8]);
    const draws = (await read_table(path)).objects().filter((row) => row.output_type === "sample");
    const trajectories = new Set(draws.map((row) => `${row.output_type_id} ${row.value % 100}`));
    expect([draws.length, trajectories.size]).toEqual([6, 3]);
    expect((await run(hub, "--overwrite")).stderr).toMatch(/output_left_out.*"sample"/s);
  });

  test("lists what it leaves out by file and line, and with --strict writes nothing", async () => {
    const stray = quantiles([1, 2, 3], { location: "B" }).map((line) => line.replace("2025-01-04", "2025-01-11"));
    const hub = hubWith({
      ...file("c-m", quantiles([9, 8, 7], { horizons: [1] }), quantiles([1, 2, 3], { location: "Z" }), stray),
      [submission("d-m", "2025-01-11")]: csv(COLUMNS, stray),
    });
    const options = { name: "hub-ens", round: "2025-01-04", models: ["a-m", "b-m", "c-m", "d-m"] };
    const strict = await run(hub, "--model", options.models.join(), "--round", options.round, "--strict");
    expect([strict.status, existsSync(hub(OWN))]).toEqual([1, false]);
    const { members, problems, path } = await write_ensemble(hub(), { ...options, on_problem: "ignore" });
    expect([...members.array("model_id")]).toEqual(["a-m", "b-m"]);
    const own = submission("c-m", "2025-01-04");
    expect(problems.objects().map((row) => [row.problem, row.file, row.line])).toEqual([
      ["absent_member", null, null],
      ["wrong_round", own, null],
      ...[2, 5, 8].map((line) => ["member_left_out", own, line]),
    ]);
    expect(await values(path)).toEqual([2, 4, 6]);
  });

  test.each([
    [["--name", "ensemble"], /--name is "ensemble".*<team>-<model>/],
    [["--model", "a-m,x-m"], /no model "x-m"/],
    [["--round", "2025-01-11"], /No member has a file for the round "2025-01-11"/],
    [["--output-type", "sample"], /not defined for the output type "sample"/],
    [["--target", "y"], /no target "y"/],
    [["--out", "ensemble.json"], /ends in \.csv or \.parquet/],
    [["--truth", "truth.csv"], /unknown option/],
  ])("refuses %j", async (flags, message) => {
    const hub = hubWith();
    const { status, stderr } = await run(hub, ...flags);
    expect(stderr).toMatch(message);
    expect([status > 0, existsSync(hub(OWN))]).toEqual([true, false]);
  });

  test("keeps a member's file, and refuses a designation that it cannot read", async () => {
    const hub = hubWith();
    expect((await run(hub, "--overwrite", "--out", hub(submission("a-m", "2025-01-04")))).stderr).toMatch(
      /file of a member/,
    );
    const vague = hubWith(metadata("c-m", "designated_model: maybe\n"));
    expect((await run(vague)).stderr).toMatch(/c-m\.yml, line 1: "designated_model" is "maybe"/);
  });
});

describe("get_hub_importance", () => {
  test("measures the designated models, round by round", async () => {
    const hub = smallHub({
      ...metadata("t-a"),
      ...metadata("t-b"),
      [submission("t-c", ROUNDS[0])]: csv(HEADER, quantileLines(ROUNDS[0], "06")),
    });
    const { quantile, problems } = await get_hub_importance(hub());
    // The members have WIS 5 and 35 / 3, and their mean, with quartiles 5, 15 and 25, has 20 / 3.
    expect(quantile.objects()).toMatchObject(
      ["t-a", "t-b"].map((model_id) => ({ model_id, target: "hosp", count: 2 })),
    );
    for (const [k, value] of [5, -5 / 3].entries()) expectClose(quantile.get("importance", k), value);
    expect(problems.numRows()).toBe(0);
    await expect(get_hub_importance(smallHub()())).rejects.toThrow(/Name the members with the option "models"/);
  });

  sharedTest("gives what get_model_importance gives for the whole table", async () => {
    const [hub, options] = [
      shared("data/hubs/example-hub"),
      { output_types: ["quantile", "pmf", "cdf", "mean"], on_problem: "ignore" },
    ];
    const tables = await read_hub(hub, options);
    const models = [...new Set(tables.quantile.array("model_id"))];
    const result = await get_hub_importance(hub, { ...options, models, method: "shapley" });
    for (const output of options.output_types) {
      const expected = get_model_importance(tables[output], {
        method: "shapley",
        by: "target",
        on_problem: "ignore",
      }).objects();
      expect(result[output].objects()).toEqual(
        expected.map((row) => ({ ...row, importance: expect.closeTo(row.importance, 9) })),
      );
    }
  });
});
