/** A value as a message shows it: text quoted and escaped, and cut if it is long. */
export function show(value: unknown): string {
  if (value === null || value === undefined || Number.isNaN(value)) return "missing";
  if (typeof value === "string") return JSON.stringify(value.length > 80 ? `${value.slice(0, 77)}...` : value);
  if (typeof value === "function") return "a function";
  if (Array.isArray(value)) return `[${showList(value)}]`;
  return typeof value === "object" && !(value instanceof Date) ? "an object" : String(value);
}

/** The first `most` values, separated by commas. */
export function showList(values: readonly unknown[], most = 12): string {
  const shown = values.slice(0, most).map(show).join(", ");
  return values.length > most ? `${shown} and ${values.length - most} more` : shown;
}

/** A forecast or a group by its keys, as in `model "A", horizon 1`. */
export function showKeys(keys: Readonly<Record<string, unknown>>): string {
  return Object.entries(keys)
    .map(([name, value]) => `${name} ${show(value)}`)
    .join(", ");
}

/** A number with its noun, as in `1,496 forecasts`. */
export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${String(count).replace(/\B(?=(\d{3})+$)/g, ",")} ${count === 1 ? noun : plural}`;
}

/** Options that settle a doubt, ready to be copied. The command line shows them as flags. */
export function showOptions(options: Readonly<Record<string, unknown>>): string {
  return `the options \`${JSON.stringify(options)}\``;
}
