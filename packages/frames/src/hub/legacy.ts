import { constant, DictionaryColumn, mapKeys } from "../table/column.js";
import type { Frame } from "../table/frame.js";
import { members, partition } from "../table/groups.js";
import { encode } from "../table/keys.js";
import { matchNames } from "../table/names.js";
import { show } from "../wording.js";
import { type Layout, NO_RULES } from "./layout.js";

const COLUMNS = ["target", "target_end_date", "location", "type", "quantile", "value"];
const TARGET = /^(-?\d+) (wk|day) ahead ((?:inc|cum) \w+)$/;
export const DAY_MS = 86_400_000;

export function isLegacyTable(table: Frame): boolean {
  const named = matchNames(table, COLUMNS);
  return COLUMNS.every((name) => named.has(name));
}

/** The Monday of a submission's round: the day itself, the day after a Sunday, and else the next Monday. */
export function legacyRound(forecastDate: string): string | undefined {
  const date = new Date(forecastDate);
  if (Number.isNaN(date.getTime())) return undefined;
  return new Date(date.getTime() + ((8 - date.getUTCDay()) % 7) * DAY_MS).toISOString().slice(0, 10);
}

/** A series such as "wk inc death" as results name it. Only hospitalisations are daily in one hub and weekly in another. */
export function targetOfSeries(series: string): string {
  return series.replace(/^wk |^day (?=inc hosp)/, "").replace(/^day /, "daily ");
}

/** The US and European COVID-19 hubs before hubverse. A series is a target without its horizon. */
export function legacyLayout(): Layout {
  return {
    textColumns: ["target", "location", "type", "scenario_id"],
    keys: ["model_id", "target", "location", "horizon", "target_end_date"],
    // Models submit on different days of a round, so the target date stands in for it.
    roles: { model: "model_id", targets: ["target"], round: "target_end_date", targetDate: "target_end_date" },
    toLong(given, file, problems) {
      const all = matchNames(given, [...COLUMNS, "scenario_id"]);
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
        [
          "horizon",
          new DictionaryColumn(
            targets.codes,
            parsed.map((match) => match && Number(match[1])),
          ),
        ],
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
