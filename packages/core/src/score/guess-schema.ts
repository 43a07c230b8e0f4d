import {
  type Frame,
  type KeyRoles,
  keyColumnsOfScores,
  keyRoles,
  numberColumn,
  SCALE,
  type Schema,
} from "@forescore/frames/tables";
import { bestSkill, describeMetric, describeOwnMetric, rankColumns } from "./metric-columns.js";
import { NUMERATORS } from "./metric-sets/errors.js";

/** Whether `count` is a summary's: it comes before the metrics, or there is no key that could name a single forecast. */
function holdsSummaries(
  { names }: Frame,
  metrics: readonly string[],
  keys: readonly string[],
  roles: KeyRoles,
): boolean {
  if (!names.includes("count")) return false;
  const groupNames = [roles.model, ...roles.targets, SCALE, "output_type"];
  return names.indexOf("count") < names.indexOf(metrics[0]) || keys.every((name) => groupNames.includes(name));
}

/**
 * The schema of scores that came without one: a plain table, a CSV file, or a file of the first release. Every column that
 * is not a metric is a key, but for columns of true and false after the metrics, which were derived from the scores.
 */
export function guessSchema(
  frame: Frame,
  metrics: readonly string[],
  known?: Partial<KeyRoles> & { readonly firstRelease?: boolean },
): Schema {
  const { names } = frame;
  const isDerived = (name: string): boolean =>
    names.indexOf(name) > names.indexOf(metrics[0]) && typeof frame.column(name).at(0) === "boolean";
  const keys = keyColumnsOfScores(names, metrics);
  const roles = keyRoles(keys, known);
  const rows = holdsSummaries(frame, metrics, keys, roles) ? "summaries" : "scores";
  const unit = keys.filter((name) => !isDerived(name));
  const cases = rows === "scores" ? unit.filter((name) => name !== roles.model) : undefined;
  return {
    rows,
    unit,
    roles,
    metrics: metrics.map((name) => {
      // Our ratios come with their observations, and the first release had no measures of a group.
      const isOwn = known?.firstRelease || (NUMERATORS.has(name) && !frame.has("observed") && !frame.has("count"));
      const metric = isOwn ? describeOwnMetric(name) : describeMetric(name);
      if (rankColumns(metrics).includes(name)) return { ...metric, rank: { by: cases } };
      const compared = metric.skill?.metric;
      return compared && metrics.includes(compared)
        ? { ...metric, best: bestSkill(numberColumn(frame, compared)) }
        : metric;
    }),
  };
}
