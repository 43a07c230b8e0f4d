import { inspect } from "node:util";
import * as aq from "arquero";
import { expect, test } from "vitest";
import { scratch } from "#support/cli";
import { shared, sharedTest } from "#support/needs";
import { as_forecast, example_data, get_problems, join_observations, parse_csv, score } from "../../src/index.js";
import { load_covid_example, read_table } from "../../src/node/index.js";

const CSV = "model,week,predicted\n<b>,1,2.5\nmine,2,10\n";
const PRINTED = "Table: 2 rows\nmodel  week  predicted\n<b>       1        2.5\nmine      2         10";

function expectShown(table) {
  expect(inspect(table)).toMatch(/^(Table|Forecast type|Scores): /);
  for (const display of [table._toMime(), table[Symbol.for("Jupyter.display")]()]) {
    expect(display["text/plain"]).toBe(inspect(table));
    expect(display["text/html"]).toMatch(/^<table>/);
  }
}

test("a table that was read prints its rows, and its text stays text in HTML", async () => {
  const path = scratch({ "a.csv": CSV })("a.csv");
  for (const table of [parse_csv(CSV), await read_table(path), await read_table(path, { metrics: [] })]) {
    expect(inspect(table)).toBe(PRINTED);
    expect(table._toMime()["text/html"]).toContain("<td>&#60;b&#62;</td>");
    expect(table).toBeInstanceOf(aq.ColumnTable);
    expect(() => get_problems(table)).toThrow("not a result of forescore");
  }
});

sharedTest("the real example prints", async () => {
  const table = await load_covid_example("quantile", { source: shared("data/covid-example/rda"), cache: false });
  expect(inspect(table)).toMatch(/^Table: 20,545 rows\n/);
});

const teams = aq.table({ model: ["baseline"], team: ["hub"] });
const VERBS = {
  count: (table) => table.groupby("model").count(),
  select: (table) => table.select("model").derive({ one: () => 1 }),
  nothing: (table) => table.select(),
  empty: (table) => table.filter(() => false),
  order: (table) => table.groupby("model").orderby(aq.desc("horizon")),
  pivot: (table) => table.groupby("model").pivot("target_type", "horizon"),
  fold: (table) => table.fold("horizon"),
  join: (table) => table.join_left(teams),
  concat: (table) => table.concat(table),
  lists: (table) => table.derive({ list: () => [1, 2] }),
};

test.each(Object.entries(VERBS))("every kind of table is shown after %s", (_, verb) => {
  const points = example_data("point");
  const truth = points.select("location", "target_type", "target_end_date", "observed").dedupe();
  const joint = as_forecast(example_data("multivariate_point"), { joint_across: ["location", "location_name"] });
  const joined = join_observations(points.select(aq.not("observed")), truth);
  for (const table of [points, joined, as_forecast(points), joint, score(points)]) expectShown(verb(table));
});
