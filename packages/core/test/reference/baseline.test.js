import { baseline_forecasts, example_data, get_problems, score, transform_forecasts } from "@forescore/core";
import { describe, expect, test } from "vitest";
import { quiet } from "#support/forecasts";
import { sharedTest } from "#support/needs";
import { referenceRows } from "#support/reference";

const week = (k) => new Date(Date.UTC(2025, 0, 4 + 7 * k)).toISOString().slice(0, 10);
const series = (values, location = "A") =>
  values.map((observed, k) => ({ location, target_end_date: week(k), observed }));
/** Forecasts whose round is two days after the observation number `last`. */
const cases = (last, horizons, levels = [0.1, 0.5, 0.9], location = "A") =>
  horizons.flatMap((horizon) =>
    levels.map((quantile_level) => ({
      model: "m",
      location,
      forecast_date: new Date(Date.UTC(2025, 0, 6 + 7 * last)).toISOString().slice(0, 10),
      horizon,
      target_end_date: week(last + horizon),
      quantile_level,
      predicted: quantile_level,
    })),
  );
const predicted = (table) => Array.from(table.array("predicted"));
const rounded = (table) => predicted(table).map((value) => Math.round(value * 1e9) / 1e9);
const codes = (table) => Array.from(get_problems(table).array("problem"));

describe("the flat baseline", () => {
  test("adds the changes, with both signs, to the last value", () => {
    // The changes are -4, -2, 2 and 4, whose quantiles at 0.1 and 0.9 are -3.4 and 3.4 in R.
    const flat = baseline_forecasts(series([10, 12, 8, 1000]), { forecasts: cases(2, [1]), ...quiet });
    expect(rounded(flat)).toEqual([4.6, 8, 11.4]);
    expect(flat.get("model", 0)).toBe("flat");
  });

  test("takes no change across a gap, and stays at 0 or above unless the series has not", () => {
    const forecasts = cases(4, [1], [0.25, 0.5, 0.75]);
    const withGap = series([100, 104, null, 5, 1]);
    expect(rounded(baseline_forecasts(withGap, { forecasts, ...quiet }))).toEqual([0, 1, 5]);
    const negative = series([-100, -104, null, 5, 1]);
    expect(rounded(baseline_forecasts(negative, { forecasts, ...quiet }))).toEqual([-3, 1, 5]);
  });

  test("has the quantiles of a sum of independent changes", () => {
    // One change of 1 gives a uniform step on (-1, 1). The sum of two is triangular, and that of 12 nearly normal with sd 2.
    const forecasts = cases(1, [2, 12], [0.125, 0.5, 0.875]);
    const expected = [99, 100, 101, 100 - 2.31, 100, 100 + 2.31];
    const found = predicted(baseline_forecasts(series([99, 100]), { forecasts, ...quiet }));
    for (const [k, value] of found.entries()) expect(Math.abs(value - expected[k])).toBeLessThan(k < 3 ? 0.01 : 0.06);
  });

  sharedTest("is the RSV hub's own, within 2% of its range", () => {
    const published = referenceRows("published/ensembles/rsv-published.csv")
      .filter(({ model }) => model === "RSVHub-baseline")
      .map((row) => ({
        ...row,
        reference_date: "2026-01-17",
        target_end_date: week(54 + Number(row.horizon)),
      }));
    const flat = baseline_forecasts(referenceRows("published/ensembles/rsv-history.csv"), {
      forecasts: published,
      ...quiet,
    });
    const keyOf = (row) => `${row.location} ${row.horizon} ${Number(row.quantile_level)}`;
    const ours = new Map(flat.objects().map((row) => [keyOf(row), row.predicted]));
    expect(ours.size).toBe(published.length);
    for (const row of published) {
      const own = published.filter((other) => other.location === row.location && other.horizon === row.horizon);
      const values = own.map((other) => Number(other.predicted));
      const range = Math.max(...values) - Math.min(...values);
      expect(Math.abs(ours.get(keyOf(row)) - row.predicted)).toBeLessThanOrEqual(0.02 * range);
    }
  });
});

describe("a climatology", () => {
  const method = "climatology";

  test("has the quantiles of the observations before the round", () => {
    const climate = baseline_forecasts(series([1, 5, 3, 2, 4, 1000]), { forecasts: cases(4, [1]), method, ...quiet });
    expect(rounded(climate)).toEqual([1.4, 3, 4.6]);
  });

  test("of a season has only the same time of earlier years", () => {
    const years = series(Array.from({ length: 104 }, (_, k) => k));
    const options = { forecasts: cases(103, [1], [0.01, 0.5, 0.99]), method, season_days: 3, ...quiet };
    expect(rounded(baseline_forecasts(years, options))).toEqual([0.52, 26, 51.48]);
  });
});

