import { ForescoreError } from "../../error.js";
import { Frame } from "../../table/frame.js";
import { listed } from "../../table/names.js";
import { show, showList } from "../../wording.js";
import { type OfferedOptions, offeredAs } from "../stored/advice.js";
import { ByteReader, damaged, RDataFault } from "./byte-reader.js";
import { textAttribute, toColumn } from "./columns.js";
import { Expander } from "./compact.js";
import { headOf } from "./signature.js";
import { unserialize } from "./unserialize.js";
import type { RValue } from "./value.js";

export interface RDataOptions {
  readonly file?: string;
  readonly object?: string;
  readonly text_columns?: readonly string[];
  readonly offered?: OfferedOptions;
}

const MAKE_FRAME = 'In R, make one and save it: saveRDS(as.data.frame(x), "x.rds")';

function isDataFrame(value: RValue, expander: Expander): boolean {
  return textAttribute(value, "class", expander).includes("data.frame");
}

/** The object that `object` names among those of an .rda file, or else its only data frame. */
function chooseObject(saved: RValue, options: RDataOptions, expander: Expander): RValue {
  const { object } = options;
  const objects = saved.type === "pairlist" ? saved.pairs : [];
  const frames = objects.filter(([, value]) => isDataFrame(value, expander));
  const chosen =
    object === undefined ? (objects.length === 1 ? objects : frames) : objects.filter(([name]) => name === object);
  if (chosen.length === 1) return chosen[0][1];
  if (frames.length === 0) {
    const held = objects.length > 0 ? `, only ${showList(objects.map(([name]) => name))}` : "";
    throw new RDataFault("unsupported_r_object", `The file holds no data frame${held}. ${MAKE_FRAME}`);
  }
  const names = showList(frames.map(([name]) => name));
  const [code, fault] =
    object === undefined
      ? ["several_objects", `The file holds several data frames: ${names}.`]
      : ["missing_object", `There is no object ${show(object)}. The data frames are ${names}.`];
  const option = offeredAs(options, "object");
  const choose = option ? `Name one with the option "${option}", or save it` : "Save the one to read";
  throw new RDataFault(code, `${fault} ${choose} alone in R: saveRDS(x, "x.rds")`, option);
}

function describeObject(value: RValue, expander: Expander): string {
  const [name] = textAttribute(value, "class", expander);
  if (name) return `an object of class ${show(name)}`;
  if (value.attributes?.has("dim")) return "a matrix";
  if (value.type === "other") return value.description;
  return value.type === "list" || value.type === "pairlist"
    ? "a list"
    : value.type === "symbol"
      ? "R code"
      : "a vector";
}

function frameOf(value: RValue, { file, text_columns = [] }: RDataOptions, expander: Expander): Frame {
  if (value.type !== "list" || !isDataFrame(value, expander)) {
    throw new RDataFault(
      "unsupported_r_object",
      `This is ${describeObject(value, expander)}, not a data frame. ${MAKE_FRAME}`,
    );
  }
  const names = textAttribute(value, "names", expander);
  if (names.length !== value.values.length) throw damaged("the columns and their names differ in number");
  const seen = new Set<string>();
  const columns = names.map((name, i) => {
    if (!name || seen.has(name)) {
      const fault = name ? `Two columns are named ${show(name)}.` : `Column ${i + 1} has no name.`;
      const fix = "In R, run names(x) <- make.names(names(x), unique = TRUE) and save again.";
      throw new RDataFault(name ? "duplicate_column" : "unnamed_column", `${fault} ${fix}`);
    }
    seen.add(name);
    return [name, toColumn(name, value.values[i], listed(text_columns, name), expander)] as const;
  });
  if (columns.some(([, { length }]) => length !== columns[0][1].length)) throw damaged("its columns differ in length");
  return new Frame(columns, undefined, { file });
}

function readFrame(bytes: Uint8Array, options: RDataOptions): Frame {
  const [mark, workspace, encoding] = /^(RD[XAB][23]\r?\n)?([XAB])\r?\n/.exec(headOf(bytes)) ?? [];
  if (!mark) {
    const fix = 'If it is CSV, name it .csv. In R, save a data frame with saveRDS(x, "x.rds")';
    throw new RDataFault("unsupported_format", `This is not a file from R's save or saveRDS. ${fix}`);
  }
  if (encoding !== "X") {
    const format = encoding === "A" ? "ASCII" : "native binary";
    const fix = 'In R, load it and save it again in the default format: saveRDS(x, "x.rds")';
    throw new RDataFault("unsupported_format", `The file is in R's ${format} format. ${fix}`);
  }
  const input = new ByteReader(bytes);
  input.skip(mark.length);
  const saved = unserialize(input);
  if (!workspace && options.object !== undefined) {
    throw new RDataFault(
      "invalid_option",
      'An .rds file holds one object, with no name. Leave out the option "object".',
      "object",
    );
  }
  const expander = new Expander(bytes.length);
  return frameOf(expander.expand(workspace ? chooseObject(saved, options, expander) : saved), options, expander);
}

/** The data frame in the uncompressed bytes of an .rda or .rds file. Row names are not read. */
export function parseRData(bytes: Uint8Array, options: RDataOptions = {}): Frame {
  try {
    return readFrame(bytes, options);
  } catch (error) {
    // Our limit on strings, and the engine's on the length of a string, an array or a map, show as a RangeError.
    const fault =
      error instanceof RangeError
        ? new RDataFault(
            "too_large",
            'The data frame is too large. In R, write it as CSV: data.table::fwrite(x, "x.csv")',
          )
        : error;
    if (!(fault instanceof RDataFault)) throw error;
    throw new ForescoreError(fault.code, fault.message, { file: options.file, option: fault.option });
  }
}
