import { sheetFrame } from "@forescore/frames/formats/xlsx/sheet";
import { expect, test } from "vitest";

const file = "x.xlsx";

test("a true number keeps its value beside numbers typed as text", () => {
  const frame = sheetFrame([["value"], [1.234], ["2,5"]], { file });
  expect([...frame.column("value")]).toEqual([1.234, 2.5]);
});

test("a fault in a cell of text names the sheet's row", () => {
  const rows = [["Title", null], [], ["date", "value"], [], ["03/04/2024", 1]];
  expect(() => sheetFrame(rows, { file })).toThrow(/line 5: .*date_order/);
});

test("one column of text shows another its decimal mark", () => {
  const frame = sheetFrame(
    [
      ["predicted", "observed"],
      ["1.234", "1200,5"],
    ],
    { file },
  );
  expect([...frame.columns.values()].map((column) => column.at(0))).toEqual([1234, 1200.5]);
});

test("a true number does not settle the decimal mark of text, and keeps its digits among text", () => {
  const rows = [
    ["observed", "predicted"],
    [1.5, "1,234"],
    ["NA", "900"],
  ];
  expect(() => sheetFrame(rows, { file })).toThrow(/"1,234", which is ambiguous/);
  expect([...sheetFrame([["site"], [17.5], ["north"]], { file }).column("site")]).toEqual(["17.5", "north"]);
});

test("merged cells fill their range, but not an empty row, a note or a row of totals", () => {
  const rows = [
    ["region", "site", "value"],
    ["north", null, 1],
    [null, null, null],
    [null, null, 2],
    ["A note", null, null],
    ["Total", null, 3],
  ];
  const across = (top, bottom) => ({ top, bottom, left: 0, right: 1 });
  const frame = sheetFrame(rows, { file }, [across(1, 3), across(4, 4), across(5, 5)]);
  expect([...frame.column("region")]).toEqual(["north", "north", "A note", "Total"]);
  expect([...frame.column("site")]).toEqual(["north", "north", null, null]);
});
