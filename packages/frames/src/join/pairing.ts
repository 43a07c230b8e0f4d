import { ForescoreError } from "../error.js";
import { toolsObserved } from "../forecast/wide/pivot.js";
import { invalidOption } from "../options.js";
import { type KeyRoles, TARGET_DATE_COLUMNS } from "../schema/key-roles.js";
import { constant } from "../table/column.js";
import type { Frame } from "../table/frame.js";
import { columnMeant, matchNames, plainName } from "../table/names.js";
import { holdsDates } from "../table/time.js";
import { show, showList } from "../wording.js";
import { namesRound, OBSERVED_NAMES } from "./column-kinds.js";
import type { ObservedColumns } from "./target-columns.js";

/**
 * The columns to join by. A name is a column of both tables, and `{ target_end_date: "truth_date" }` or
 * `"target_end_date=truth_date"` pairs a column of the forecasts with one of the observations. Pairs alone are added to the
 * columns that both tables have. With any plain name, the list is complete.
 */
export type JoinColumns =
  string | Readonly<Record<string, string>> | readonly (string | Readonly<Record<string, string>>)[];

export interface PairingOptions {
  readonly join?: JoinColumns;
  /** What the caller calls the option `join`, for messages. */
  readonly option?: string;
  /** The column that holds the observations, if it has none of the usual names; or the column of each target. */
  readonly observed?: ObservedColumns;
  /** The target that the observations are of, if they have no column that says so. */
  readonly truth_target?: string;
  /** Other keys that all the observations have, though they have no column for them, such as `{ age_group: "all" }`. */
  readonly truth_keys?: Readonly<Record<string, unknown>>;
  /** The forecasts' targets. */
  readonly targets?: readonly string[];
  /** Whether the observations' only column of dates is the target date, whatever its name. It is in a hub. */
  readonly pairsLoneDate?: boolean;
}

/** Observations whose key columns have been given the forecasts' names. */
export interface Pairing {
  readonly frame: Frame;
  /** The column of the values. */
  readonly observed: string;
  /** The columns that can be joined by. */
  readonly keys: readonly string[];
  /** Whether the user listed them all. */
  readonly complete: boolean;
  /** The keys as the user is told of them, such as `location, target_end_date = date`. */
  readonly shown: string;
}

export const NEVER_KEYS = ["predicted", "prediction", ...OBSERVED_NAMES, "as_of", "output_type", "output_type_id"];

/** What observations call the date that forecasts call their target date, likeliest first. */
export const OBSERVATION_DATES = [
  "date",
  ...TARGET_DATE_COLUMNS,
  "truth_date",
  "observation_date",
  "observed_date",
  "week_ending",
  "week_ending_date",
  "week_end_date",
  "week_end",
  "time_value",
];

/** The option as plain names, and pairs of a forecasts' column and an observations' column. */
export function readJoinColumns({ join, option = "join" }: PairingOptions): {
  names: string[];
  pairs: [string, string][];
} {
  const [names, pairs]: [string[], [string, string][]] = [[], []];
  for (const entry of join === undefined ? [] : [join].flat()) {
    if (typeof entry === "string") {
      const [own, other] = entry.split(/=(.*)/s);
      if (other === undefined) names.push(own);
      else pairs.push([own.trim(), other.trim()]);
    } else if (entry && typeof entry === "object" && Object.values(entry).every((name) => typeof name === "string")) {
      pairs.push(...Object.entries(entry as Record<string, string>));
    } else throw invalidOption(option, entry, 'names of columns, or pairs such as { target_end_date: "truth_date" }');
  }
  return { names, pairs };
}

/** Gives the paired columns of the observations the forecasts' names. A column that had such a name is dropped. */
export function renamePaired(table: Frame, pairs: readonly (readonly [string, string])[], option = "join"): Frame {
  const sources = pairs.map(([, other]) => columnMeant(table, other));
  const columns = pairs.map(([own], k) => [own, table.column(sources[k], `Correct the option "${option}".`)] as const);
  return table.drop(sources).assign(columns);
}

