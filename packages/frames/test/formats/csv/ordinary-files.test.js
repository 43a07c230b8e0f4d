import fc from "fast-check";
import { expect, test } from "vitest";
import { ForescoreError } from "../../../src/error.js";
import { nameRoles } from "../../../src/forecast/roles.js";
import { isoDate } from "../../../src/formats/cells/dates.js";
import { CsvReader } from "../../../src/formats/csv/reader.js";
import { as_forecast } from "../../../src/index.js";

function read(input, options, size = 1 << 16) {
  const bytes = Buffer.from(input);
  const reader = new CsvReader(options);
  for (let at = 0; at < bytes.length; at += size) reader.push(bytes.subarray(at, at + size));
  return reader.finish();
}
const columns = (frame) => Object.fromEntries([...frame.columns].map(([name, column]) => [name, [...column]]));
const utf16 = (text) => Buffer.from(text, "utf16le");
const CLEAN = "city,day,value\nZürich,2024-01-13,1234.5\nBern,2024-02-03,-2\n";
const each = (change) => CLEAN.trim().split("\n").map(change).join("\n");

const FORMS = [
  ["UTF-16", utf16(`\ufeff${CLEAN}`)],
  ["UTF-16 with tabs and no mark", utf16(CLEAN.replaceAll(",", "\t"))],
  ["big-endian UTF-16", utf16(CLEAN).swap16()],
  ["Windows-1252", Buffer.from(CLEAN, "latin1")],
  ["pipes and CR", CLEAN.replaceAll(",", "|").replaceAll("\n", "\r")],
  ["German Excel", "city;day;value\r\nZürich;13.01.2024;1.234,5\r\nBern;03.02.2024;-2\r\n"],
  ["French Excel", "city;day;value\nZürich;13/01/2024;1\u202f234,5\nBern;03/02/2024;−2"],
  ["US Excel", 'city,day,value\nZürich,1/13/24 12:00 AM,"1,234.50"\nBern,2/3/24 0:00,-2'],
  ["month names", 'city,day,value\nZürich,13-Jan-24,1234.5\nBern,"February 3, 2024",-2'],
  ["a sep= line", `\ufeffsep=;\n${CLEAN.replaceAll(",", ";")}`, 3],
  ["a title", `Weekly report\n${CLEAN}`, 3],
  ["a padded title", `Weekly report,,\n,,\n${CLEAN}`, 4],
  ["a title with a comma", `Report, week 3\n\n${CLEAN}`, 4],
  ["comments", `# Made on Jan 1, 2024, at noon\n# by "us\n${CLEAN}`, 4],
  ["empty rows and columns", `${each((line) => `,${line},,`)}\n,,,,,\n,,\n`],
  ["trailing delimiters on rows", each((line, k) => (k ? `${line},` : line))],
  ["a trailing delimiter on the header", each((line, k) => (k ? line : `${line},`))],
  ["pandas' index", each((line, k) => `${k ? k - 1 : ""},${line}`)],
  ["R's write.csv", each((line, k) => `"${k || ""}",${line}`)],
  ["R's write.table", '"city" "day" "value"\n"4" "Zürich" 2024-01-13 1234.5\n"7" "Bern" 2024-02-03 -2\n'],
  ["R's write.table with no quotes", each((line, k) => (k ? `${k},${line}` : line)).replaceAll(",", "\t")],
  ["padding", CLEAN.replaceAll(",", "\u00a0, ")],
];

test.each(FORMS)("%s reads as the clean file does", (_, input, line = 2) => {
  for (const size of [1, 2, 7, 1000]) {
    const frame = read(input, {}, size);
    expect(columns(frame)).toEqual({
      city: ["Zürich", "Bern"],
      day: ["2024-01-13", "2024-02-03"],
      value: [1234.5, -2],
    });
    expect(frame.place(0).line).toBe(line);
  }
});

