import { Frame } from "@forescore/frames/table/frame";
import { groupRows, groupRowsSorted } from "@forescore/frames/table/groups";
import fc from "fast-check";
import { expect, test } from "vitest";

const cell = fc.constantFrom(null, Number.NaN, undefined, "", "null", 0, 1, "1", "01", "a");
const rowsOfCells = fc.array(fc.tuple(cell, cell, fc.nat(40)), { maxLength: 300, size: "max" });
const frameOf = (rows) => new Frame([0, 1, 2].map((k) => [`c${k}`, rows.map((row) => row[k])]));

test("rows share a group exactly when their keys read the same", () => {
  fc.assert(
    fc.property(rowsOfCells, (rows) => {
      const texts = rows.map((row) =>
        JSON.stringify(row.map((key) => (key == null || Number.isNaN(key) ? null : `${key}`))),
      );
      const distinct = [...new Set(texts)];
      const { ids, first } = groupRows(frameOf(rows));
      expect([...ids]).toEqual(texts.map((text) => distinct.indexOf(text)));
      expect([...first]).toEqual(distinct.map((text) => texts.indexOf(text)));
    }),
  );
});

test("sorted groups put numbers in order of value, and missing keys last", () => {
  const { ids } = groupRowsSorted(
    new Frame([
      ["a", ["y", "x", "x", "x"]],
      ["b", [1, null, 10, 9]],
    ]),
  );
  expect([...ids]).toEqual([3, 2, 1, 0]);
});
