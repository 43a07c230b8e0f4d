import { isEnsemble, rowPerParameter } from "../forecast/parameter-columns.js";
import { isoDate } from "../formats/cells/dates.js";
import type { Pairing } from "../join/pairing.js";
import { type Column, constant, DictionaryColumn, mapKeys } from "../table/column.js";
import { dayOf, dayText, MONDAY, nextWeekday } from "../table/days.js";
import type { Frame } from "../table/frame.js";
import { groupRows } from "../table/groups.js";
import { distinctKeys, encode, keysAt } from "../table/keys.js";
import { listed, matchNames } from "../table/names.js";
import type { Spacing } from "../table/spacing.js";
import { show } from "../wording.js";
import { Calendar } from "./calendar.js";
import { withPartitions } from "./file-names.js";
import { type Completer, type Layout, NO_RULES } from "./layout.js";
import { HOW_OFTEN } from "./target-periods.js";

const KEYS = ["model_id", "reference_datetime", "site_id", "datetime", "variable"];
/** These say what is forecast, so they join the unit wherever a file has them. */
const EXTENTS = ["duration", "depth", "depth_m"];
/** These differ by model, so they join the unit only where they tell a file's forecasts apart. */
const PUBLISHED = ["pub_datetime", "pubDate"];
const OLDER_NAMES = {
  time: "datetime",
  start_time: "reference_datetime",
  pub_time: "reference_datetime",
  predicted: "prediction",
  ensemble: "parameter",
  statistic: "parameter",
};

/** These are weekly even in files from before there was a `duration`. */
const WEEKLY_VARIABLES = ["abundance", "richness", "amblyomma_americanum"];

/** Weekly targets are of an ISO week, whichever of its days names it. This names each by its Monday. */
export function withIsoWeeks(table: Frame): Frame {
  if (!table.has("datetime")) return table;
  const keys = table.select(["datetime", "duration", "variable"].filter((name) => table.has(name)));
  const { ids, first } = groupRows(keys);
  const times = Array.from(first, (row) => {
    const { datetime, duration, variable } = keysAt(keys, row);
    const isWeekly = duration ? duration === "P1W" : WEEKLY_VARIABLES.includes(`${variable}`);
    return (isWeekly && dayText(nextWeekday(dayOf(datetime) - 6, MONDAY))) || datetime;
  });
  return table.assign([["datetime", new DictionaryColumn(ids, times)]]);
}

const SPACING_OF_DURATION: Readonly<Record<string, Spacing>> = { PT30M: "hour", PT1H: "hour", P1D: "day", P1W: "week" };

/** Lists forecasts whose `duration` is not the spacing of observations that state none. */
function durationReviewer(pairing: Pairing): Completer {
  if (!pairing.keys.includes("datetime")) return (rows) => rows;
  const calendar = new Calendar(pairing, "datetime");
  return (rows, _, problems) => {
    if (!rows.has("duration")) return rows;
    const keys = rows.take(groupRows(rows.select(["site_id", "variable", "duration"])).first);
    const messages = calendar.rhythms(keys).flatMap((rhythm, row) => {
      const { variable, duration } = keysAt(keys, row);
      const [own, other] = [SPACING_OF_DURATION[`${duration}`], rhythm?.spacing];
      if (own === undefined || other === undefined || own === other) return [];
      return `The forecasts of ${show(variable)} have the duration ${show(duration)}, and its observations are ${HOW_OFTEN[other]}. Give observations of that duration, with a column "duration" that says so.`;
    });
    for (const message of new Set(messages)) problems.push({ code: "different_periods", message });
    return rows;
  };
}

/** Gives a forecast with no `duration` the only one that its variable is observed with. With several, it gets no observation. */
function durationCompleter(pairing: Pairing): Completer {
  const { frame, keys } = pairing;
  if (!keys.includes("duration")) return durationReviewer(pairing);
  if (!keys.includes("variable")) return (rows) => rows;
  const pairs = frame.select(["variable", "duration"]);
  const sole = new Map<unknown, unknown>();
  for (const row of groupRows(pairs).first) {
    const { variable, duration } = keysAt(pairs, row);
    sole.set(variable, sole.has(variable) ? null : duration);
  }
  return (rows) => {
    const given = rows.columns.get("duration") ?? constant(null, rows.length);
    const durations = Array.from(
      rows.column("variable"),
      (variable, row) => given.at(row) ?? sole.get(variable) ?? null,
    );
    return withIsoWeeks(rows.assign([["duration", encode(durations)]]));
  };
}

