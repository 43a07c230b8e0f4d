import {
  countDistinct,
  type Frame,
  groupRowsSorted,
  members,
  partition,
  ROUND_COLUMNS,
  type TableLike,
} from "@forescore/frames/tables";
import { areaY, dot, line, type Markish, ruleX } from "@observablehq/plot";
import { endsOf } from "../../score/metric-sets/coverage-name.js";
import { drawAxes, keyAxis, type Position, valueAxis } from "../parts/axes.js";
import { levelColumn, readFans } from "../parts/fans.js";
import { checkPlotOptions, figure } from "../parts/figure.js";
import { type LegendEntry, swatches } from "../parts/legends.js";
import { type ColourOptions, modelOf, modelStyles, type Point } from "../parts/model-lines.js";
import {
  columnOption,
  extent,
  labelsIn,
  modelColumn,
  numbersIn,
  type Panel,
  readInput,
  splitPanels,
} from "../parts/panels.js";
import { INK } from "../parts/svg.js";

export interface PredictionOptions extends ColourOptions {
  /** The column of the date that is forecast; by default a usual one, such as `target_end_date`. */
  readonly x?: string;
  /** The central intervals to draw, in percent; by default 50 and 90. */
  readonly interval_range?: number | readonly number[];
}

const TARGET_DATES = ["target_end_date", "target_date", "datetime", "date", "time"];
const TIME_COLUMNS = [...TARGET_DATES, ...ROUND_COLUMNS, "horizon"];
const OPACITY = 0.24;
/** Forecasts that span this many times the usual range get a scale of their own. */
const WILD = 2;

/** A panel's observations, one for each place on the axis, from any model's rows and from those with no forecast. */
function observationsIn(rows: Frame, { keys }: Panel, x: string): Frame {
  const named = Object.keys(keys).filter((name) => name !== modelColumn(rows) && !TIME_COLUMNS.includes(name));
  const labels = named.map((name) => labelsIn(rows, name));
  const own = rows.filter((row) => named.every((name, k) => labels[k][row] === keys[name])).select([x, "observed"]);
  return own.take(groupRowsSorted(own).first);
}

/** The marks of the forecasts that were made together. A single one is a bar, as a ribbon would have no width. */
function fan(frame: Frame, places: (Position | null)[], ranges: readonly number[], colour: string): Markish[] {
  const at = (level: number): number[] =>
    numbersIn(frame, levelColumn(level)).map((value) => (Number.isFinite(value) ? value : Number.NaN));
  const bands = ranges.map((range) => {
    const [y1, y2] = endsOf(range).map(at);
    return frame.length > 1
      ? areaY(places, { x: places, y1, y2, fill: colour, fillOpacity: OPACITY })
      : ruleX(places, { x: places, y1, y2, stroke: colour, strokeOpacity: OPACITY, strokeWidth: 8 });
  });
  const median = { x: places, y: at(0.5) };
  return [...bands, line(places, { ...median, stroke: colour }), dot(places, { ...median, fill: colour, r: 1.75 })];
}

/**
 * Forecasts as medians and central intervals over the observations, with a panel for each model and target. Takes quantile,
 * sample, distribution and point forecasts. Filter to a few rounds, or to one horizon, so that they do not overlap.
 */
