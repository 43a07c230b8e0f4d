// The library's messages, in the words of the playground.

import { printable } from "@forescore/frames/tables";
import { flagValues } from "../../cli/shell.js";
import type { Control, Controls } from "./control.js";

/** Advice that names a function or a command, and what a user of the playground can do instead. */
const ADVICE: readonly (readonly [string | RegExp, string])[] = [
  ["add one with join_observations", 'give a file of them as the option "truth"'],
  [/; get_duplicate_forecasts lists all such rows/, ""],
  ["Convert them with as_forecast_quantile first.", 'Choose quantile as the option "type".'],
  [
    /Use as_forecast_quantile on samples or distributions, or filter the rows by "quantile_level"\./,
    "Give a file that has only the quantiles that you want.",
  ],
  [", or the file with score_hub", ""],
  [
    "Give what forescore score --out saved, or name the metrics with --metrics",
    'Give only forecasts or only scores, or name the columns of scores with the option "metrics"',
  ],
  [/, as score gives them and forescore score --out saves them/, ", or give the forecasts themselves"],
];

export interface Advice {
  readonly text: string;
  /** The controls that it names. */
  readonly controls: readonly Control[];
}

export function inPageWords(message: string, controls: Controls): Advice {
  const named = new Set<Control>();
  const labelOf = (name: string): string | undefined => {
    const control = controls.get(name === "output_type" ? "output_types" : name);
    if (control) named.add(control);
    return control && `“${control.label}”`;
  };
  const asSettings = (whole: string, json: string): string => {
    try {
      const settings = Object.entries(JSON.parse(json) as object);
      return settings
        .map(([name, value]) => `${flagValues(name, value).join(" and ")} as ${labelOf(name) ?? name}`)
        .join(" with ");
    } catch {
      return whole;
    }
  };
  const text = ADVICE.reduce((own, [old, now]) => own.replace(old, now), message.split("\n").map(printable).join("\n"))
    .replace(/the options `(\{.*?\})`/g, asSettings)
    .replace(/Name (the column [\w ]+) with the option "(\w+)"/g, (whole, column, name) =>
      controls.has(name) ? whole : `Rename ${column} to "${name === "compare" ? "model" : name}"`,
    )
    .replace(/\b([Tt]he option) "(\w+)"/g, (whole, start, name) => {
      const label = labelOf(name);
      return label ? `${start} ${label}` : whole;
    });
  return { text, controls: [...named] };
}
