import { gzipSync } from "node:zlib";
import { score_hub } from "@forescore/core/node/index";
import { describe, expect, test } from "vitest";
import { expectClose } from "#support/close";
import { quiet } from "#support/forecasts";
import { csv, folderWith } from "#support/hub";

describe("a legacy hub", () => {
  const header = "forecast_date,target,target_end_date,location,type,quantile,value";
  const point = (date, target, end, value) => `${date},${target},${end},06,point,NA,${value}`;
  // Sunday 6 June 2021 to Friday 18 June: one whole week, and one that lacks its Saturday.
  const daily = (value) =>
    csv(
      "date,location,value",
      Array.from({ length: 13 }, (_, i) => `2021-06-${String(6 + i).padStart(2, "0")},06,${value(i)}`),
    );
  const truth = {
    "data-truth/truth-Incident Deaths.csv": daily((i) => i + 1),
    "data-truth/truth-Cumulative Deaths.csv": daily((i) => 100 + i),
    "data-truth/truth-Incident Hospitalizations.csv": daily((i) => 10 * i),
  };
  const errors = ({ median }) => median.objects().map((row) => [row.target, row.horizon, row.ae_point]);

  test("sums whole weeks, takes Saturday's total, and scores daily targets by day", async () => {
    const targets = [
      ["1 wk ahead inc death", "12"],
      ["2 wk ahead inc death", "19"],
      ["1 wk ahead cum death", "12"],
      ["1 day ahead inc hosp", "08"],
      ["1 day ahead inc death", "08"],
    ];
    const lines = targets.map(([target, day]) => point("2021-06-07", target, `2021-06-${day}`, 0));
    const scores = await score_hub(
      folderWith({
        ...truth,
        "data-processed/t-a/2021-06-07-t-a.csv": csv(header, lines),
        "data-processed/t-a/metadata-t-a.txt": "",
      })(),
      quiet,
    );
    expect(errors(scores)).toEqual([
      ["inc death", 1, 28],
      ["cum death", 1, 106],
      ["inc hosp", 1, 20],
      ["daily inc death", 1, 3],
    ]);
    expect(scores.problems.objects()).toMatchObject([{ problem: "no_observation", horizon: 2, line: 3 }]);
  });

  test("keeps a model's latest file of a round, and does not sum weekly truth", async () => {
    const file = (date, value) => [
      `data-processed/t-a/${date}-t-a.csv`,
      csv(header, point(date, "1 wk ahead inc hosp", "2021-06-12", value)),
    ];
    const weekly = csv("target_end_date,location,value", "2021-06-05,06,40", "2021-06-12,06,50");
    const hub = folderWith({
      "data-truth/ECDC/truth_ECDC-Incident Hospitalizations.csv": weekly,
      ...Object.fromEntries([file("2021-06-06", 1), file("2021-06-07", 47)]),
    });
    const scores = await score_hub(hub(), quiet);
    expect([errors(scores), scores.problems.array("problem")]).toEqual([[["inc hosp", 1, 3]], ["superseded_file"]]);
  });
});

describe("EFI files", () => {
  const members = [1, 2, 6].map(
    (value, i) => `m,2023-05-01,2023-05-02 00:00:00,BARC,oxygen,ensemble,${i + 1},${value}`,
  );
  const files = {
    "aquatics-2023-05-01-m.csv.gz": gzipSync(
      csv("model_id,reference_datetime,datetime,site_id,variable,family,parameter,prediction", members),
    ),
    "aquatics-2023-05-01-old.csv": csv(
      "time,site_id,variable,ensemble,predicted",
      "2023-05-02T00:00:00Z,BARC,oxygen,1,5",
    ),
    "targets.csv": csv(
      "datetime,site_id,variable,observation",
      "2023-05-02,BARC,oxygen,3",
      "2023-05-02,BARC,temperature,20",
    ),
  };

  test("a forecast for one depth is not joined to another depth's observation", async () => {
    const path = folderWith({
      "aquatics-2023-05-01-m.csv": csv(
        "datetime,site_id,variable,depth_m,parameter,prediction",
        "2023-05-02,BARC,oxygen,9,1,5",
      ),
      "targets.csv": csv("datetime,site_id,variable,depth_m,observation", "2023-05-02,BARC,oxygen,1,3"),
    });
    const { sample, problems } = await score_hub(path(), { truth: path("targets.csv"), ...quiet });
    expect([sample, problems.get("problem", 0)]).toEqual([undefined, "no_observation"]);
  });

  test.each(["Statistic", "parameter"])("a mean and an sd under %s are a normal distribution", async (name) => {
    const lines = ["mean,3", "sd,1"].map((cells) => `2023-05-02,BARC,oxygen,${cells}`);
    const path = folderWith({
      "aquatics-2023-05-01-m.csv": csv(`datetime,site_id,variable,${name},prediction`, lines),
      "targets.csv": files["targets.csv"],
    });
    const { distribution } = await score_hub(path(), { truth: path("targets.csv") });
    expectClose(distribution.get("crps", 0), (Math.SQRT2 - 1) / Math.sqrt(Math.PI));
  });

  test("score as a folder or alone, in today's layout or the older one", async () => {
    const path = folderWith(files);
    const options = { truth: path("targets.csv"), metrics: "crps" };
    const { sample } = await score_hub(path(), options);
    expect(sample.object(1)).toEqual({
      model_id: "old",
      reference_datetime: "2023-05-01",
      site_id: "BARC",
      datetime: "2023-05-02",
      variable: "oxygen",
      crps: 2,
    });
    expectClose(sample.get("crps", 0), 8 / 9);
    expectClose((await score_hub(path("aquatics-2023-05-01-m.csv.gz"), options)).sample.get("crps", 0), 8 / 9);
  });
});