export function plot_predictions(forecast: TableLike, options: PredictionOptions = {}): SVGSVGElement {
  checkPlotOptions("plot_predictions", options, ["x", "interval_range", "colours"]);
  const { unit, forecasts, rows, ranges } = readFans("plot_predictions", forecast, options.interval_range);
  readInput("plot_predictions", forecasts.toTable(), [], "as_forecast");
  const x = columnOption(
    forecasts.select(unit),
    "x",
    options.x,
    TIME_COLUMNS.find((name) => unit.includes(name)),
  );
  const round = ROUND_COLUMNS.find((name) => name !== x && unit.includes(name));
  // Of round, horizon and target date, any two give the third, which then needs no panels.
  const implied = (name: string): boolean =>
    TIME_COLUMNS.includes(name) &&
    name !== (round ? x : "horizon") &&
    countDistinct(
      forecasts,
      unit.filter((other) => other !== name),
    ) === forecasts.length;
  const panels = splitPanels(
    "plot_predictions",
    forecasts,
    unit.filter((name) => name !== x && name !== round && !implied(name)),
    options.facet,
  );
  const [style, { axis, place }] = [modelStyles(forecasts, options), keyAxis(rows, x)];
  const observed = numbersIn(rows, "observed");
  const known = rows.filter((row) => Number.isFinite(observed[row]));
  const seen = new Map<string, Point[]>();
  const pointsIn = (panel: Panel): Point[] => {
    const own = observationsIn(known, panel, x);
    return numbersIn(own, "observed").map((y, row) => ({ x: place(own.column(x).at(row)) as Position, y }));
  };
  const entries: LegendEntry[] = [
    { label: "observed", shape: "ring", colour: INK },
    { label: ranges.length > 0 ? "median" : "forecast", shape: "line", colour: "#555555" },
    ...ranges.map(
      (range, k) =>
        ({
          label: `${range}% interval`,
          shape: "box",
          colour: "#555555",
          opacity: 1 - (1 - OPACITY) ** (k + 1),
        }) as const,
    ),
  ];
  const levels = [0.5, ...ranges.flatMap(endsOf)].map(levelColumn);
  const spans = new Map(panels.map((panel) => [panel, extent(levels.flatMap((name) => numbersIn(panel.frame, name)))]));
  /** Models share a scale, but one with wild forecasts does not flatten the others. */
  const scaleValues = (panel: Panel): number[] => {
    const peers = [...spans].filter(([{ peers }]) => peers === panel.peers);
    const width = ([least, most]: readonly number[]): number => most - least;
    const usual = Float64Array.from(peers, ([, span]) => width(span)).sort()[Math.floor(peers.length / 2)];
    return peers.flatMap(([peer, span]) => (peer === panel || width(span) <= WILD * usual ? span : []));
  };
  const domain = axis.type === "point" ? axis.domain : spanOf(Array.from(rows.column(x), place));
  return figure(
    {
      description: `Forecasts and observations by ${x}`,
      panels,
      widths: [640, panels.length > 4 ? 340 : 460],
      legend: (room) => swatches(entries, room),
      draw(panel, room) {
        const points = seen.get(panel.peers) ?? pointsIn(panel);
        seen.set(panel.peers, points);
        const sorted = panel.frame.take(
          groupRowsSorted(panel.frame.select([x, ...unit.filter((name) => name !== x)])).first,
        );
        // Forecasts of one horizon join up across rounds.
        const apart = round !== undefined && countDistinct(sorted, [round]) < sorted.length;
        const { ids, count } = groupRowsSorted(sorted.select(apart ? [round] : []));
        const rounds = partition(ids, count);
        const fans = Array.from({ length: count }, (_, k) => sorted.take(members(rounds, k))).flatMap((own) =>
          fan(own, Array.from(own.column(x), place), ranges, style(modelOf(panel)).colour),
        );
        const values = scaleValues(panel);
        const marks = [
          ...fans,
          line(withGaps(points), { x: "x", y: "y", strokeWidth: 0.75 }),
          dot(points, {
            x: "x",
            y: "y",
            r: points.length > 60 ? 1 : 2.25,
            fill: "#ffffff",
            stroke: INK,
            strokeWidth: 1,
          }),
        ];
        return drawAxes(
          { ...axis, domain },
          valueAxis("value", [...values, ...points.map(({ y }) => y)]),
          marks,
          room,
          0.5,
        );
      },
    },
    options,
  );
}

/** The first and the last of some dates or numbers. */
function spanOf(places: readonly (Position | null)[]): Position[] {
  const sorted = places.filter((place) => place !== null).sort((a, b) => Number(a) - Number(b));
  return [sorted[0], sorted[sorted.length - 1]];
}

/** Breaks a series where observations are missing, as a line across the gap would invent them. */
export function withGaps(points: readonly Point[]): Point[] {
  const steps = points.map(({ x }, k) => Number(x) - Number(points[k - 1]?.x));
  const usual = Float64Array.from(steps).sort()[Math.floor(steps.length / 2) - 1];
  return points.flatMap((point, k) => (steps[k] > 1.6 * usual ? [{ ...point, y: Number.NaN }, point] : point));
}
