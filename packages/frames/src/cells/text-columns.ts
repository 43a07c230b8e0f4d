import { type Names, nameList } from "../options.js";
import { type Column, isMissing } from "../table/column.js";
import type { Frame } from "../table/frame.js";
import { encode } from "../table/keys.js";
import { plainName } from "../table/names.js";
import { type Conventions, type RawColumn, typeColumns } from "./typing.js";

function holdsText(column: Column): boolean {
  let any = false;
  for (const cell of column) {
    if (typeof cell === "string") any = true;
    else if (!isMissing(cell)) return false;
  }
  return any;
}

/** Types the frame's columns of text as the CSV reader would, for formats whose cells are often text in disguise. */
export function typeTextColumns(frame: Frame, options: Conventions & { readonly text_columns?: Names } = {}): Frame {
  const kept = nameList("text_columns", options.text_columns ?? []).map(plainName);
  const raws = [...frame.columns]
    .filter(([name, column]) => !kept.includes(plainName(name)) && holdsText(column))
    .map(([name, column]): RawColumn => {
      const { codes, values } = encode(column);
      const cells = values.map((value) => ({ text: String(value ?? "").trim(), quoted: false }));
      return { name, alwaysText: false, codes, count: cells.length, cell: (code) => cells[code] };
    });
  return frame.assign(typeColumns(raws, options, frame.source).map((column, k) => [raws[k].name, column]));
}
