import { readFileSync } from "node:fs";
import { dss_multivariate_sample as dss } from "@forescore/metrics";
import { expect, test } from "vitest";
import { expectClose } from "#support/close";

// The values are from the inverse and the determinant of the covariance matrix, by mpmath at 50 digits.
const { y, x, weights } = JSON.parse(
  readFileSync(new URL("../fixtures/weighted-forms.json", import.meta.url), "utf8"),
).space;

test("the multivariate Dawid-Sebastiani score matches its definition", () => {
  expectClose(dss(y, x), 0.9402791229034433);
  expectClose(dss([y], [x], { weights })[0], 1.2353478421594446);
});

test("it keeps its digits at a large offset, and where two dimensions nearly agree", () => {
  expectClose(
    dss([1e9 + 0.5, 2], [[0, 0.25, 1, 0.75, 2].map((draw) => 1e9 + draw), [1, 3, 2, 5, 4]]),
    0.1784403774724084,
  );
  expectClose(
    dss(
      [2, 2.00001],
      [
        [0, 1, 2, 3, 5],
        [0.00001, 1, 2.00002, 2.99999, 5],
      ],
    ),
    -21.70334822721755,
  );
});

test.each([1e300, 1e-300])("a unit of %d in one dimension changes only the determinant", (unit) => {
  const scaled = dss([y[0] * unit, y[1], y[2]], [x[0].map((draw) => draw * unit), x[1], x[2]]);
  expectClose(scaled, 0.9402791229034433 + 2 * Math.log(unit));
});

test("a singular covariance has no score", () => {
  expect(
    dss(
      [0, 0],
      [
        [1, 2],
        [3, 7],
      ],
    ),
  ).toBeNaN();
  expect(
    dss(
      [0, 0],
      [
        [1, 2, 4],
        [0.1, 0.1, 0.1],
      ],
    ),
  ).toBeNaN();
  expect(dss(y, [x[0], x[1], x[0].map((draw, k) => draw + x[1][k])])).toBeNaN();
});

test("an infinite observation has an infinite score, and an infinite draw none", () => {
  expect(dss([Infinity, 0, Infinity], x)).toBe(Infinity);
  expect(dss([0], [[1, 2, Infinity]])).toBeNaN();
});
