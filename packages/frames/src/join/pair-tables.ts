import { ForescoreError } from "../error.js";
import type { KeyRoles } from "../schema/key-roles.js";
import type { Frame } from "../table/frame.js";
import { listed, plainName } from "../table/names.js";
import { stackWithLines } from "../table/stack.js";
import { show, showList } from "../wording.js";
import { type Pairing, type PairingOptions, pairColumns } from "./pairing.js";
import { withTargetRows } from "./target-columns.js";

/** The target that a file is named for, as `latest-ILI_incidence.csv` is for "ILI incidence". */
function targetOfFile({ source }: Frame, targets: readonly string[]): string | undefined {
  const stem = /(?:latest[-_])?([^/\\.]*)[^/\\]*$/i.exec(source?.file ?? "")?.[1] ?? "";
  return targets.length > 1 ? targets.find((target) => plainName(target) === plainName(stem)) : undefined;
}

function pairTable(table: Frame, columns: readonly string[], roles: KeyRoles, options: PairingOptions): Pairing {
  const { observed, truth_target, targets = [] } = options;
  const [column] = roles.targets;
  const named = truth_target ?? (listed(table.names, column ?? "") ? undefined : targetOfFile(table, targets));
  const wide = withTargetRows(table, observed, { keys: columns, column, targets: named === undefined ? targets : [] });
  if (!wide)
    return pairColumns(table, columns, roles, { ...options, observed: observed as string, truth_target: named });
  const pairing = pairColumns(wide.frame, columns, roles, { ...options, observed: "observed" });
  return { ...pairing, shown: `${pairing.shown}; ${wide.shown}` };
}

/** Several tables of observations as one, each with its own names for the keys and the values. */
export function pairTables(
  tables: readonly Frame[],
  columns: readonly string[],
  roles: KeyRoles,
  options: PairingOptions,
): Pairing {
  const pairings = tables.map((table) => pairTable(table, columns, roles, options));
  const [first] = pairings;
  if (pairings.length === 1) return first;
  const other = pairings.find(({ keys }) => `${keys}` !== `${first.keys}`);
  if (other) {
    const [one, another] = [first, other].map(
      ({ frame, keys }) => `${show(frame.source?.file ?? "a table")} has the keys ${showList(keys)}`,
    );
    const message = `The observations differ in their keys: ${one}, and ${another}. Give them the same key columns.`;
    throw new ForescoreError("different_keys", message, { option: "truth" });
  }
  const frame = stackWithLines(
    pairings.map(({ frame: own, observed }) => own.drop([observed]).assign([["observed", own.column(observed)]])),
  );
  return { ...first, frame, observed: "observed", shown: [...new Set(pairings.map(({ shown }) => shown))].join("; ") };
}
