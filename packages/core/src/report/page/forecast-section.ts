// The section that draws forecasts over the observations, a round and a place at a time.

import type { Frame } from "@forescore/frames/tables";
import { plotRound } from "../../plot/figures/round.js";
import { MODEL } from "../data.js";
import { dateColumn, drawnForecasts, type Step } from "../forecasts.js";
import { sortedKeys } from "../keys.js";
import { type PackedTable, unpackTable } from "../packed-table.js";
import { button, html, menu, note } from "./dom.js";
import { columnName, type Names } from "./names.js";
import { captioned, type Section } from "./section.js";

const unpacked = new WeakMap<PackedTable, Promise<Frame>>();

/** A menu with a button on each side that takes one step. */
function stepper(
  { column, keys: given, key }: Step,
  label: string,
  names: Names,
  choose: (key: string) => void,
): HTMLElement {
  const isNamed = given.some((own) => names.of(column, own) !== own);
  const keys = isNamed ? given.toSorted((a, b) => names.of(column, a).localeCompare(names.of(column, b), "en")) : given;
  const step = (sign: number, text: string, word: string): HTMLElement => {
    const next = keys[keys.indexOf(key) + sign];
    const attributes = {
      name: `${word} ${column}`,
      "aria-label": `${word} ${label}`,
      "aria-disabled": `${next === undefined}`,
    };
    return button(text, () => next !== undefined && choose(next), attributes);
  };
  const options = keys.map((own) => [own, names.of(column, own)] as const);
  return html(
    "div",
    { class: "stepper" },
    step(-1, "‹", "Previous"),
    menu(label, `drawn ${column}`, options, key, choose),
    step(1, "›", "Next"),
  );
}

export const FORECASTS: Section = {
  id: "forecasts",
  heading: "Forecasts against the data",
  follows: ["ticks", "forecasts"],
  applies: ({ scope }) => Boolean(scope.ranking.bands ?? scope.ranking.lacksBands) && dateColumn(scope) !== undefined,
  async show({ scope, view, choices, names, ticked, colours, width, changed }) {
    const { bands, bandsFrom, choice, schema } = scope.ranking;
    if (!bands) return "To keep this file small, it holds no forecasts.";
    if (!unpacked.has(bands)) unpacked.set(bands, unpackTable(bands));
    const drawn = drawnForecasts(scope, view, await (unpacked.get(bands) as Promise<Frame>), choices, ticked);
    const limit =
      bandsFrom === undefined ? "" : ` To keep this file small, it holds the forecasts from ${bandsFrom} on.`;
    if (!drawn) return `None of these forecasts can be drawn.${limit}`;
    const chooser =
      (record: (key: string) => void) =>
      (key: string): void => {
        record(key);
        changed("forecasts");
      };
    const steppers = [
      ...drawn.series
        .filter(({ keys }) => keys.length > 1)
        .map((step) =>
          stepper(
            step,
            columnName(step.column),
            names,
            chooser((key) => choices.setDrawnKey(step.column, key)),
          ),
        ),
      ...(drawn.round
        ? [
            stepper(
              drawn.round,
              "round",
              names,
              chooser((key) => choices.set("round", key)),
            ),
          ]
        : []),
    ];
    const [target] = schema.roles.targets.filter((name) => Object.hasOwn(choice, name));
    const scale =
      choice.scale === undefined || ["natural", "per_head"].includes(choice.scale) ? "" : ` (${choice.scale})`;
    const plot = plotRound(
      { ...drawn, unit: `${target === undefined ? "value" : names.of(target, choice[target])}${scale}` },
      { width, colours },
    );
    const present = sortedKeys(drawn.forecasts.column(MODEL));
    const absent = ticked.filter((model) => !present.includes(model));
    const rounding = bands.columns.some(({ width, keys }) => width === 4 && !keys)
      ? " The forecasts are rounded, here and in the CSV file, to under 1% of their width."
      : "";
    const caption = `The models that are ticked in the leaderboard, over the observations that they were scored against. A forecast far outside the observations runs off the figure.${rounding}${limit}`;
    return {
      nodes: [
        html("div", { class: "steppers" }, ...steppers),
        captioned("Forecasts against the data", plot, caption),
        ...(absent.length > 0 ? [note(`No scored forecast here: ${absent.join(", ")}.`)] : []),
      ],
      table: () => drawn.forecasts,
    };
  },
};
