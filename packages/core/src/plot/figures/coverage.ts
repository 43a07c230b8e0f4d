import type { Frame, TableLike } from "@forescore/frames/tables";
import { area, areaY, ruleY } from "@observablehq/plot";
import { smallEnsembles } from "../../diagnose/calibration/small-ensembles.js";
import { COVERAGE_COLUMNS } from "../../diagnose/calibration/tally-tables.js";
import { drawAxes, shareAxis } from "../parts/axes.js";
import { BAND, type BandOptions, consistencyBand } from "../parts/consistency.js";
import { checkPlotOptions, figure } from "../parts/figure.js";
import { tooltip } from "../parts/finish.js";
import { DIAGONAL, diagonal, swatches } from "../parts/legends.js";
import { LINE_OPTIONS, type LineOptions, ModelLines, type Point } from "../parts/model-lines.js";
import { extent, numbersIn, type Panel, readInput } from "../parts/panels.js";
import { INK } from "../parts/svg.js";
import { percentLabel } from "../parts/text.js";

const TOO_WIDE = { label: "too wide", shape: "box", colour: "#009e73", opacity: 0.1 } as const;
const LIMIT = { label: "limit of a small ensemble", shape: "line", colour: INK, dash: "1 2" } as const;

interface CoverageKind {
  readonly caller: string;
  readonly nominal: { readonly column: string; readonly whole: number; readonly label: string };
  readonly observed: { readonly column: string; readonly label: string };
  /** The region of forecasts that are too wide: from the diagonal at each x to this height. */
  readonly tooWide: readonly (readonly [x: number, y: number])[];
  /** The heights that a calibrated ensemble cannot pass, if its whole range has this coverage. */
  limits(coverage: number): number[];
}

/** The limits of a panel's coloured models that are too small. One that several models share has none of their colours. */
function limitsIn(kind: CoverageKind, lines: ModelLines, panel: Panel): { y: number; colour: string }[] {
  const colours = new Map<number, string>();
  for (const { frame, colour, muted } of lines.split(panel)) {
    for (const { limit } of muted ? [] : smallEnsembles(frame, [])) {
      const rounded = Number(limit.toFixed(3));
      colours.set(rounded, colours.has(rounded) ? LIMIT.colour : colour);
    }
  }
  return [...colours].flatMap(([limit, colour]) => kind.limits(limit).map((y) => ({ y, colour })));
}

function coverageFigure(kind: CoverageKind, coverage: TableLike, options: LineOptions & BandOptions): SVGSVGElement {
  const { caller, nominal, observed } = kind;
  checkPlotOptions(caller, options, [...LINE_OPTIONS, "band"]);
  const frame = readInput(caller, coverage, [nominal.column, observed.column], "get_coverage");
  const lines = new ModelLines(caller, frame, COVERAGE_COLUMNS, options);
  const pointsOf = (rows: Frame): { x: number; y: number }[] => {
    const shares = numbersIn(rows, observed.column);
    // Both ends of an interval have a row, and the median is an interval of no width.
    const points = numbersIn(rows, nominal.column).map((x, row) => [x / nominal.whole, shares[row]] as const);
    const kept = points.filter(([x, y]) => !Number.isNaN(y) && (x > 0 || nominal.whole === 1));
    return Array.from(new Map(kept), ([x, y]) => ({ x, y })).sort((a, b) => a.x - b.x);
  };
  const band = consistencyBand(options, frame.has("count"));
  /** The band of the coloured model with the fewest forecasts, which is the widest. */
  const bandIn = (panel: Panel): { x: number; y1: number; y2: number }[] => {
    const coloured = lines.split(panel).filter(({ muted }) => !muted);
    if (!band || coloured.length === 0) return [];
    const count = Math.min(...coloured.map((model) => extent(numbersIn(model.frame, "count"))[1]));
    return Array.from({ length: 51 }, (_, k) => {
      const [y1, y2] = band.range(k / 50, count);
      return { x: k / 50, y1, y2 };
    });
  };
  const label = ({ x, y }: Point): string => `${percentLabel(y)} at ${Number((100 * Number(x)).toFixed(1))}%`;
  const limitEntries = lines.panels.some((panel) => limitsIn(kind, lines, panel).length > 0) ? [LIMIT] : [];
  return figure(
    {
      description: `${observed.label} against ${nominal.label}`,
      panels: lines.panels,
      widths: [440, lines.panels.length > 4 ? 200 : 340],
      legend: (room) =>
        swatches([...lines.entries, DIAGONAL, ...(band ? [band.entry] : []), TOO_WIDE, ...limitEntries], room),
      draw(panel, room) {
        const marks = [
          area(kind.tooWide, { x1: "0", y1: "0", y2: "1", fill: TOO_WIDE.colour, fillOpacity: TOO_WIDE.opacity }),
          areaY(bandIn(panel), { x: "x", y1: "y1", y2: "y2", fill: BAND.colour, fillOpacity: BAND.opacity }),
          diagonal([0, 1]),
          ruleY(limitsIn(kind, lines, panel), {
            y: "y",
            stroke: "colour",
            strokeDasharray: LIMIT.dash,
            strokeWidth: 1.5,
            title: ({ y }) => tooltip([LIMIT.label], percentLabel(y)),
          }),
          ...lines.marks(panel, pointsOf, { dots: room > 260, label }),
        ];
        const thinned = room > 260 ? {} : { ticks: [0, 0.5, 1] };
        return drawAxes(
          { ...shareAxis(nominal.label), ...thinned },
          { ...shareAxis(observed.label), ...thinned },
          marks,
          Math.min(room, 460),
          1,
        );
      },
    },
    options,
  );
}

/** The share of observations in each central interval, from `get_coverage`. Below the diagonal, intervals are too narrow. */
export function plot_interval_coverage(coverage: TableLike, options: LineOptions & BandOptions = {}): SVGSVGElement {
  const kind: CoverageKind = {
    caller: "plot_interval_coverage",
    nominal: { column: "interval_range", whole: 100, label: "central interval" },
    observed: { column: "interval_coverage", label: "observations inside" },
    tooWide: [
      [0, 1],
      [1, 1],
    ],
    limits: (whole) => [whole],
  };
  return coverageFigure(kind, coverage, options);
}

/** The share of observations at or below each quantile, from `get_coverage`. Above the diagonal, quantiles are too high. */
export function plot_quantile_coverage(coverage: TableLike, options: LineOptions & BandOptions = {}): SVGSVGElement {
  const kind: CoverageKind = {
    caller: "plot_quantile_coverage",
    nominal: { column: "quantile_level", whole: 1, label: "quantile level" },
    observed: { column: "quantile_coverage", label: "observations below" },
    tooWide: [
      [0, 0],
      [0.5, 0],
      [0.5, 1],
      [1, 1],
    ],
    limits: (whole) => [(1 - whole) / 2, (1 + whole) / 2],
  };
  return coverageFigure(kind, coverage, options);
}
