import type { Frame } from "@forescore/frames/tables";
import { areaY, dot, line, type Markish, ruleX } from "@observablehq/plot";
import { drawAxes, keyAxis, valueAxis } from "../parts/axes.js";
import { figure } from "../parts/figure.js";
import { type LegendEntry, swatches } from "../parts/legends.js";
import { type ColourOptions, modelStyles } from "../parts/model-lines.js";
import { withGaps } from "../parts/observed-series.js";
import { extent, labelsIn, numbersIn } from "../parts/panels.js";
import { INK } from "../parts/svg.js";
import { numberLabel } from "../parts/text.js";

/** One round's forecasts of one series, and its observations. Both tables are in the order of the column `x`. */
export interface RoundOfForecasts {
  readonly x: string;
  readonly unit: string;
  readonly observations: Frame;
  /** With `model`, `median`, the ends `lower` and `upper`, and `lower_50` and `upper_50`. */
  readonly forecasts: Frame;
  /** What the outer band is, such as "95% interval". */
  readonly outer: string;
}

const OPACITY = 0.13;
/** The axis reaches at most this many times the observations' range beyond them, so that a wild forecast does not flatten them. */
const REACH = 1;

/** Several models' bands over the observed series, for the report. */
export function plotRound(
  { x, unit, observations, forecasts, outer }: RoundOfForecasts,
  options: ColourOptions,
): SVGSVGElement {
  const { axis, place } = keyAxis(observations, x);
  const style = modelStyles(forecasts, options);
  const names = labelsIn(forecasts, "model");
  const models = [...new Set(names)];
  const [dates, observed] = [labelsIn(observations, x), numbersIn(observations, "observed")];
  const points = observed.map((y, row) => ({
    x: place(observations.column(x).at(row)) ?? "",
    y,
    title: `${dates[row]}: ${numberLabel(y)} observed`,
  }));
  const [least, most] = extent(observed);
  const reach = REACH * (most - least || Math.abs(most) || 1);
  const ends = ["lower", "lower_50", "median", "upper_50", "upper"].flatMap((name) => numbersIn(forecasts, name));
  const shown = ends.map((value) => Math.min(Math.max(value, least - reach), most + reach));
  const fans = models.map((model): [Markish[], Markish[]] => {
    const own = forecasts.filter((row) => names[row] === model);
    const [places, { colour }] = [Array.from(own.column(x), place), style(model)];
    const at = (name: string): number[] =>
      numbersIn(own, name).map((value) => (Number.isFinite(value) ? value : Number.NaN));
    const [lower, median, upper] = ["lower", "median", "upper"].map(at);
    const bands = [
      [lower, upper],
      [at("lower_50"), at("upper_50")],
    ].map(([y1, y2]) =>
      own.length > 1
        ? areaY(places, { x: places, y1, y2, fill: colour, fillOpacity: OPACITY, clip: true })
        : ruleX(places, { x: places, y1, y2, stroke: colour, strokeOpacity: 2 * OPACITY, strokeWidth: 8, clip: true }),
    );
    const title = labelsIn(own, x).map((date, row) => {
      const interval = Number.isNaN(lower[row]) ? "" : ` (${numberLabel(lower[row])} to ${numberLabel(upper[row])})`;
      return `${model}, ${date}: ${numberLabel(median[row])}${interval}`;
    });
    const middle = { x: places, y: median, clip: true };
    return [
      bands,
      [
        line(places, { ...middle, stroke: colour, strokeWidth: 2 }),
        dot(places, { ...middle, fill: colour, r: 3, title }),
      ],
    ];
  });
  const has = (name: string): boolean => numbersIn(forecasts, name).some(Number.isFinite);
  const grey = { shape: "box", colour: "#555555" } as const;
  const entries: LegendEntry[] = [
    { label: "observed", shape: "ring", colour: INK },
    ...models.map((label) => ({ label, shape: "line", colour: style(label).colour }) as const),
    ...(has("lower_50") ? [{ ...grey, label: "50% interval", opacity: 0.35 }] : []),
    ...(has("lower") ? [{ ...grey, label: outer, opacity: 0.17 }] : []),
  ];
  const marks = [
    ...fans.flatMap(([bands]) => bands),
    ...fans.flatMap(([, medians]) => medians),
    line(withGaps(points), { x: "x", y: "y", strokeWidth: 1 }),
    dot(points, { x: "x", y: "y", r: 2.75, fill: "#ffffff", stroke: INK, strokeWidth: 1.25, title: "title" }),
  ];
  return figure(
    {
      description: "Forecasts and observations",
      panels: [{ keys: {}, frame: forecasts, peers: "" }],
      widths: [900, 900],
      legend: (room) => swatches(entries, room),
      draw: (_, room) => drawAxes(axis, valueAxis(unit, [...observed, ...shown]), marks, room, 0.7),
    },
    options,
  );
}
