import { parse_csv } from "@forescore/frames";
import { expect, test } from "vitest";

const namesIn = (lines, options) => parse_csv(lines.join("\n"), options).columnNames();
const draws = (name, numbers) => [
  `${name},model,sample_id,predicted,observed`,
  ...["a,1,5,6", "a,2,7,6", "b,1,5,6", "b,2,8,6"].map((row, k) => `${numbers[k]},${row}`),
];

test.each(["index", "X", "X.1", "V1", "row.names", "level_0", "Unnamed: 0.1", "__index_level_0__", "column0"])(
  "row numbers named %s are left out",
  (name) => {
    expect(namesIn(draws(name, [3, 9, 4, 20]))).toEqual(["model", "sample_id", "predicted", "observed"]);
  },
);

test("so are those of tables that were stacked", () => {
  expect(namesIn(draws("index", [0, 1, 0, 1]))).not.toContain("index");
});

test.each([
  ["is one number for each forecast", draws("index", [1, 1, 2, 2])],
  ["holds labels", draws("index", ["w", "x", "y", "z"])],
  ["is the only key", ["index,y,yhat", "0,1,2", "1,3,4"]],
  ["tells a model's rows apart", ["index,model,predicted,observed", "0,a,1,2", "1,a,3,4"]],
  ["is a horizon", ["index,model,date,predicted", "1,a,2024-01-06,1", "2,a,2024-01-13,1", "1,b,2024-01-06,1"]],
  ["is a coordinate", ["X,Y,site,observed", "1,5,a,2", "2,6,b,3"]],
])("such a column stays if it %s", (_, lines) => {
  expect(namesIn(lines)).toEqual(lines[0].split(","));
});

test("text_columns keeps row numbers", () => {
  expect(namesIn(draws("index", [0, 1, 2, 3]), { text_columns: "index" })).toContain("index");
});
