/** Whether a value is an array or a typed array. */
export function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value);
}

/** Whether a value is a container of any kind, and so not a single observation. */
export function isContainer(value: unknown): value is object {
  return typeof value === "object" && value !== null;
}
