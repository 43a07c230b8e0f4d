import { expect } from "vitest";

/** Asserts agreement to a relative 1e-9, or an absolute 1e-12 near zero. Infinities and NaN must match exactly. */
export function expectClose(actual, expected, label = "value", relative = 1e-9) {
  const close = Number.isFinite(expected)
    ? typeof actual === "number" && Math.abs(actual - expected) <= Math.max(relative * Math.abs(expected), 1e-12)
    : Object.is(actual, expected);
  if (!close) expect.fail(`${label}: expected ${expected}, got ${actual}`);
}
