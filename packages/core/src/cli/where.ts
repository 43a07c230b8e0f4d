// The conditions of --where, from text and back.

import type { Where } from "@forescore/frames/tables";
import { InvalidArgumentError } from "commander";

type Conditions = Record<string, Where>;
type Values = (string | null)[];
type Condition = Values | Partial<Record<"from" | "to" | "above" | "below", string> & { not: Values }>;

const RELATIONS = { ">=": "from", "<=": "to", ">": "above", "<": "below", "!=": "not" } as const;

/** Values separated by commas. One that holds a comma stands in double quotes, as in a CSV file. */
function valuesIn(text: string): Values {
  const cells = `${text},`.matchAll(/\s*"((?:[^"]|"")*)"\s*,|([^,]*),/gs);
  return Array.from(cells, ([, inQuotes, bare]) => inQuotes?.replaceAll('""', '"') ?? (bare.trim() || null));
}

/** Values as `parseWhere` reads them. */
export function valuesText(values: string | Values): string {
  const cell = (value: string | null): string =>
    /[,"]|^\s|\s$/.test(value ?? "") ? `"${value?.replaceAll('"', '""')}"` : (value ?? "");
  return [values].flat().map(cell).join();
}

/** Adds a condition such as `horizon>=0` to the earlier ones. An empty value stands for a missing cell. */
export function parseWhere(text: string, earlier: Conditions = {}): Conditions {
  const [, column, sign, rest] = /^\s*(.+?)\s*(>=|<=|!=|==?|>|<)(.*)$/s.exec(text) ?? [];
  if (column === undefined)
    throw new InvalidArgumentError(
      "Give a column, a sign and a value, such as location=US, and put > and < in quotes.",
    );
  const values = valuesIn(rest);
  const known = Object.hasOwn(earlier, column) ? (earlier[column] as Condition) : undefined;
  const relation = RELATIONS[sign as "!="] as (typeof RELATIONS)[keyof typeof RELATIONS] | undefined;
  if (known && Array.isArray(known) !== (relation === undefined))
    throw new InvalidArgumentError(
      `"${column}" has a list of values and another condition. Give only the values to keep.`,
    );
  if (relation === undefined) return { ...earlier, [column]: [...((known as Values) ?? []), ...values] };
  const others = (known ?? {}) as Exclude<Condition, Values>;
  if (relation === "not") return { ...earlier, [column]: { ...others, not: [...(others.not ?? []), ...values] } };
  if (others[relation] !== undefined || values.length > 1 || values[0] === null)
    throw new InvalidArgumentError(`Give "${column}" one value for ${sign}.`);
  return { ...earlier, [column]: { ...others, [relation]: values[0] } };
}

/** The texts that `parseWhere` made these conditions from. */
export function whereTexts(conditions: Conditions): string[] {
  return Object.entries(conditions as Record<string, Condition>).flatMap(([column, condition]) =>
    Array.isArray(condition)
      ? `${column}=${valuesText(condition)}`
      : Object.entries(RELATIONS).flatMap(([sign, relation]) =>
          condition[relation] === undefined ? [] : `${column}${sign}${valuesText(condition[relation])}`,
        ),
  );
}
