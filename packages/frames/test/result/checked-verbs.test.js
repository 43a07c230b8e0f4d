import { as_forecast, parse_csv } from "@forescore/frames";
import * as aq from "arquero";
import { describe, expect, test } from "vitest";

const CSV = "location,model,observed,predicted\nDE,a-1,1,2\nFR,a-2,3,5\nIT,b-1,4,9\n";
const places = () => parse_csv(CSV);
const REFUSED = expect.objectContaining({ code: "method_in_expression" });

// Expressions are mostly given as text, so that the test runner's rewriting of imports does not change them.
describe("a method on a value, which Arquero would drop", () => {
  test("Arquero's own table gives no rows for it", () => {
    const table = aq.from(places().objects());
    expect(table.filter((d) => ["DE", "FR"].includes(d.location)).numRows()).toBe(0);
  });

  test("the error has a fix that gives the right rows", () => {
    const fix = 'op.includes(["DE", "FR"], d.location)';
    for (const table of [places(), as_forecast(places()), places().orderby("model").select("location")]) {
      expect(() => table.filter('d => ["DE", "FR"].includes(d.location)')).toThrow(`Write \`${fix}\``);
      expect(table.filter(`d => ${fix}`).array("location")).toEqual(["DE", "FR"]);
    }
  });

  test("a list from outside the function is refused, and escape reaches it", () => {
    const wanted = ["DE", "FR"];
    const isWanted = (d) => wanted.includes(d.location);
    expect(() => places().filter(isWanted)).toThrow(/wrap it in escape/);
    expect(places().filter(aq.escape(isWanted)).array("location")).toEqual(["DE", "FR"]);
  });

  test.each([
    'd => d.model.includes("a")',
    'd => d["model"].slice(0, 1)',
    'd => d.model.split("-")[0]',
    'd => d.model.replace("a", "b")',
    "d => d.model.trim()",
    "d => d.model.match(/a/)",
    "d => d.model.concat(d.location, d.location)",
    'd => d.model.startsWith("a")',
    'd => [d.model, d.location].join("-")',
    "d => op.lower(d.model).substring(1)",
    "d => op.sum(d.model.includes(d.location, 0))",
    "({ model, location }) => model.includes(location, 0)",
    "(d, $) => $.list.includes(d.location, 0)",
    "d => list.includes(d.location, 0)",
    "d => { const own = d.model; return own.slice(d.observed, d.predicted); }",
    "d => wanted.has(d.location)",
    "d => config.places.includes(d.location)",
    "d => text.slice(0, d.observed)",
    'd => names.join("-")',
    "d => d3.max([d.observed, d.predicted])",
    "d.model.includes(d.location, 0)",
  ])("derive refuses %s", (expression) => {
    const table = places().params({ list: ["DE"] });
    expect(() => table.derive({ value: expression })).toThrow(REFUSED);
  });

  const first = (d) => d.model.slice(0, 1);
  const both = (a, b) => a.model.includes(b.model);
  test.each(
    Object.entries({
      filter: [first],
      rollup: [{ n: "d => op.distinct(d.model.trim())" }],
      groupby: ["location", [{ first }]],
      orderby: [aq.desc(first)],
      dedupe: [new Map([["first", first]])],
      sample: [1, { weight: first }],
      impute: [{ model: first }],
      fold: [{ first }],
      pivot: [{ first }, "observed"],
      spread: [{ first }],
      unroll: [{ first }],
      derive: [{ first: aq.rolling(first) }],
      lookup: [places(), [first, "model"], "observed"],
      join: [places(), both],
      join_left: [places(), "model", [["model"], { first }]],
      join_right: [places(), "model", { both }],
      join_full: [places(), [[first], ["model"]]],
      cross: [places(), { both }],
      semijoin: [places(), both],
      antijoin: [places(), both],
    }),
  )("%s refuses it", (verb, args) => {
    expect(() => places()[verb](...args)).toThrow(REFUSED);
  });
});

describe("what Arquero reads rightly still runs", () => {
  test.each([
    ['d => op.includes(d.model, "a")', [true, true, false]],
    ["d => aq.op.slice(d.model, 0, 1)", ["a", "a", "b"]],
    ['d => t.includes(d.model, "a")', [true, true, false]],
    ['d => bundle["op"].trim(d.location)', ["DE", "FR", "IT"]],
    ["d => t.max(d.observed)", [4, 4, 4]],
    ["d => Math.max(d.observed, 2)", [2, 3, 4]],
    ["d => d.model.length", [3, 3, 3]],
    ["(d, $) => op.includes($.list, d.location)", [true, false, false]],
    ['d => d.model === "d.model.trim()"', [false, false, false]],
  ])("%s", (value, expected) => {
    const table = places().params({ list: ["DE"] });
    expect(table.derive({ value }).array("value")).toEqual(expected);
  });

  test("a column's name is not an expression, and nor is a function that chooses columns", () => {
    const name = "d.model.trim()";
    const table = places().rename({ model: name });
    expect(table.groupby(name).orderby(name, aq.desc(name)).semijoin(table, name).numRows()).toBe(3);
    expect(table.rollup({ n: aq.op.distinct(name) }).get("n")).toBe(3);
    expect(table.groupby((own) => own.columnNames().slice(0, 1)).groups().names).toEqual(["location"]);
  });
});
