import { type ForecastRows, OMITTED } from "../forecast/rows.js";
import { matchRules } from "../forecast/types/orders.js";
import { roundLevel } from "../forecast/types/quantile.js";
import { keysAt, keyText } from "../table/keys.js";
import { counted, show, showKeys, showList } from "../wording.js";
import type { HubFile } from "./layout.js";
import type { OutputKey, OutputName } from "./output-names.js";
import type { OutputRules, Task } from "./tasks.js";

type Fault = [code: string, message: string, row?: number];

function keyFault({ values, round }: Task, keys: Record<string, unknown>, file: HubFile): Fault | undefined {
  for (const [name, allowed] of values) {
    if (!Object.hasOwn(keys, name) || allowed.some((value) => keyText(value) === keyText(keys[name]))) continue;
    return [
      "unknown_task",
      `${show(name)} is ${show(keys[name])}, which the hub does not ask for. Use one of ${showList(allowed, 6)}.`,
    ];
  }
  if ("column" in round && file.round !== undefined && keyText(keys[round.column]) !== file.round) {
    return [
      "wrong_round",
      `${show(round.column)} is ${show(keys[round.column])}, but the file is named for ${file.round}. Make them agree.`,
    ];
  }
  return undefined;
}

function valueFault(rows: ForecastRows, forecast: number, output: OutputName, rules: OutputRules): Fault | undefined {
  const {
    minimum = Number.NEGATIVE_INFINITY,
    maximum = Number.POSITIVE_INFINITY,
    draws: [least, most] = [1, 1],
  } = rules;
  const own = rows.rowsOf(forecast);
  const values = rows.reader.numbers("predicted");
  const outside = own.find((row) => values[row] < minimum || values[row] > maximum);
  if (outside !== undefined) {
    return [
      "out_of_range",
      `The value ${values[outside]} is outside the hub's range, ${minimum} to ${maximum}.`,
      outside,
    ];
  }
  if (output === "sample" && (own.length < least || own.length > most)) {
    return [
      "draw_count",
      `The forecast has ${counted(own.length, "draw")}. The hub asks for ${least === most ? least : `${least} to ${most}`}.`,
    ];
  }
  if (output !== "quantile") return undefined;
  const absent = rules.required.filter(
    (level) => !own.some((row) => rows.positions?.[row] === roundLevel(Number(level))),
  );
  return absent.length > 0
    ? ["required_levels", `The hub requires the level ${showList(absent)} too. Add it.`]
    : undefined;
}

/** Lists the forecasts of a new submission that today's config does not allow. Old files are spared: configs drift. */
export function checkSubmission(rows: ForecastRows, output: OutputKey, all: readonly Task[], file: HubFile): void {
  if (all.length === 0 || output === "joint" || output === "") return;
  const tasks = all.filter(({ outputs }) => outputs.has(output));
  const matches = tasks.map((task) => matchRules(rows.units, [task]));
  for (let forecast = 0; forecast < rows.count; forecast++) {
    if (rows.status[forecast] === OMITTED) continue;
    const keys = keysAt(rows.units, forecast);
    const faults = tasks
      .filter((_, k) => matches[k][forecast] === 0)
      .map(
        (task) =>
          keyFault(task, keys, file) ?? valueFault(rows, forecast, output, task.outputs.get(output) as OutputRules),
      );
    if (faults.includes(undefined)) continue;
    const targets = tasks.map(({ when }) => showKeys(when)).join("; ") || "no target";
    const [code, message, row] = faults[0] ?? [
      "unknown_task",
      `The hub takes ${output} forecasts for ${targets}, and not for this one.`,
    ];
    rows.list(forecast, code, message, rows.status[forecast], row);
  }
}
