import { get_problems, get_roc } from "@forescore/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { expectClose } from "#support/close";
import { errorOf, quantiles, quiet } from "#support/forecasts";

const binary = (model, probabilities, outcomes) =>
  probabilities.map((predicted, day) => ({ model, day, predicted, observed: outcomes[day] === 1 }));
const rows = binary(
  "A",
  [0.1, 0.1, 0.2, 0.3, 0.3, 0.3, 0.5, 0.6, 0.6, 0.8, 0.9, 0.9],
  [0, 0, 1, 0, 0, 1, 0, 1, 1, 0, 1, 1],
);
const column = (table, name) => [...table.array(name)];
const sixths = (counts) => counts.map((count) => count / 6);

test("the curve and its area are scikit-learn's", () => {
  const roc = get_roc(rows.toReversed());
  expect(roc.columnNames()).toEqual(["model", "predicted", "false_alarm_rate", "hit_rate", "auc", "count"]);
  expect(column(roc, "predicted")).toEqual([Infinity, 0.9, 0.8, 0.6, 0.5, 0.3, 0.2, 0.1]);
  expect(column(roc, "false_alarm_rate")).toEqual(sixths([0, 0, 1, 1, 2, 4, 4, 6]));
  expect(column(roc, "hit_rate")).toEqual(sixths([0, 2, 2, 4, 4, 5, 6, 6]));
  expect(roc.object(3)).toMatchObject({ auc: 0.75, count: 12 });
});

test("the concave curve is scikit-learn's curve of its isotonic fit", () => {
  const roc = get_roc(rows, { concave: true });
  expect(column(roc, "predicted")).toEqual([Infinity, 0.9, 0.6, 0.2, 0.1]);
  expect(column(roc, "false_alarm_rate")).toEqual(sixths([0, 0, 1, 4, 6]));
  expect(column(roc, "hit_rate")).toEqual(sixths([0, 2, 4, 6, 6]));
  expectClose(roc.get("auc", 0), 0.8333333333333333);
});

test("the area counts ordered pairs and half of the ties, and the concave curve is concave and no lower", () => {
  const tenths = fc.array(
    fc.integer({ min: 0, max: 10 }).map((k) => k / 10),
    { minLength: 1 },
  );
  const property = (events, others) => {
    const data = binary(
      "A",
      [...events, ...others],
      events.map(() => 1),
    );
    const pairs = events.flatMap((a) => others.map((b) => (Math.sign(a - b) + 1) / 2));
    const area = pairs.reduce((total, pair) => total + pair) / pairs.length;
    expectClose(get_roc(data).get("auc", 0), area);
    const hull = get_roc(data, { concave: true }).objects();
    expect(hull[0].auc).toBeGreaterThanOrEqual(Math.max(area, 0.5));
    const slopes = hull
      .slice(1)
      .map((end, k) => (end.hit_rate - hull[k].hit_rate) / (end.false_alarm_rate - hull[k].false_alarm_rate));
    expect(slopes).toEqual(slopes.toSorted((a, b) => b - a));
  };
  fc.assert(fc.property(tenths, tenths, property));
});

test("a group with one outcome has no curve, and is listed", () => {
  const roc = get_roc([...rows, ...binary("B", [0.2, 0.4], [0, 0])], quiet);
  expect(roc.objects().filter(({ model }) => model === "B")).toMatchObject([{ auc: NaN, hit_rate: NaN, count: 2 }]);
  expect(get_problems(roc).objects()).toMatchObject([{ model: "B", problem: "one_outcome" }]);
});

test("other types, a bad option and a key with the name of a result are refused", () => {
  expect(errorOf(() => get_roc(quantiles())).code).toBe("wrong_type");
  expect(errorOf(() => get_roc(rows, { concave: "yes" })).option).toBe("concave");
  expect(
    errorOf(() =>
      get_roc(
        rows.map((row) => ({ ...row, auc: 1 })),
        { by: "auc" },
      ),
    ).code,
  ).toBe("name_clash");
});