test.each([
  ["x\n1\nn/a\n-\nNone\n#N/A", [1, NaN, NaN, NaN, NaN]],
  ["x\nNone\n-\nsome\n#N/A", ["None", "-", "some", null]],
  ["x\nSa\u0303o\u00a0Paulo\nSão Paulo", ["São Paulo", "São Paulo"]],
  ["country\nZA\nNA", ["ZA", "NA"]],
  ["x\nTrue\nfalse", [true, false]],
  ["x\n2.5%\n7 %", [0.025, 0.07]],
  ["x\n5%\n50", ["5%", "50"]],
  ["x\n1.234", [1.234]],
  ["x;y\n1.234;0.5", [1.234]],
  ["x;y\n1.234;0,5", [1234]],
  ['x,y\n"1,234",0.5', [1234]],
  ["x;y\n1,234;a", [1.234], { decimal: "," }],
  ["x\n03/04/2024", ["2024-03-04"], { date_order: "mdy" }],
  ["x,y\n03/04/2024,13/04/2024", ["2024-04-03"]],
  ["x\n03/04/2024\nsoon", ["03/04/2024", "soon"]],
  ["x\n2024-01-06 17:30:00+05:30\n2024-01-07T00:00Z", ["2024-01-06T12:00:00.000Z", "2024-01-07"]],
  ["My Id\n03/04/2024", ["03/04/2024"], { text_columns: "my_id" }],
  ["#id,y\n1,2", [1]],
  [Buffer.from("x\n\x80 \x96", "latin1"), ["€ –"]],
  [Buffer.from("x\n\xca\xe8\xe5\xe2", "latin1"), ["Киев"], { encoding: "windows-1251" }],
])("the first column of %j is %j", (input, expected, options = {}) => {
  expect(Object.values(columns(read(input, options)))[0]).toEqual(expected);
});

test.each([
  ["either date", "x\n01/01/2024\n03/04/2024", /line 3.*2024-04-03 or 2024-03-04.*the option "date_order"/],
  ["both dates", "x\n13/01/2024\n01/13/2024", /YYYY-MM-DD/],
  ["a lone comma", 'x\n"1,234"', /1234 or 1.234.*the option "decimal"/],
  ["a lone point", "x;y\n1.234;2", /the option "decimal"/],
  ["either separator", "a,b;c\n1,2;3", /the option "delimiter"/],
  ["Cyrillic", Buffer.from("x\n\xca\xe8\xe5\xe2", "latin1"), /line 2.*the option "encoding"/],
  ["a long first row", "a,b\nx,y,z\nu,v,w", /line 2.*3 cells/],
  ["bare decimal commas", "id,value\n1,2,5\n2,3,7", /line 2.*3 cells/],
  ["a value under no name", "a,b\n1,2,\n3,4,5", /line 2.*3 cells/],
  ["commas in a lone column", "name\nDoe, Jo\nRoe, Al", /line 2.*2 cells/],
  ["a long cell", `a\n"${"x\n".repeat(2 ** 20)}`, /line 2.*1 MB/],
  ["a long row", `a\n${`${"x".repeat(2 ** 19)},`.repeat(33)}`, /line 2.*16 MB/],
  ["many columns", "a,".repeat(50_001), /50,000 columns/],
])("%s is refused", (_, input, message) => {
  expect(() => read(input)).toThrow(message);
});

test("truncated and mutated files give a table or a ForescoreError, whatever the chunks", () => {
  const outcome = (bytes, size) => {
    try {
      return columns(read(bytes, {}, size));
    } catch (error) {
      expect(error).toBeInstanceOf(ForescoreError);
      return error.code;
    }
  };
  const byte = fc.oneof(fc.nat(255), fc.constantFrom(...Buffer.from(',;"\n\r#\t')));
  const edits = fc.array(fc.tuple(fc.nat(140), byte), { maxLength: 4 });
  const property = fc.property(fc.constantFrom(...FORMS), fc.nat(250), edits, ([, input], length, changes) => {
    const bytes = Buffer.from(input).subarray(0, length);
    for (const [at, value] of changes) bytes[at] = value;
    expect(outcome(bytes, 3)).toEqual(outcome(bytes, 1000));
  });
  fc.assert(property, { numRuns: 2000 });
});

test("isoDate takes only dates with one reading", () => {
  const texts = ["2023-01-01 00:00:00", "2023-01-01T12:00:00Z", "13/1/2023", "2/1/2023", "2023-02-30"];
  expect(texts.map(isoDate)).toEqual(["2023-01-01", "2023-01-01T12:00:00.000Z", "2023-01-13", undefined, undefined]);
});

test("roles are found in any case and spacing", () => {
  const frame = nameRoles(read("Model ID,True Value,My Guess,Quantile Level,Sample Size\n"), { predicted: "my_guess" });
  expect(frame.names).toEqual(["model_id", "observed", "predicted", "quantile_level", "Sample Size"]);
});

test("bare levels are percentages only if they can be nothing else", () => {
  const levels = (given) => columns(nameRoles(read(`quantile_level\n${given.join("\n")}`), {})).quantile_level;
  expect(levels([2.5, 50, 97.5])).toEqual([0.025, 0.5, 0.975]);
  expect(levels([1, 2, 3])).toEqual([1, 2, 3]);
  expect(levels([0.5, 50, 99.5])).toEqual([0.5, 50, 99.5]);
});

test("yes and no are binary outcomes", () => {
  const rows = ["Yes", "no"].map((observed, id) => ({ id, observed, predicted: 0.25 }));
  expect(() => as_forecast(rows, { type: "binary", on_problem: "throw" })).not.toThrow();
});