describe.each(["flat", "climatology"])("%s", (method) => {
  test.each(["quantile", "point", "sample_continuous"])("for %s forecasts is blind to all after its round", (name) => {
    const rows = example_data(name).objects();
    const rounds = [...new Set(rows.flatMap((row) => row.forecast_date ?? []))].sort();
    const observations = rows
      .filter((row) => !(row.sample_id > 1))
      .map(({ location, target_type, target_end_date, observed }) => ({
        location,
        target_type,
        target_end_date,
        observed,
      }));
    for (const round of [rounds[0], rounds[5]]) {
      const forecasts = rows.filter((row) => row.forecast_date === round && row.model === "calibrated");
      const from = (table) => predicted(baseline_forecasts(table, { forecasts, method, ...quiet }));
      const isLater = (row) => row.target_end_date >= round;
      const changed = observations.map((row) => (isLater(row) ? { ...row, observed: -7 * row.observed } : row));
      const usual = from(observations);
      expect(usual.length).toBeGreaterThan(0);
      expect(from(changed)).toEqual(usual);
      expect(from(observations.filter((row) => !isLater(row)))).toEqual(usual);
      expect(from(observations.map((row) => ({ ...row, observed: row.observed + 1 })))).not.toEqual(usual);
    }
  });

  test("uses the version that its round knew, and says when there is none", () => {
    const forecasts = cases(2, [1]);
    const early = series([10, 12, 8]).map((row) => ({ ...row, as_of: week(2) }));
    const revised = series([11, 19, 30, 40]).map((row) => ({ ...row, as_of: week(3) }));
    const known = baseline_forecasts([...early, ...revised], { forecasts, method, ...quiet });
    expect(predicted(known)).toEqual(
      predicted(baseline_forecasts(series([10, 12, 8]), { forecasts, method, ...quiet })),
    );
    expect(codes(known)).not.toContain("revised_history");
    expect(codes(baseline_forecasts(revised, { forecasts, method, ...quiet }))).toContain("revised_history");
  });

  test("lists the cases that it cannot forecast", () => {
    const forecasts = [...cases(2, [1]), ...cases(2, [1], undefined, "B")];
    const baseline = baseline_forecasts(series([10, 12, 8]), { forecasts, method, ...quiet });
    expect(baseline.numRows()).toBe(3);
    expect(codes(baseline)).toContain("no_history");
  });
});

test("with no round, the horizon says what was known", () => {
  const withoutRound = (horizons) => cases(2, horizons, [0.5]).map(({ forecast_date, ...row }) => row);
  const values = series([10, 12, 8, 50, 60]);
  expect(predicted(baseline_forecasts(values, { forecasts: withoutRound([1, 2]), ...quiet }))).toEqual([8, 8]);
  expect(predicted(baseline_forecasts(values, { forecasts: withoutRound([0, 1]), ...quiet }))).toEqual([12, 12]);
});

describe("the flat median is the last value that was known", () => {
  const medians = (dates, forecasts) => {
    const observations = dates.map((target_date, observed) => ({ target_date, observed }));
    return predicted(
      baseline_forecasts(observations, {
        forecasts: forecasts.map((row) => ({ model: "m", predicted: 0.5, observed: null, ...row })),
        ...quiet,
      }),
    );
  };
  const weeks = [0, 1, 2, 3, 4, 5].map(week);

  test("and not that of the month or the week in progress", () => {
    const months = ["2022-09", "2022-10", "2022-11", "2022-12", "2023-01"];
    expect(medians(months, [{ forecast_date: "2022-12-05", target_date: "2023-01" }])).toEqual([2]);
    const mondays = ["2024-01-01", "2024-01-08", "2024-01-15", "2024-01-22"];
    expect(medians(mondays, [{ forecast_date: "2024-01-17", target_date: "2024-01-22" }])).toEqual([1]);
  });

  test("where horizons count working days, or days of a weekly series", () => {
    const workdays = ["02", "03", "04", "05", "08", "09"].map((day) => `2024-01-${day}`);
    expect(
      medians(
        workdays,
        [1, 2, 3].map((horizon) => ({ horizon, target_date: workdays[2 + horizon] })),
      ),
    ).toEqual([2, 2, 2]);
    expect(
      medians(
        weeks,
        [1, 2].map((k) => ({ lead_time: 7 * k, target_date: weeks[3 + k] })),
      ),
    ).toEqual([3, 3]);
  });

  test("where the round has an unusual name", () => {
    expect(
      medians(
        weeks,
        [2, 4].map((k) => ({ issued: weeks[k], target_date: weeks[k + 1] })),
      ),
    ).toEqual([1, 3]);
  });
});

test("a history of single days, or one that is out of date, is listed", () => {
  const forecasts = cases(2, [1, 2]).map((row) => ({ ...row, observed: 70 }));
  const days = (length) =>
    Array.from({ length }, (_, k) => ({ location: "A", target_end_date: week(k / 7), observed: 10 }));
  for (const history of [days(16), days(40)])
    expect(codes(baseline_forecasts(history, { forecasts, ...quiet }))).toEqual(["unlike_history"]);
  const old = series([60, 65]).map((row) => ({ ...row, as_of: week(1) }));
  expect(codes(baseline_forecasts(old, { forecasts, ...quiet }))).toEqual(["stale_history"]);
});

test("a baseline joins its forecasts, and is scored on their observations", () => {
  const forecasts = cases(2, [1], [0.5]).map((row) => ({ ...row, observed: 11 }));
  const flat = baseline_forecasts(series([10, 12, 8]), { forecasts });
  expect(score(flat, { metrics: ["wis"] }).objects()).toMatchObject([{ model: "flat", wis: 3 }]);
});

test("what cannot give a right baseline is refused", () => {
  const forecasts = cases(2, [1]).map((row) => ({ ...row, observed: 11 }));
  const refuses = (options, text, values = series([10, 12, 8])) =>
    expect(() => baseline_forecasts(values, { forecasts, ...options })).toThrow(text);
  refuses({ forecasts: transform_forecasts(forecasts) }, "Add the baseline first");
  refuses({ forecasts: example_data("binary") }, "no baseline for binary");
  refuses({ name: "m" }, 'There is a model "m" already');
  refuses({ season_days: 10 }, "season_days");
  refuses({ method: "arima" }, "climatology");
  refuses({}, "two observations", [...series([10, 12, 8]), ...series([10, 13, 8])]);
});
