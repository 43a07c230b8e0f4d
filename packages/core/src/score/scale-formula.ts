// A schema records each transform as text, such as "log(x + 1)", which survives in saved files.

/** The functions of `Math` that are known to increase. */
const INCREASING = ["log", "log2", "log10", "sqrt", "cbrt", "asinh"] as const;

/** A transform as text. Functions of the user's own cannot be told apart. */
export function formulaOf({ fun, offset }: { fun: (value: number) => number; offset: number }): string {
  if (fun === Math.log1p) return `log(x + ${offset + 1})`;
  return `${Math[fun.name as "log"] === fun ? fun.name : "f"}(x + ${offset})`;
}

/** The increasing function that a formula stands for; undefined if it is not known to be one. */
export function functionOfFormula(formula: string): ((value: number) => number) | undefined {
  const [, name, offset] = /^(\w+)\(x \+ (\S+)\)$/.exec(formula) ?? [];
  const known = INCREASING.find((own) => own === name);
  return known && ((value) => Math[known](value + Number(offset)));
}
