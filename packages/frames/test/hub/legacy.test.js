import { writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { scratch } from "#support/cli";
import { errorsOf } from "#support/config-hub";
import { csv, folderWith } from "#support/hub";
import { byModel, near, printed, savedAs } from "#support/routes";

const HEADER = "forecast_date,target,target_end_date,location,type,quantile,value";
const file = (model, made, ...rows) => ({
  [`data-processed/${model}/${made}-${model}.csv`]: csv(
    HEADER,
    rows.map(([target, end, value = 0]) => `${made},${target},${end},CZ,point,NA,${value}`),
  ),
});
const truth = (...rows) =>
  csv(
    "date,location,value",
    rows.map(([date, value]) => `${date},CZ,${value}`),
  );
const TWO_WEEKS = file(
  "t-a",
  "2023-03-06",
  ["1 wk ahead inc case", "2023-03-11"],
  ["2 wk ahead inc case", "2023-03-18"],
);

test("daily horizons count from the round's Monday", async () => {
  const monday = (model, value) => file(model, "2021-01-04", ["1 day ahead inc hosp", "2021-01-05", value]);
  const sunday = (model, value) => file(model, "2021-01-03", ["2 day ahead inc hosp", "2021-01-05", value]);
  const hub = folderWith({
    ...monday("base", 140),
    ...monday("mon", 130),
    ...sunday("one", 101),
    ...sunday("two", 102),
    "data-truth/truth-Incident Hospitalizations.csv": truth(["2021-01-04", 1], ["2021-01-05", 100]),
  })();
  const { rows } = await printed("score", hub, "--baseline=base");
  expect(byModel(rows, "ae_point_scaled_relative_skill")).toEqual(near({ base: 1, mon: 0.75, one: 0.025, two: 0.05 }));
});

test("ECDC's cases follow JHU's, and an archive never beats the current file", async () => {
  const hub = folderWith({
    ...TWO_WEEKS,
    "data-truth/JHU/truth_JHU-Incident Cases-2023-03-12.csv": truth(["2023-03-11", 99]),
    "data-truth/JHU/truth_JHU-Incident Cases.csv": truth(["2023-03-11", 1]),
    "data-truth/ECDC/truth_ECDC-Incident Cases.csv": truth(["2023-03-11", 99], ["2023-03-18", -2]),
  })();
  expect(await errorsOf(hub)).toMatchObject({ errors: [1, 2], codes: ["negative_observation"] });
});

test("forecasts of an anomaly, and those made after one, are listed and not scored, unless a truth is given", async () => {
  const anomalies = (date) => csv("target_end_date,target_variable,location,anomaly", `${date},inc case,CZ,backlog`);
  const path = folderWith({
    ...TWO_WEEKS,
    "data-truth/truth-Incident Cases.csv": truth(["2023-03-11", 1], ["2023-03-18", 2]),
    "data-truth/anomalies/anomalies.csv": anomalies("2023-03-18"),
  });
  const cache = `--cache=${scratch()()}`;
  expect(await errorsOf(path(), cache)).toMatchObject({ errors: [1], codes: ["anomaly"] });
  writeFileSync(path("data-truth/anomalies/anomalies.csv"), anomalies("2023-03-04"));
  expect(await errorsOf(path(), cache)).toMatchObject({ errors: [], stderr: expect.stringContaining("2 anomaly") });
  expect((await errorsOf(path(), "--truth", path("data-truth/truth-Incident Cases.csv"))).errors).toEqual([1, 2]);
});

test("the option observed names a legacy truth's column", async () => {
  const path = folderWith({ ...TWO_WEEKS, "mine.csv": csv("date,location,value,revised", "2023-03-11,CZ,1,7") });
  expect((await errorsOf(path(), "--truth", path("mine.csv"), "--observed=revised")).errors).toEqual([7]);
});

test.each(["folder", "scores.csv"])("EFI's ensembles and distributions rank together in a saved %s", async (name) => {
  const rows = (family, ...pairs) =>
    csv(
      "datetime,site_id,variable,family,parameter,prediction",
      pairs.map((pair) => `2024-05-02,B,nee,${family},${pair}`),
    );
  const path = folderWith({
    "daily-2024-05-01-ens.csv": rows("ensemble", "1,0", "2,2"),
    "daily-2024-05-01-flat.csv": rows("uniform", "min,0", "max,2"),
    "targets.csv": csv("datetime,site_id,variable,observation", "2024-05-02,B,nee,1"),
  });
  const saved = await savedAs(name, path(), "--truth", path("targets.csv"));
  // The ensemble's CRPS is 1/2, and the uniform's 1/6.
  expect((await printed("summarise", saved, "--baseline=flat")).rows).toMatchObject(
    near([
      { output_type: "distribution", model_id: "flat", crps_scaled_relative_skill: 1 },
      { output_type: "sample", model_id: "ens", crps_scaled_relative_skill: 3 },
    ]),
  );
});
