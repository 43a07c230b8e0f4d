import { type Schema, sumColumns, sumKey } from "../schema/schema.js";
import type { Frame } from "../table/frame.js";
import { groupRows } from "../table/groups.js";
import { showList } from "../wording.js";

/** A table to be combined with others. One that came from elsewhere has no schema. */
export interface TablePart {
  readonly frame: Frame;
  readonly schema?: Schema;
}

/** The models that a table has for each target and date, by the keys of `observedSums`. */
function modelsByDate(frame: Frame, { roles, observedSums = {} }: Schema): Map<string, Set<unknown>> {
  const [known = "[]"] = Object.keys(observedSums);
  const used = sumColumns(roles).filter((name, k) => frame.has(name) && JSON.parse(known)[k] !== null);
  const keys = frame.select(used);
  const models = frame.columns.get(roles.model ?? "");
  const found = new Map<string, Set<unknown>>();
  for (const row of models ? groupRows(keys.assign([[" model", models]])).first : []) {
    const key = sumKey(keys, roles, row);
    found.set(key, (found.get(key) ?? new Set()).add(models?.at(row)));
  }
  return found;
}

/** An example of two runs whose models share a target and date, for which the runs had different observations. */
export function revisedObservations(parts: readonly TablePart[]): string | undefined {
  const earlier = new Map<string, { sum: number; count: number; models: Set<unknown> }>();
  for (const { frame, schema } of parts) {
    if (!schema?.observedSums || parts.every((part) => part.schema?.observedSums === schema.observedSums)) continue;
    for (const [key, models] of modelsByDate(frame, schema)) {
      const [[sum, count] = [Number.NaN, 0], first] = [schema.observedSums[key], earlier.get(key)];
      // A further place changes the sum, and none of the values that the runs share.
      const differs = first?.count === count && Math.abs(sum - first.sum) > 1e-9 * Math.abs(sum);
      if (!first) earlier.set(key, { sum, count, models });
      else if (differs && [...models].some((own) => !first.models.has(own))) {
        const what = (JSON.parse(key) as unknown[]).filter((part) => part !== null);
        return `those of ${what.length > 0 ? showList(what) : "all forecasts"}, which sum to ${first.sum} in one run and ${sum} in another`;
      }
    }
  }
  return undefined;
}
