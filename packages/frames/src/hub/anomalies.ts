// A legacy hub may list observations that it does not trust. It scores no forecast of such an observation, and none that was
// made in the round after it, which had it as its latest.

import type { Problem } from "../result/problems.js";
import { isMissing } from "../table/column.js";
import { dayOf, dayText } from "../table/days.js";
import type { Frame } from "../table/frame.js";
import { groupRows } from "../table/groups.js";
import { keysAt, keyText, rowKey } from "../table/keys.js";
import { sequence } from "../table/sequences.js";
import type { HubFile } from "./layout.js";

/** Takes out of a file's rows the forecasts that the hub does not score, and lists each. */
export type Excluder = (rows: Frame, file: HubFile, problems: Problem[]) => Frame;

export function anomalyExcluder(table: Frame): Excluder {
  const columns = ["target_variable", "location", "target_end_date"].map((name) =>
    table.column(name, "A list of anomalies needs it."),
  );
  const reasons = new Map(
    Array.from(sequence(table.length), (row) => [rowKey(columns, row), table.columns.get("anomaly")?.at(row)]),
  );
  return (rows, file, problems) => {
    const keys = rows.drop(["output_type_id", "value"]);
    const { ids, first } = groupRows(keys);
    const saturday = dayText(dayOf(file.round) - 2);
    const isExcluded = Array.from(first, (row) => {
      const { output_type, ...unit } = keysAt(keys, row);
      const keyAt = (date: unknown): string => JSON.stringify([unit.target, unit.location, date].map(keyText));
      const date = [unit.target_end_date, saturday].find((own) => reasons.has(keyAt(own)));
      if (date === undefined) return false;
      const reason = reasons.get(keyAt(date));
      const which = date === unit.target_end_date ? "its observation" : "the last observation before its round";
      const message = `The hub lists ${which} as an anomaly${isMissing(reason) ? "" : ` (${reason})`}, so the forecast is not scored.`;
      const output = keyText(output_type)?.toLowerCase();
      problems.push({ code: "anomaly", message, unit, output, file: file.path, line: rows.place(row).line });
      return true;
    });
    return rows.filter((row) => !isExcluded[ids[row]]);
  };
}
