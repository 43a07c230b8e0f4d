const isArrayOf = (value: unknown, holds: (entry: unknown) => boolean): value is unknown[] =>
  Array.isArray(value) && value.every(holds);

/**
 * The rows of an object that pandas wrote with `orient="split"` or `orient="table"`, or undefined for any other. A
 * split table's index gets the name that pandas gives it in parquet.
 */
export function pandasRows({
  columns,
  index,
  schema,
  data,
  ...others
}: Record<string, unknown>): unknown[] | undefined {
  if (Object.keys(others).length > 0 || !Array.isArray(data)) return undefined;
  if (Array.isArray((schema as { fields?: unknown } | null | undefined)?.fields)) return data;
  if (!isArrayOf(columns, (name) => typeof name === "string") || new Set(columns).size < columns.length)
    return undefined;
  if (!isArrayOf(data, (row) => Array.isArray(row) && row.length === columns.length)) return undefined;
  return (data as unknown[][]).map((cells, row) => ({
    ...(Array.isArray(index) && { __index_level_0__: index[row] }),
    ...Object.fromEntries(columns.map((name, k) => [name, cells[k]])),
  }));
}
