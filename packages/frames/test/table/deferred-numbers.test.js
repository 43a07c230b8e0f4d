import { expect, test, vi } from "vitest";
import { DeferredNumbers } from "../../src/table/deferred-numbers.js";
import { Frame } from "../../src/table/frame.js";
import { numberColumn } from "../../src/table/numbers.js";

test("deferred numbers follow their rows unloaded, and are kept only once a cell is read", () => {
  const load = vi.fn(() => Float64Array.of(10, 11, 12, 13));
  const frame = new Frame([["x", new DeferredNumbers(4, load)]]).takeRising(Int32Array.of(1, 2, 3)).take([2, 0]);
  expect(load).toHaveBeenCalledTimes(0);
  expect([...numberColumn(frame, "x"), ...frame.column("x")]).toEqual([13, 11, 13, 11]);
  expect(load).toHaveBeenCalledTimes(2);
  expect([frame.column("x").at(0), frame.column("x").at(1)]).toEqual([13, 11]);
  expect(load).toHaveBeenCalledTimes(3);
});
