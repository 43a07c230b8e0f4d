import type { Frame } from "./frame.js";

/** A column's name without what people vary in typing it: `" Quantile Level"` gives `quantile_level`. */
export function plainName(name: string): string {
  return name
    .trim()
    .toLowerCase()
    .replace(/[\s.-]+/g, "_");
}

/** Renames each column that differs only in case or spacing from one of `names` that the frame lacks. */
export function matchNames(frame: Frame, names: readonly string[]): Frame {
  const absent = new Map(names.filter((name) => !frame.has(name)).map((name) => [plainName(name), name]));
  const renamed = (name: string): string => {
    const match = names.includes(name) ? undefined : absent.get(plainName(name));
    if (match !== undefined) absent.delete(plainName(name));
    return match ?? name;
  };
  return frame.withColumns([...frame.columns].map(([name, column]) => [renamed(name), column]));
}

/** The frame's column that a user means by `name`, which may be spelt as it was in the file. */
export function columnMeant(frame: Frame, name: string): string {
  return frame.has(name) ? name : (frame.names.find((own) => plainName(own) === plainName(name)) ?? name);
}

/** Whether a list has the name, in any case or spacing. */
export function listed(names: readonly string[] | undefined, name: string): boolean {
  if (!names) return false;
  if (names.includes(name)) return true;
  const plain = plainName(name);
  return names.some((entry) => plainName(entry) === plain);
}

/** Refuses a name in the option `text_columns` that is no column's. */
export function checkTextColumns(frame: Frame, names: readonly string[]): void {
  for (const name of names) if (!listed(frame.names, name)) frame.column(name, 'Check the option "text_columns".');
}
