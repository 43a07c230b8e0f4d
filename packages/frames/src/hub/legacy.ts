import { type Column, constant, DictionaryColumn, mapKeys } from "../table/column.js";
import { dayOf, daysOf, dayText, MONDAY, nextWeekday } from "../table/days.js";
import type { Frame } from "../table/frame.js";
import { members, partition } from "../table/groups.js";
import { encode } from "../table/keys.js";
import { matchNames } from "../table/names.js";
import { show } from "../wording.js";
import { type HubFile, type Layout, NO_RULES } from "./layout.js";

const COLUMNS = ["target", "target_end_date", "location", "type", "quantile", "value"];
const TARGET = /^(-?\d+) (wk|day) ahead ((?:inc|cum) \w[\w ]*)$/;

export function isLegacyTable(table: Frame): boolean {
  const named = matchNames(table, COLUMNS);
  return COLUMNS.every((name) => named.has(name));
}

/** The Monday of a submission's round: the day itself, the day after a Sunday, and else the next Monday. */
export function legacyRound(forecastDate: string): string | undefined {
  return dayText(nextWeekday(dayOf(forecastDate), MONDAY)) ?? undefined;
}

/**
 * Each row's horizon: the number in its target. Models submit on different days of a round, and count days ahead from their
 * own, so a daily target's horizon is counted again from the round's Monday.
 */
function horizons(
  table: Frame,
  file: HubFile,
  targets: DictionaryColumn,
  parsed: readonly (RegExpExecArray | null)[],
): Column {
  const numbers = new DictionaryColumn(
    targets.codes,
    parsed.map((match) => match && Number(match[1])),
  );
  if (!parsed.some((match) => match?.[2] === "day")) return numbers;
  const made = daysOf(table.columns.get("forecast_date") ?? constant(file.round, table.length));
  return daysOf(table.column("target_end_date")).map((day, row) => {
    const sinceMonday = day - nextWeekday(made[row], MONDAY);
    const isDaily = parsed[targets.codes[row]]?.[2] === "day" && !Number.isNaN(sinceMonday);
    return isDaily ? sinceMonday : (numbers.at(row) ?? Number.NaN);
  });
}

/** A series such as "wk inc death" as results name it. Only hospitalisations are daily in one hub and weekly in another. */
export function targetOfSeries(series: string): string {
  return series.replace(/^wk |^day (?=inc hosp)/, "").replace(/^day /, "daily ");
}

/** The COVID-19 hubs and FluSight before hubverse. A series is a target without its horizon. */
export function legacyLayout(): Layout {
  return {
    textColumns: ["target", "location", "type", "scenario_id"],
    keys: ["model_id", "target", "location", "horizon", "target_end_date"],
    // Models submit on different days of a round, so the target date stands in for it.
    roles: { model: "model_id", targets: ["target"], round: "target_end_date", targetDate: "target_end_date" },
    matching: { ranges: [{ when: {}, isCount: true }] },
    toLong(given, file, problems) {
      const all = matchNames(given, [...COLUMNS, "scenario_id", "forecast_date"]);
      const scenarios = all.columns.get("scenario_id");
      const table = scenarios ? all.filter((row) => (scenarios.at(row) || "forecast") === "forecast") : all;
      const column = (name: string): ReturnType<Frame["column"]> => table.column(name, "A legacy hub's files need it.");
      const targets = encode(column("target"));
      const parsed = targets.values.map((target) => TARGET.exec(String(target).toLowerCase()));
      parsed.forEach((match, code) => {
        if (match) return;
        const message = `"target" is ${show(targets.values[code])}, so its rows are not scored. Write it like "1 wk ahead inc death".`;
        problems.push({ code: "unknown_target", message, ...table.place(targets.codes.indexOf(code)) });
      });
      const series = encode(
        new DictionaryColumn(
          targets.codes,
          parsed.map((match) => match && `${match[2]} ${match[3]}`),
        ),
      );
      const long = table.withColumns([
        ["model_id", constant(file.model, table.length)],
        ["target", mapKeys(series, (name) => name && targetOfSeries(name as string))],
        ["location", column("location")],
        ["horizon", horizons(table, file, targets, parsed)],
        ["target_end_date", column("target_end_date")],
        // The hubs never said whether a point is a mean or a median, and scored it by absolute error.
        [
          "output_type",
          mapKeys(encode(column("type")), (type) => (String(type).toLowerCase() === "point" ? "median" : type)),
        ],
        ["output_type_id", column("quantile")],
        ["value", column("value")],
      ]);
      const rows = partition(series.codes, series.values.length);
      return series.values.flatMap((name, code) =>
        name === null ? [] : [{ frame: long.take(members(rows, code)), series: name as string }],
      );
    },
    rules: () => NO_RULES,
  };
}
