// Reads the JSON of a hub's config leniently: a part that is absent, or of another kind, counts as empty.

export type Json = Readonly<Record<string, unknown>>;

export function jsonObject(value: unknown): Json {
  return typeof value === "object" && value !== null ? (value as Json) : {};
}

/** R writes a list of one value as that value. */
export function jsonList<T>(value: unknown): T[] {
  if (Array.isArray(value)) return value;
  return value === null || value === undefined ? [] : [value as T];
}

export function jsonNumber(value: unknown): number | undefined {
  return typeof value === "number" ? value : undefined;
}

/** Parses JSON that may have comments, which R's jsonlite allows. They become spaces, so that errors keep their positions. */
export function parseJsonWithComments(text: string): unknown {
  const stringOrComment = /"(?:[^"\\]|\\.)*"|\/\/.*|\/\*[\s\S]*?\*\//g;
  return JSON.parse(text.replace(stringOrComment, (part) => (part[0] === '"' ? part : part.replace(/./g, " "))));
}
