import { score } from "@forescore/core";
import { expect, test } from "vitest";
import { codesOf } from "#support/routes";

const codes = (rows, options) => codesOf(score(rows, { metrics: "se_point", on_problem: "ignore", ...options }));

test.each([
  [[-1, 1], ["likely_binary"]],
  [[1, 2], ["likely_binary"]],
  [[0, 1, 99], ["likely_binary"]],
  [[0, 1, 2], []],
])("probabilities with the outcomes %o list %o", (outcomes, expected) => {
  const rows = outcomes.map((observed, week) => ({ week, predicted: 0.7, observed }));
  expect(codes(rows)).toEqual(expected);
  expect(codes(rows, { type: "point" })).toEqual([]);
});

test.each([
  ["draw", [1, 2], [5, 5], ["likely_probabilistic"]],
  ["tau", [0.1, 0.9], [5, 5], ["likely_probabilistic"]],
  ["percentile", [10, 90], [5, 5], ["likely_probabilistic"]],
  ["level", [1, 2], [5, 5], []],
  ["member", [1, 2], [5, 6], []],
])("a column %s with %o and the observations %o lists %o", (name, keys, observed, expected) => {
  expect(codes(keys.map((key, k) => ({ model: "a", [name]: key, predicted: 3 + k, observed: observed[k] })))).toEqual(
    expected,
  );
});
