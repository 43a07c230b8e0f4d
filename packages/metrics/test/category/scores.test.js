import {
  brier_categorical,
  brier_score,
  logs_binary,
  logs_categorical,
  rls_ordinal,
  rps_ordinal,
  spherical_score,
} from "@forescore/metrics";
import { expect, test } from "vitest";
import { expectClose } from "#support/close";

const LABELS = ["low", "mid", "high"];

test("binary rules take 0 and 1, or booleans", () => {
  expect([...brier_score([true, 0, null, 1], [0.75, 0.75, 0.5, 1.2])]).toEqual([0.0625, 0.5625, NaN, NaN]);
  expect([...logs_binary([1, 1, false, 0], [1, 0, 0, 1e-20])]).toEqual([0, Infinity, 0, 1e-20]);
  expect(() => brier_score([0, 2], [0.5, 0.5])).toThrow("observed[1] is 2");
});

test("category rules follow their formulas", () => {
  const p = [0.6, 0.3, 0.1];
  expectClose(rps_ordinal("low", p, LABELS), 0.17);
  expectClose(logs_categorical("low", [0.1, 0.6, 0.3], ["high", "low", "mid"]), 0.5108256237659907);
  expectClose(brier_categorical("low", p, LABELS), 0.26);
  expectClose(spherical_score("low", p, LABELS), 1 - 0.6 / Math.sqrt(0.46));
  expect(logs_categorical("low", [0, 1, 0], LABELS)).toBe(Infinity);
});

test("probabilities must lie in [0, 1] and sum to 1 within 1e-4", () => {
  const rows = [
    [0.6, 0.3, 0.099999999],
    [0.3333, 0.3333, 0.3333],
    [0.6, 0.3, 0.0998],
    [0.6, 0.5, -0.1],
  ];
  expect([...rps_ordinal(Array(4).fill("low"), rows, LABELS)].map(Number.isNaN)).toEqual([false, false, true, true]);
});

test("labels match by their text, and must be known and distinct", () => {
  expect([
    ...brier_categorical(
      [25, "30"],
      [
        [1, 0],
        [1, 0],
      ],
      ["25", 30],
    ),
  ]).toEqual([0, 2]);
  expect(() => rps_ordinal(["top"], [[1, 0, 0]], LABELS)).toThrow('observed[0] is "top". Give one of the labels "low"');
  expect(() => rps_ordinal(1, [1, 0], [1, "1"])).toThrow('"1" twice');
  expect(() => rps_ordinal("low", [1, 0], LABELS)).toThrow("predicted has length 2, not 3");
});

test("the ranked log score sums the log scores of the cuts between labels", () => {
  // The values are from rls_score in Python's scoringrules 0.11.0.
  const expected = [4.017383521085971, 1.8201589437497527, 0.9728610833625493, 1.3783261914707141];
  for (const [y, value] of expected.entries())
    expect(rls_ordinal(y, [0.1, 0.2, 0.3, 0.4], [0, 1, 2, 3])).toBeCloseTo(value, 12);
  expect(rls_ordinal("b", [1, 1e-30], ["a", "b"])).toBeCloseTo(30 * Math.LN10, 12);
  expect([
    ...rls_ordinal(
      ["a", "b"],
      [
        [1, 0],
        [1, 0],
      ],
      ["a", "b"],
    ),
  ]).toEqual([0, Infinity]);
});
