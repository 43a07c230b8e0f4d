import { ForescoreError } from "../error.js";
import type { KeyRoles } from "../schema/key-roles.js";
import type { Frame } from "../table/frame.js";
import { listed, plainName } from "../table/names.js";
import { stackWithLines } from "../table/stack.js";
import { show, showList, showOptions } from "../wording.js";
import { type Pairing, type PairingOptions, pairColumns } from "./pairing.js";
import { withTargetRows } from "./target-columns.js";

const stemOf = ({ source }: Frame): string => /(?:latest[-_])?([^/\\.]*)[^/\\]*$/i.exec(source?.file ?? "")?.[1] ?? "";

/** The target that a file is named for, as `latest-ILI_incidence.csv` is for "ILI incidence". */
function targetOfFile(table: Frame, targets: readonly string[]): string | undefined {
  return targets.find((target) => plainName(target) === plainName(stemOf(table)));
}

/** Refuses a `latest-` file for a hub's only target if its name is that target's but for one word. */
function refuseSibling(table: Frame, target: string): void {
  const [own, other] = [stemOf(table), target].map((name) => plainName(name).split("_"));
  const differing = own.filter((word, k) => word !== other[k]);
  const file = table.source?.file;
  if (!/(^|[/\\])latest[-_][^/\\]*$/i.test(file ?? "")) return;
  if (own.length < 2 || own.length !== other.length || differing.length !== 1) return;
  const message = `The file's name suggests another target than ${show(target)}. Name the right file with the option "truth". If this one is right, give ${showOptions({ truth_target: target })}.`;
  throw new ForescoreError("ambiguous_target", message, { file, option: "truth_target" });
}

/** Where the forecasts have one target and a file is named for it, the files that name no target are of something else. */
export function tablesOfTarget(
  tables: readonly Frame[],
  { targets: [column] }: KeyRoles,
  options: PairingOptions,
): readonly Frame[] {
  const { targets = [], truth_target } = options;
  if (targets.length !== 1 || truth_target !== undefined || column === undefined) return tables;
  const unnamed = tables.filter((table) => !listed(table.names, column) && !targetOfFile(table, targets));
  if (tables.some((table) => targetOfFile(table, targets))) return tables.filter((table) => !unnamed.includes(table));
  for (const table of unnamed) refuseSibling(table, targets[0]);
  return tables;
}

function pairTable(table: Frame, columns: readonly string[], roles: KeyRoles, options: PairingOptions): Pairing {
  const { observed, truth_target, targets = [] } = options;
  const [column] = roles.targets;
  const isOpen = targets.length > 1 && !listed(table.names, column ?? "");
  const named = truth_target ?? (isOpen ? targetOfFile(table, targets) : undefined);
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
