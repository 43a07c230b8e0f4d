import {
  countDistinct,
  Frame,
  groupRowsSorted,
  members,
  partition,
  ROUND_COLUMNS,
  type TableLike,
} from "@forescore/frames/tables";
import { areaY, dot, line, type Markish, ruleX } from "@observablehq/plot";
import { endsOf } from "../../score/metric-sets/coverage-name.js";
import { drawAxes, keyAxis, type Position, scalableAxis } from "../parts/axes.js";
import { levelColumn, readFans } from "../parts/fans.js";
import { checkPlotOptions, figure } from "../parts/figure.js";
import { tooltip } from "../parts/finish.js";
import { type LegendEntry, swatches } from "../parts/legends.js";
import { type ColourOptions, lineLabel, modelOf, modelStyles, type Point, pointLabel } from "../parts/model-lines.js";
import { observedSeries, withGaps } from "../parts/observed-series.js";
import { columnOption, extent, numbersIn, type Panel, readInput, splitPanels } from "../parts/panels.js";
import { chosenRounds, type Rounds } from "../parts/rounds.js";
import { INK } from "../parts/svg.js";
import { labelOf, numberLabel } from "../parts/text.js";
import { columnTitle } from "../parts/titles.js";

export interface PredictionOptions extends ColourOptions {
  /** The column of the date that is forecast; by default a usual one, such as `target_end_date`. */
  readonly x?: string;
  /** The central intervals to draw, in percent; by default 50 and 90. */
  readonly interval_range?: number | readonly number[];
  /** The rounds whose forecasts are drawn; by default all. The observations of every round are drawn. */
  readonly rounds?: Rounds;
  /** The history to draw, if not the forecasts' own: a table with the column `x`, `observed`, and keys such as `location`. */
  readonly observations?: TableLike;
}

const TARGET_DATES = ["target_end_date", "target_date", "datetime", "date", "time"];
const TIME_COLUMNS = [...TARGET_DATES, ...ROUND_COLUMNS, "horizon"];
const OPACITY = 0.24;
/** Forecasts that span this many times the usual range get a scale of their own. */
const WILD = 2;

/**
 * The marks of the forecasts that were made together, whose tooltips start with `keys`. A single forecast is a bar, as a
 * ribbon would have no width.
 */
function fan(frame: Frame, places: Position[], ranges: readonly number[], colour: string, keys: string[]): Markish[] {
  const at = (level: number): number[] =>
    numbersIn(frame, levelColumn(level)).map((value) => (Number.isFinite(value) ? value : Number.NaN));
  const medians = at(0.5).map((y, row) => ({ x: places[row], y }));
  const bounds = ranges.map((range) => endsOf(range).map(at));
  const bands = bounds.map(([y1, y2], k) => {
    const text = tooltip(
      [...keys, `${ranges[k]}% interval`],
      extent([...y1, ...y2])
        .map(numberLabel)
        .join(" to "),
    );
    const ends = { x: places, y1, y2, title: () => text };
    return frame.length > 1
      ? areaY(places, { ...ends, fill: colour, fillOpacity: OPACITY })
      : ruleX(places, { ...ends, stroke: colour, strokeOpacity: OPACITY, strokeWidth: 8 });
  });
  const titles = medians.map((point, row) => {
    const intervals = bounds.map(([y1, y2], k) => `${ranges[k]}%: ${numberLabel(y1[row])} to ${numberLabel(y2[row])}`);
    return tooltip(keys, [pointLabel(point), ...intervals].join("; "));
  });
  const whole = tooltip(keys, lineLabel(medians));
  return [
    ...bands,
    line(medians, { x: "x", y: "y", stroke: colour, title: () => whole }),
    dot(medians, { x: "x", y: "y", fill: colour, r: 1.75, title: titles }),
  ];
}

function observedMarks(points: readonly Point[]): Markish[] {
  const whole = tooltip(["observed"], lineLabel(points));
  const title = (point: Point): string => tooltip(["observed"], pointLabel(point));
  const r = points.length > 60 ? 1 : 2.25;
  return [
    line(withGaps(points), { x: "x", y: "y", strokeWidth: 0.75, title: () => whole }),
    dot(points, { x: "x", y: "y", r, fill: "#ffffff", stroke: INK, strokeWidth: 1, title }),
  ];
}

/**
 * Forecasts as medians and central intervals over the observations, with a panel for each model and target. Takes quantile,
 * sample, distribution and point forecasts. Choose a few `rounds`, or filter to one horizon, so that they do not overlap.
 */
export function plot_predictions(forecast: TableLike, options: PredictionOptions = {}): SVGSVGElement {
  checkPlotOptions("plot_predictions", options, ["x", "interval_range", "colours", "rounds", "observations"]);
  const { unit, forecasts: all, rows, ranges } = readFans("plot_predictions", forecast, options.interval_range);
  readInput("plot_predictions", all.toTable(), [], "as_forecast");
  const forecasts = chosenRounds(all, options.rounds);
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
  const series = observedSeries(rows, options.observations, { x, unit, times: TIME_COLUMNS });
  const times = new Frame([[x, [...rows.column(x), ...series.times]]]);
  const [style, { axis, place }] = [modelStyles(forecasts, options), keyAxis(times, x)];
  const seen = new Map<string, Point[]>();
  const pointsIn = (panel: Panel): Point[] => series.of(panel).map(({ key, y }) => ({ x: place(key) as Position, y }));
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
        const fans = Array.from({ length: count }, (_, k) => sorted.take(members(rounds, k))).flatMap((own) => {
          const keys = apart ? [`${columnTitle(round)} ${labelOf(own.column(round).at(0))}`] : [];
          return fan(own, Array.from(own.column(x), place) as Position[], ranges, style(modelOf(panel)).colour, keys);
        });
        const y = scalableAxis("observed and forecast", [...scaleValues(panel), ...points.map(({ y }) => y)]);
        return drawAxes(axis, y, [...fans, ...observedMarks(points)], room, 0.5);
      },
    },
    options,
  );
}
