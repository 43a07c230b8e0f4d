import { ae_point, ape, se_point } from "@forescore/metrics";
import { expect, test } from "vitest";

test("point errors follow their formulas", () => {
  expect([ae_point(-4, 1), se_point(-4, 1), ape(-4, 1)]).toEqual([5, 25, 1.25]);
  expect([...ape([0, 0], [1, 0])]).toEqual([Infinity, NaN]);
});

test("null is missing, never 0", () => {
  expect([...ae_point([null, 1, 2], [1, null, 5])]).toEqual([NaN, NaN, 3]);
  expect(ae_point(null, 1)).toBeNaN();
});

test("vectors are not recycled, and text is not a number", () => {
  expect(() => ae_point([1, 2], [1])).toThrow(RangeError);
  expect(() => ae_point(1, [1, 2])).toThrow(TypeError);
  expect(() => ae_point("1", 1)).toThrow('ae_point: observed is "1"');
});