/** The table under today's column names, with its times in one spelling. Serves for targets files too. */
export function efiColumns(given: Frame): Frame {
  const table = matchNames(given, [...KEYS, "family", "parameter", "prediction", ...Object.keys(OLDER_NAMES)]);
  const renamed = table.withColumns(
    [...table.columns].map(([name, column]) => {
      const newer = Object.hasOwn(OLDER_NAMES, name) ? OLDER_NAMES[name as "time"] : name;
      return [table.has(newer) ? name : newer, column];
    }),
  );
  const times = renamed.names.filter((name) => name.endsWith("datetime"));
  return renamed.assign(
    times.map((name) => [
      name,
      mapKeys(encode(renamed.column(name)), (time) => (typeof time === "string" && isoDate(time)) || time),
    ]),
  );
}

/** Older files give a normal distribution by `mean` and `sd`, as two columns or as rows with no family. */
function withFamilies(given: Frame): Frame {
  const named = efiColumns(given);
  const wide = !named.has("parameter") && named.has("mean") && named.has("sd") && !named.has("prediction");
  const table = wide ? rowPerParameter(named, { mean: "mean", sd: "sd" }) : named;
  if (table.has("family")) return efiColumns(table);
  const moments = distinctKeys(table.columns.get("parameter") ?? []).some((name) =>
    /^(mean|sd|mu|sigma)$/i.test(`${name}`),
  );
  const family = moments || listed(given.names, "statistic") ? "normal" : "ensemble";
  return efiColumns(table.assign([["family", constant(family, table.length)]]));
}

export function isEfiTable(given: Frame): boolean {
  const table = withFamilies(given.take([]));
  return ["site_id", "variable", "parameter", "prediction", "datetime"].every((name) => table.has(name));
}

/** Files of the Ecological Forecasting Initiative's challenges, such as NEON's. */
export function efiLayout(): Layout {
  return {
    textColumns: ["model_id", "site_id", "variable", "family", "parameter"],
    keys: [...KEYS, ...EXTENTS, ...PUBLISHED],
    roles: {
      model: "model_id",
      targets: ["variable", "duration"],
      round: "reference_datetime",
      targetDate: "datetime",
    },
    matching: { completer: durationCompleter },
    toLong(given, file) {
      const table = withIsoWeeks(withFamilies(withPartitions(given, file.path)));
      const fallbacks: Record<string, unknown> = {
        model_id: file.model,
        reference_datetime: file.round,
      };
      const column = (name: string): Column =>
        !table.has(name) && fallbacks[name]
          ? constant(fallbacks[name], table.length)
          : table.column(name, "An EFI forecast file needs it.");
      const keysIn = (name: string): readonly unknown[] => (table.has(name) ? distinctKeys(table.column(name)) : []);
      const further = [
        ...EXTENTS.filter((name) => keysIn(name).some((key) => key !== null)),
        ...PUBLISHED.filter((name) => keysIn(name).length > 1),
      ];
      const families = encode(column("family"));
      const long = table.withColumns([
        ...[...KEYS, ...further].map((name) => [name, column(name)] as const),
        ["output_type", mapKeys(families, (family) => (isEnsemble(family) ? "sample" : "distribution"))],
        ["output_type_id", column("parameter")],
        ["value", column("prediction")],
      ]);
      const drawn = families.values.map(isEnsemble);
      const samples = long.filter((row) => drawn[families.codes[row]]);
      const distributions = long.assign([["family", families]]).filter((row) => !drawn[families.codes[row]]);
      return [samples, distributions].map((frame) => ({ frame, series: "" }));
    },
    rules: () => NO_RULES,
  };
}
