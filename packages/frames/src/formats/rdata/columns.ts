import { type Column, DictionaryColumn, take } from "../../table/column.js";
import { encode, keyText } from "../../table/keys.js";
import { show } from "../../wording.js";
import { namesModels } from "../cells/model-names.js";
import { daysInZone } from "../cells/zones.js";
import { damaged, RDataFault } from "./byte-reader.js";
import type { Expander } from "./compact.js";
import { NA_INTEGER, numbersOf, type RValue } from "./value.js";

const DAY = 86_400_000;

/** An attribute that is a character vector; empty if there is none. */
export function textAttribute(value: RValue, name: string, expander: Expander): (string | null)[] {
  const attribute = value.attributes?.get(name);
  const vector = attribute && expander.expand(attribute);
  return vector?.type === "character" ? [...vector.values] : [];
}

/** Labels as numbers or booleans, if all are and no spelling is lost: "06" and "1.50" stay text. */
function typedLevels(levels: readonly (string | null)[]): Column {
  const present = levels.filter((level) => level !== null);
  if (present.length > 0 && present.every((level) => Number.isFinite(+level) && String(+level) === level)) {
    return Float64Array.from(levels, (level) => (level === null ? Number.NaN : Number(level)));
  }
  const logical = present.every((level) => /^(true|false|TRUE|FALSE)$/.test(level));
  return encode(logical ? levels.map((level) => (level === null ? null : level.length === 4)) : levels);
}

function factor(codes: Int32Array, levels: readonly (string | null)[], asText: boolean): Column {
  const rows = codes.map((code) => {
    if (code !== NA_INTEGER && (code < 1 || code > levels.length)) throw damaged("a factor has a code with no level");
    return code === NA_INTEGER ? 0 : code;
  });
  return take((asText ? encode : typedLevels)([null, ...levels]), rows);
}

/** Turns numbers into text, calling `label` once for each distinct number. */
function labelled(numbers: Float64Array, label: (value: number) => string | null): DictionaryColumn {
  const { codes, values } = encode(numbers);
  return new DictionaryColumn(
    codes,
    values.map((value) => (value === null ? null : label(value as number))),
  );
}

/** bit64's integers: numbers where all are exact as doubles, and otherwise text, which loses no digit. */
function integer64(doubles: Float64Array, asText: boolean): Column {
  const missing = -(2n ** 63n);
  const integers = new BigInt64Array(doubles.buffer, doubles.byteOffset, doubles.length);
  if (!asText && integers.every((value) => value === missing || Number.isSafeInteger(Number(value)))) {
    return Float64Array.from(integers, (value) => (value === missing ? Number.NaN : Number(value)));
  }
  return encode(Array.from(integers, (value) => (value === missing ? null : String(value))));
}

function refusal(name: string, what: string, fix: string): RDataFault {
  return new RDataFault(
    "unsupported_column",
    `The column ${show(name)} is ${what}, which a table cannot hold. In R, ${fix} and save again.`,
  );
}

/** An R vector in the form that the CSV reader would give it. With `asText`, numbers and booleans become text. */
export function toColumn(name: string, stored: RValue, asText: boolean, expander: Expander): Column {
  const value = expander.expand(stored);
  const classes = textAttribute(value, "class", expander);
  const cell = `x[[${show(name)}]]`;
  if (classes.includes("POSIXlt")) throw refusal(name, "a POSIXlt list", `run ${cell} <- as.POSIXct(${cell})`);
  const dimensions = value.attributes?.has("dim") && expander.expand(value.attributes.get("dim") as RValue);
  if (dimensions && dimensions.type === "integer" && dimensions.values.subarray(1).some((size) => size !== 1)) {
    throw refusal(name, "a matrix", "split it with x <- do.call(data.frame, x)");
  }
  if (value.type === "character") return value.values;
  if (value.type === "logical") {
    const codes = value.values.map((flag) => (flag === NA_INTEGER ? 2 : Number(flag !== 0)));
    return new DictionaryColumn<unknown>(codes, asText ? ["FALSE", "TRUE", null] : [false, true, null]);
  }
  if (value.type !== "integer" && value.type !== "double") {
    throw refusal(name, value.type === "other" ? value.description : "a list", `drop it with ${cell} <- NULL`);
  }
  if (value.type === "integer" && classes.includes("factor")) {
    const levels = textAttribute(value, "levels", expander);
    // As a boolean, a model named TRUE would be respelt as "true".
    const respelt = namesModels(name) && (levels.includes("TRUE") || levels.includes("FALSE"));
    return factor(value.values, levels, asText || respelt);
  }
  if (value.type === "double" && classes.includes("integer64")) return integer64(value.values, asText);
  const numbers = numbersOf(value.values);
  if (classes.includes("Date")) return labelled(numbers, (days) => keyText(new Date(Math.floor(days) * DAY)));
  if (classes.includes("POSIXct")) {
    const times = labelled(numbers, (seconds) => keyText(new Date(Math.round(seconds * 1000))));
    return daysInZone(times, textAttribute(value, "tzone", expander)[0]);
  }
  return asText ? labelled(numbers, String) : numbers;
}
