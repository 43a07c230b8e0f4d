import { DictionaryColumn } from "@forescore/frames/table/column";
import { Frame } from "@forescore/frames/table/frame";
import { stackFrames } from "@forescore/frames/table/stack";
import fc from "fast-check";
import { expect, test } from "vitest";

const columnOf = (length) => {
  const cells = (cell) => fc.array(cell, { minLength: length, maxLength: length });
  const coded = (values) =>
    cells(fc.nat(values.length - 1)).map((codes) => new DictionaryColumn(new Int32Array(codes), values));
  return fc.oneof(
    cells(fc.constantFrom(0, 1.5, Number.NaN)).map((numbers) => new Float64Array(numbers)),
    cells(fc.constantFrom("a", 2, null)),
    fc.shuffledSubarray(["a", "b", 2, null], { minLength: 1 }).chain(coded),
  );
};
const frames = fc
  .nat(4)
  .chain((length) =>
    fc
      .dictionary(fc.constantFrom("x", "y"), columnOf(length), { minKeys: 1 })
      .map((columns) => new Frame(Object.entries(columns), length)),
  );

test("stacking keeps every cell, whatever the kinds of column, and fills gaps with missing ones", () => {
  fc.assert(
    fc.property(fc.array(frames, { minLength: 1, maxLength: 4 }), (parts) => {
      const stacked = stackFrames(parts.map((frame) => ({ length: frame.length, open: () => frame })));
      expect(stacked.names).toEqual([...new Set(parts.flatMap(({ names }) => names))]);
      for (const name of stacked.names) {
        const columns = parts.map((frame) => frame.columns.get(name));
        const numeric = columns.every((column) => column === undefined || column instanceof Float64Array);
        const cells = columns.flatMap((column, k) => [
          ...(column ?? Array(parts[k].length).fill(numeric ? Number.NaN : null)),
        ]);
        expect([...stacked.column(name)]).toEqual(cells);
        expect(stacked.column(name) instanceof Float64Array).toBe(numeric);
      }
    }),
    { numRuns: 500 },
  );
});
