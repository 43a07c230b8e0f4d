import { readPlainCsv } from "@forescore/frames/formats/csv/plain-file";
import { CsvReader } from "@forescore/frames/formats/csv/reader";
import { CsvScanner } from "@forescore/frames/formats/simd/csv-scanner";
import fc from "fast-check";
import { expect, test } from "vitest";

const scanner = CsvScanner.create();

function scanned(text, options = {}) {
  const bytes = Buffer.from(text);
  scanner.text(bytes.length).set(bytes);
  return readPlainCsv(scanner, bytes.length, options);
}

function general(text, options) {
  const reader = new CsvReader(options);
  reader.push(Buffer.from(text));
  return reader.finish();
}

/** A frame's cells and lines, or the message of its error. */
function outcome(read) {
  try {
    const frame = read();
    const cells = (column) => Array.from(column, (cell) => (Number.isNaN(cell) ? null : cell));
    return frame && [[...frame.columns].map(([name, column]) => [name, cells(column)]), [...frame.source.lines]];
  } catch (error) {
    return error.message;
  }
}

const SOUND = [
  "1",
  "-2.5",
  "06",
  "US",
  '"US"',
  '"a,b"',
  "",
  "NA",
  '"NA"',
  '" 1.5"',
  "1e-05",
  "2025-01-04",
  "é",
  "TRUE",
  "Inf",
  "a cell of more than thirty-two bytes",
  '"1,5"',
  "03/04/2024",
];
const ODD = ['a"b', '"a""b"', '"a\nb"', ' "a"', '"a" ', "\r", "\n", ",", " ", '"', "\0"];

test("a file that the scanner takes is read as the general reader has it", () => {
  let taken = 0;
  const pool = fc.array(fc.constantFrom(...SOUND), { minLength: 1, maxLength: 3 });
  const file = fc.record({
    pools: fc.tuple(fc.constant(["k", "key"]), pool, pool, pool),
    picks: fc.array(fc.nat(80), { minLength: 1, maxLength: 30 }),
    fault: fc.option(fc.tuple(fc.nat(400), fc.constantFrom(...ODD)), { freq: 2 }),
    newline: fc.constantFrom("\n", "\r\n"),
    ending: fc.nat(2),
    reuseMemory: fc.boolean(),
    text_columns: fc.subarray(["b", "d"]),
  });
  fc.assert(
    fc.property(file, ({ pools, picks, fault, newline, ending, ...options }) => {
      const rows = picks.map((pick) => pools.map((cells, k) => cells[Math.floor(pick / 3 ** (3 - k)) % cells.length]));
      let body = rows.join(newline) + newline.repeat(ending);
      if (fault) body = body.slice(0, fault[0] % body.length) + fault[1] + body.slice(fault[0] % body.length);
      const text = `a,"b",c,d${newline}${body}`;
      const quick = outcome(() => scanned(text, options));
      if (quick === undefined) return;
      taken++;
      expect(quick).toEqual(outcome(() => general(text, { text_columns: options.text_columns })));
    }),
    { numRuns: 1500 },
  );
  expect(taken).toBeGreaterThan(700);
});

test("decimals are read exactly as Number reads them", () => {
  const digits = (most) => fc.stringMatching(new RegExp(`^[0-9]{1,${most}}$`));
  const decimal = fc.oneof(
    fc.double({ min: -1e6, max: 1e6, noNaN: true }).map(String),
    fc
      .tuple(fc.nat(99999), digits(18), fc.constantFrom("", "e-07", "e-4", "E+3", "e-104", "E+12", "e-25"))
      .map(([a, b, e]) => `${a}.${b}${e}`),
    digits(16).map((text) => `0.000${text}`),
  );
  // The first are halfway between two doubles, or next to that.
  const cells = [
    "4503599627370497.5",
    "4503599627370496.5",
    "4503599627370496.501",
    "9007199254740993.0",
    "9.999999999999999999",
    "-0",
    ...fc.sample(decimal, 20_000),
  ];
  const read = scanned(`a,b,c\n${cells.map((cell) => `k,${cell},k\n`).join("")}`).column("b");
  expect(cells.filter((cell, row) => !Object.is(read[row], Number(cell)))).toEqual([]);
});

test("many distinct keys, and a file that outgrows the first memory, are read whole", () => {
  const text = `id,group,value\n${Array.from({ length: 300_000 }, (_, k) => `key${k % 9000},g${k >> 16},${k / 4}\n`).join("")}`;
  const frame = scanned(text);
  expect([frame.length, ...frame.names.map((name) => frame.column(name).at(299_999))]).toEqual([
    300_000,
    "key2999",
    "g4",
    74999.75,
  ]);
  expect(frame.column("id").values).toHaveLength(9000);
});

test("a column of numbers that ends in text is left to the general reader", () => {
  expect(scanned(`a,b,c\n${Array.from({ length: 200 }, (_, k) => `k,${k},k\n`).join("")}k,US,k\n`)).toBeUndefined();
});

test("rows that are not wanted are left out, and the others keep their lines", () => {
  const rows = { column: "type", keeps: (cell) => cell === "q" };
  expect(
    outcome(() => scanned("id,type,value\na,q,1\nb,p,2\nc,q,3\nd,q,3\ne,p,5\n", { rows, text_columns: "type" })),
  ).toEqual([
    [
      ["id", ["a", "c", "d"]],
      ["type", ["q", "q", "q"]],
      ["value", [1, 3, 3]],
    ],
    [2, 4, 5],
  ]);
});
