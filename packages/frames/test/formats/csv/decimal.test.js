import fc from "fast-check";
import { expect, test } from "vitest";
import { readDecimal } from "../../../src/formats/csv/decimal.js";

function read(text) {
  const bytes = new TextEncoder().encode(`7${text}-7`);
  const numbers = new Float64Array(1);
  return readDecimal(bytes, 1, bytes.length - 2, numbers, 0) ? numbers[0] : undefined;
}

const agrees = (text) => Object.is(read(text), Number(text));
const digits = (most) => fc.string({ unit: fc.constantFrom(..."0123456789"), maxLength: most, size: "max" });

test("any double reads as Number reads it, at any precision", () => {
  const double = fc.double({ noNaN: true, noDefaultInfinity: true });
  const property = fc.property(double, fc.nat(35), (x, places) => agrees(x.toExponential(places)));
  fc.assert(property, { numRuns: 10_000 });
});

test("any run of digits reads as Number reads it", () => {
  const parts = [fc.constantFrom("", "-", "+"), fc.nat(), digits(30), fc.integer({ min: -340, max: 320 })];
  const property = fc.property(...parts, (sign, whole, fraction, exponent) => {
    const text = `${sign}${whole}.${fraction}`;
    return agrees(text) && agrees(`${text}E${exponent}`);
  });
  fc.assert(property, { numRuns: 5000 });
});

test("the midpoint of two doubles, and the decimals next to it, round as Number rounds them", () => {
  const significand = fc.bigInt(2n ** 52n, 2n ** 53n - 1n);
  const property = fc.property(significand, fc.nat(22), fc.bigInt(-1n, 1n), (below, places, nudge) =>
    agrees(`${(2n * below + 1n) * 5n ** BigInt(places) + nudge}e-${places}`),
  );
  fc.assert(property, { numRuns: 5000 });
});

test("the edges of the range and the rarer spellings read as Number reads them", () => {
  const texts = "0 -0 -0.0 .5 5. +1 0e999 1e23 1e+05 9007199254740992 9007199254740993.0 4.9e-324 2e-324 1e309";
  for (const text of [...texts.split(" "), `0.${"0".repeat(400)}1e401`, `1e${"9".repeat(400)}`]) {
    expect(read(text), text).toBe(Number(text));
  }
});

test("codes and other text are refused", () => {
  const texts =
    "06 -06 00 01.5 9007199254740993 -12345678901234567890 - . e5 1e 1e+ 1.2.3 0x1f 1_0 2024-01-06 1e5x --1";
  for (const text of ["", ...texts.split(" ")]) expect(read(text), text).toBeUndefined();
});
