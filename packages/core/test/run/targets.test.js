import { score, summarise_scores } from "@forescore/core";
import { read_hub, score_hub, write_table } from "@forescore/core/node/index";
import { expect, test } from "vitest";
import { scratch } from "#support/cli";
import { csv, folderWith, HEADER, ROUNDS, submission, task } from "#support/hub";
import { HUB_ROUTES, hubOf, near, printed, reported, savedAs, shardsOf, withErrors } from "#support/routes";

const meansBy = (rows, key, metric) => Object.fromEntries(rows.map((row) => [row[key], row[metric]]));
const twoTargets = (name) => [
  ...withErrors({ A: [100, 100] }, { [name]: "cases" }),
  ...withErrors({ A: [2, 2] }, { [name]: "deaths" }),
];

test.each(HUB_ROUTES)("the targets that a config names are ranked apart in %s", async (_, route) => {
  for (const name of ["outcome", "signal"]) {
    const [command, ...paths] = await route(twoTargets(name), { targets: [name] });
    expect(meansBy((await printed(command, paths)).rows, name, "ae_point")).toEqual({ cases: 100, deaths: 2 });
    expect((await reported(paths)).views.map(({ choice }) => choice[name])).toEqual(["cases", "deaths"]);
    expect((await printed(command, paths, "--target", "deaths")).rows).toMatchObject([{ ae_point: 2 }]);
  }
});

test("the library's scores of a hub keep its targets when they are saved", async () => {
  const hub = hubOf(twoTargets("outcome"), { targets: ["outcome"] });
  for (const scores of [(await score_hub(hub)).median, score((await read_hub(hub)).median)]) {
    const path = scratch()("scores.parquet");
    await write_table(scores, path);
    expect(meansBy((await printed("summarise", path)).rows, "outcome", "ae_point")).toEqual({ cases: 100, deaths: 2 });
  }
});

test("EFI durations are ranked apart, also in saved scores", async () => {
  const file = csv(
    "datetime,site_id,variable,duration,parameter,prediction",
    "2023-05-02,BARC,nee,P1D,1,103",
    "2023-05-02,BARC,nee,PT30M,1,7",
  );
  const path = folderWith({
    "terrestrial-2023-05-01-a.csv": file,
    "terrestrial-2023-05-01-b.csv": file,
    "targets.csv": csv(
      "datetime,site_id,variable,duration,observation",
      "2023-05-02,BARC,nee,P1D,3",
      "2023-05-02,BARC,nee,PT30M,5",
    ),
  });
  const input = [path(), "--truth", path("targets.csv")];
  const commands = [
    ["score", ...input],
    ["summarise", ...(await shardsOf(input))],
  ];
  for (const name of ["folder", "scores.parquet", "scores.csv"])
    commands.push(["summarise", await savedAs(name, input)]);
  for (const command of commands)
    expect(meansBy((await printed(command)).rows, "duration", "crps")).toEqual({ P1D: 100, PT30M: 2 });
});

test("each round's forecasts are scored on that round's labels", async () => {
  const rounds = [
    ["low", "high"],
    ["low", "mid", "high"],
  ].map((required, k) => {
    const own = task("trend", { pmf: { output_type_id: { required } } }, "ordinal");
    own.task_ids.reference_date.optional = [ROUNDS[k]];
    return { round_id_from_variable: true, round_id: "reference_date", model_tasks: [own] };
  });
  const lines = (round, probabilities) =>
    Object.entries(probabilities).map(([label, value]) => `${round},trend,0,US,pmf,${label},${value}`);
  const hub = folderWith({
    "hub-config/tasks.json": JSON.stringify({ rounds }),
    "target-data/oracle-output.csv": csv(
      HEADER.replace("value", "oracle_value"),
      ROUNDS.flatMap((round) => lines(round, { low: 0, high: 1 })),
    ),
    [submission("A", ROUNDS[0])]: csv(HEADER, lines(ROUNDS[0], { low: 0.8, high: 0.2 })),
    [submission("A", ROUNDS[1])]: csv(HEADER, lines(ROUNDS[1], { low: 0.8, mid: 0, high: 0.2 })),
  })();
  const { pmf } = await read_hub(hub);
  for (const scores of [(await score_hub(hub)).pmf, score(pmf), score(pmf.rename({ reference_date: "round" }))])
    expect([...scores.array("rps")]).toEqual(near([0.64, 1.28]));
  expect(summarise_scores(score(pmf.slice(0, 2))).get("rps", 0)).toEqual(near(0.64));
  expect((await printed("summarise", await shardsOf(hub))).rows).toMatchObject([{ rps: near(0.96) }]);
});
