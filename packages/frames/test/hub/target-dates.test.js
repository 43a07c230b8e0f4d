import { expect, test } from "vitest";
import { scratch } from "#support/cli";
import { advisedFlags, errorsOf, hubWith } from "#support/config-hub";
import { csvOf } from "#support/routes";

const day = (k) => new Date(Date.UTC(2025, 0, k)).toISOString().slice(0, 10);
const series = (dates, keys) => dates.map((date, k) => ({ date, ...keys, observation: k + 1 }));
/** Forecasts of 0, so that each error is the observation that was joined. The round is Saturday, 4 January. */
const zeros = (keys, horizons = [1, 2]) => horizons.map((horizon) => ({ ...keys, horizon, value: 0 }));
const hubOf = (rows, truth, time_unit = "week") =>
  hubWith(rows, { "target-data/time-series.csv": truth }, { target: { time_unit } })();
const JANUARY = Array.from({ length: 20 }, (_, k) => day(k + 1));

test.each([
  ["day", JANUARY, [5, 6]],
  ["week", [4, 11, 18].map(day), [2, 3]],
  ["month", ["2025-01-31", "2025-02-28", "2025-03-31"], [2, 3]],
  ["month", ["2025-02-01", "2025-03-01"], [1, 2]],
])("a horizon counts in the unit %s", async (unit, dates, errors) => {
  expect(await errorsOf(hubOf(zeros(), series(dates), unit))).toMatchObject({ errors, codes: [] });
});

test("observations for each round and horizon are joined by those, and no date is added", async () => {
  const truth = [1, 2].map((horizon) => ({
    origin_date: day(4),
    horizon,
    date: day(3 + 7 * horizon),
    observation: horizon,
  }));
  const { errors, rows } = await errorsOf(hubOf(zeros(), truth));
  expect(errors).toEqual([1, 2]);
  expect(rows[0]).not.toHaveProperty("target_end_date");
});

test("weeks that end on another weekday are asked about, and either answer gives its week, from the cache too", async () => {
  const hub = hubOf(zeros(), series([10, 17, 24].map(day)));
  const { status, stderr } = await errorsOf(hub);
  expect([status, advisedFlags(stderr)]).toEqual([1, ["--date-offset=-1", "--date-offset=6"]]);
  const cache = `--cache=${scratch()()}`;
  expect((await errorsOf(hub, "--date-offset=-1", cache)).errors).toEqual([1, 2]);
  expect((await errorsOf(hub, "--date-offset=6", cache)).errors).toEqual([2, 3]);
});

test("daily observations of a weekly target are asked about, and summed if each is of one day", async () => {
  const hub = hubOf(zeros({}, [0, 1, 2]), series(JANUARY));
  const { status, stderr } = await errorsOf(hub);
  expect([status, advisedFlags(stderr)]).toEqual([1, ["--truth-period=day", "--truth-period=week"]]);
  // The days 5 to 11 sum to 56, and 12 to 18 to 105. The week that ends on the 4th lacks three days.
  expect(await errorsOf(hub, "--truth-period=day")).toMatchObject({ errors: [56, 105], codes: ["no_observation"] });
  expect((await errorsOf(hub, "--truth-period=week")).errors).toEqual([4, 11, 18]);
});

test("only the daily series of targets that are not cumulative are summed", async () => {
  const keys = [
    { target: "inc", location: "A" },
    { target: "inc", location: "B" },
    { target: "cum", location: "A" },
  ];
  const truth = [series(JANUARY, keys[0]), series([day(11)], keys[1]), series(JANUARY, keys[2])].flat();
  const hub = hubOf(
    keys.flatMap((own) => zeros(own, [1])),
    truth,
  );
  expect((await errorsOf(hub, "--truth-period=day")).errors).toEqual([56, 1, 11]);
});

test("with target dates of its own, a weekly target lists daily observations", async () => {
  const hub = hubOf([{ target_end_date: day(11), value: 0 }], series(JANUARY));
  expect(await errorsOf(hub)).toMatchObject({ errors: [11], codes: ["daily_observations"] });
  expect(await errorsOf(hub, "--date-offset=1")).toMatchObject({ status: 2, errors: [] });
});

const FEBRUARY = Array.from({ length: 40 }, (_, k) => day(k + 25));
const MONTH_STARTS = ["2025-01-01", "2025-02-01", "2025-03-01"];

test("daily observations of a monthly target are asked about, and summed over the calendar month", async () => {
  const hub = hubOf(zeros({}, [1, 2]), series(FEBRUARY), "month");
  const { status, stderr } = await errorsOf(hub);
  expect([status, advisedFlags(stderr)]).toEqual([1, ["--truth-period=day", "--truth-period=month"]]);
  // February has the values 8 to 35. March is not complete.
  expect(await errorsOf(hub, "--truth-period=day")).toMatchObject({ errors: [602], codes: ["no_observation"] });
  expect((await errorsOf(hub, "--truth-period=month")).errors).toEqual([11, 39]);
});

test("a month's forecast and its observation may name it by different days", async () => {
  const hub = hubOf([{ target_end_date: "2025-02-28", value: 0 }], series(MONTH_STARTS), "month");
  expect(await errorsOf(hub)).toMatchObject({ errors: [2], codes: [] });
});

test.each([
  ["day", [4, 11, 18].map(day), day(11)],
  ["month", [4, 11, 18].map(day), day(11)],
  ["week", MONTH_STARTS, "2025-02-01"],
])("a target of one %s lists observations of another period, until it is told", async (unit, dates, date) => {
  const hub = hubOf([{ target_end_date: date, value: 0 }], series(dates), unit);
  const { errors, codes, stderr } = await errorsOf(hub);
  expect([errors, codes, advisedFlags(stderr)]).toEqual([[2], ["different_periods"], [`--truth-period=${unit}`]]);
  expect(await errorsOf(hub, `--truth-period=${unit}`)).toMatchObject({ errors: [2], codes: [] });
});

test("a summed week is incomplete if its last day is", async () => {
  const hub = hubOf(zeros({}, [1]), series(JANUARY, { as_of: day(10) }));
  expect(await errorsOf(hub, "--truth-period=day")).toMatchObject({ errors: [56], codes: ["incomplete_observation"] });
});

test.each([
  ["P1D", ["2023-05-02 00:00:00", "2023-05-02 01:00:00"], ["different_periods"]],
  ["PT1H", ["2023-05-02", "2023-05-03"], ["different_periods"]],
  ["P1D", ["2023-05-02", "2023-05-03"], []],
])("an EFI forecast of %s is compared with the spacing of its observations", async (duration, times, codes) => {
  const keys = { site_id: "BARC", variable: "nee" };
  const path = scratch({
    "terrestrial-2023-05-01-a.csv": csvOf([{ datetime: "2023-05-02", ...keys, duration, parameter: 1, prediction: 3 }]),
    "targets.csv": csvOf(times.map((datetime) => ({ datetime, ...keys, observation: 1 }))),
  });
  const result = await errorsOf(path(), "--truth", path("targets.csv"), "--metrics=crps");
  expect([result.rows[0].crps, result.codes]).toEqual([2, codes]);
});