/** Pairs that need no option, as their names are well known: the target date, and the location under Delphi's name. */
function usualPairs(table: Frame, keys: readonly string[], { targetDate }: KeyRoles): [string, string][] {
  // Forecasts with a target date may use `date` for the day of issue. Beside `datetime`, it is more likely that time's day.
  const isFree = (name: string): boolean => !keys.includes(name) || (name === "date" && targetDate !== "datetime");
  const candidates: [string | undefined, readonly string[]][] = [
    [targetDate, OBSERVATION_DATES],
    [keys.find((name) => name === "location"), ["geo_value"]],
  ];
  return candidates.flatMap(([own, others]) => {
    const other = others.find((name) => table.has(name) && isFree(name));
    return own === undefined || table.has(own) || other === undefined ? [] : [[own, other]];
  });
}

/** The target date with the observations' only column of dates, if they have no column of that name. */
function loneDatePair(table: Frame, keys: readonly string[], { targetDate }: KeyRoles): [string, string][] {
  if (targetDate === undefined || table.has(targetDate)) return [];
  const dates = table.names.filter((name) => !namesRound(name) && holdsDates(table.column(name)));
  return dates.length === 1 && !keys.includes(dates[0]) ? [[targetDate, dates[0]]] : [];
}

function withTarget(table: Frame, { targets }: KeyRoles, target: string | undefined): Frame {
  if (target === undefined) return table;
  const column = targets.find((name) => !table.has(name));
  if (column !== undefined) return table.assign([[column, constant(target, table.length)]]);
  const cause = targets.length > 0 ? "The observations name their targets" : "The forecasts have no column of targets";
  const message = `${cause}, so the option "truth_target" has no use. Leave it out.`;
  throw new ForescoreError("invalid_option", message, { option: "truth_target" });
}

/** Decides which column of the observations goes with each of the forecasts' `columns`, whatever their case or spacing. */
export function pairColumns(
  given: Frame,
  columns: readonly string[],
  roles: KeyRoles,
  options: PairingOptions & { readonly observed?: string },
): Pairing {
  const { option = "join" } = options;
  const asked = readJoinColumns(options);
  const own = (name: string): string => {
    const found = columns.includes(name) ? name : columns.find((column) => plainName(column) === plainName(name));
    if (found !== undefined) return found;
    const message = `The forecasts have no column ${show(name)}. They have ${showList(columns, 20)}. Correct the option "${option}", in which the forecasts' column comes first.`;
    throw new ForescoreError("missing_column", message, { option });
  };
  const [names, pairs] = [asked.names.map(own), asked.pairs.map(([name, other]) => [own(name), other] as const)];
  const complete = names.length > 0 || (Array.isArray(options.join) && options.join.length === 0);
  const sought = [
    ...columns,
    ...NEVER_KEYS,
    ...OBSERVATION_DATES,
    "geo_value",
    ...(options.observed ? [options.observed] : []),
  ];
  const named = matchNames(renamePaired(given, pairs, option), sought);
  const known = usualPairs(named, columns, roles);
  const lone = options.pairsLoneDate ? loneDatePair(renamePaired(named, known), columns, roles) : [];
  const usual = [...known, ...lone].filter(
    ([name, other]) =>
      !pairs.some((pair) => pair[0] === other) && (!complete || (names.includes(name) && !names.includes(other))),
  );
  const paired = renamePaired(named, usual);
  const frame = withTarget(paired, roles, options.truth_target);
  const observed =
    options.observed ?? OBSERVED_NAMES.find((name) => frame.has(name)) ?? toolsObserved(frame, columns) ?? "observed";
  frame.column(observed, 'Name the column of observations with the option "observed".');
  for (const name of names) frame.column(name, `Correct the option "${option}".`);

  const others = new Map([...pairs, ...usual]);
  const isKey = (name: string): boolean =>
    names.includes(name) ||
    others.has(name) ||
    !paired.has(name) ||
    (!complete && columns.includes(name) && name !== observed && !NEVER_KEYS.includes(name));
  const keys = columns.filter((name) => frame.has(name) && isKey(name));
  const shown = keys.map((name) => {
    if (!paired.has(name)) return `${name} = ${show(options.truth_target)}`;
    return (others.get(name) ?? name) === name ? name : `${name} = ${others.get(name)}`;
  });
  return { frame, observed, keys, complete, shown: shown.join(", ") };
}
