import { expect, test } from "vitest";
import { scratch } from "#support/cli";
import { advisedFlags, errorsOf, hubWith } from "#support/config-hub";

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
