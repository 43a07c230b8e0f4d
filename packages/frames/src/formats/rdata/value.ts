import type { DictionaryColumn } from "../../table/column.js";

export type Attributes = ReadonlyMap<string, RValue>;

/** A list or pairlist's member, with its tag if it has one. */
export type Pair = readonly [tag: string | undefined, value: RValue];

export type RContent =
  | { readonly type: "logical" | "integer"; readonly values: Int32Array }
  | { readonly type: "double"; readonly values: Float64Array }
  | { readonly type: "character"; readonly values: DictionaryColumn<string | null> }
  | { readonly type: "list"; readonly values: readonly RValue[] }
  | { readonly type: "pairlist"; readonly pairs: readonly Pair[] }
  | { readonly type: "symbol"; readonly name: string }
  /** An ALTREP vector, which stays compact until it is needed. */
  | { readonly type: "compact"; readonly kind: string; readonly state: RValue }
  /** Something that no column can be made of, as in "a function". */
  | { readonly type: "other"; readonly description: string };

/** An R object, with as much of its content as a data frame can need. */
export type RValue = RContent & { readonly attributes?: Attributes };

export const NA_INTEGER = -(2 ** 31);

export function numbersOf(values: Int32Array | Float64Array): Float64Array {
  if (values instanceof Float64Array) return values;
  const numbers = new Float64Array(values.length);
  for (let i = 0; i < values.length; i++) numbers[i] = values[i] === NA_INTEGER ? Number.NaN : values[i];
  return numbers;
}
