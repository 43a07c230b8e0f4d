import { sum } from "@forescore/metrics/numeric/sum";
import { expect, test } from "vitest";

test("the sum keeps small terms", () => {
  expect([sum([1, 1e100, 1, -1e100]), sum(Array(10).fill(0.1)), sum([])]).toEqual([2, 1, 0]);
});

test("infinities add in any position", () => {
  expect([sum([1, Infinity, 3]), sum([-Infinity, 1]), sum([1e308, 1e308, 1])]).toEqual([Infinity, -Infinity, Infinity]);
  expect([sum([Infinity, -Infinity]), sum([1, NaN])]).toEqual([NaN, NaN]);
});
