import { type Frame, keyRoles, schemaOf, type TableLike } from "@forescore/frames/tables";
import { fillOf, type Ramp, sequentialRamp } from "../parts/colours.js";
import { checkPlotOptions, figure, type PlotOptions } from "../parts/figure.js";
import { rampLegend, withKey } from "../parts/legends.js";
import { labelsIn, numbersIn, peerNumbers, readInput, sortedLabels, splitPanels } from "../parts/panels.js";
import { numberLabel } from "../parts/text.js";
import { drawTiles } from "../parts/tiles.js";

const [DISTANCE, AGAINST] = ["cramer_distance", "compare_against"];

/** This share of the tiles at each end has the end's colour. One model that copies another would else flatten all others. */
const CLIPPED = 0.02;

function distanceRamp(distances: readonly number[]): Ramp {
  const sorted = Float64Array.from(distances).filter(Number.isFinite).sort();
  const clipped = Math.floor(CLIPPED * sorted.length);
  const ramp = sequentialRamp([...sorted.subarray(clipped, sorted.length - clipped)]);
  const [low, middle, high] = ramp.labels;
  return clipped === 0 ? ramp : { ...ramp, labels: [ramp.log ? `≤ ${low}` : low, middle, `≥ ${high}`] };
}

/** The models, from the one with the least mean distance to the one with the most. */
function nearestFirst(frame: Frame, model: string): string[] {
  const [labels, distances] = [labelsIn(frame, model), numbersIn(frame, DISTANCE)];
  const means = sortedLabels(frame, model).map((name) => {
    const own = distances.filter((_, row) => labels[row] === name);
    return { name, mean: own.reduce((total, distance) => total + distance, 0) / own.length };
  });
  return means.sort((a, b) => a.mean - b.mean).map(({ name }) => name);
}

/**
 * Mean Cramér distances, from `get_forecast_distances`: each model against each other, or each model's revisions by round.
 * The most typical or the steadiest model comes first. Pairs with no distance are blank.
 */
export function plot_forecast_distances(distances: TableLike, options: PlotOptions = {}): SVGSVGElement {
  checkPlotOptions("plot_forecast_distances", options);
  const frame = readInput("plot_forecast_distances", distances, [DISTANCE], "get_forecast_distances");
  const { model, round } = keyRoles(frame.names, schemaOf(distances)?.roles);
  const across = frame.has(AGAINST) ? AGAINST : round;
  const keys = frame.names.filter((name) => ![model, across, "count", DISTANCE].includes(name));
  const panels = splitPanels("plot_forecast_distances", frame, keys, options.facet);
  const title = `mean Cramér distance${across === AGAINST ? "" : " from the round before"}`;
  return figure(
    {
      description: `Forecast distances: ${title}`,
      panels,
      widths: [900, across === AGAINST ? 500 : 900],
      draw(panel, room) {
        const own = panel.frame;
        const ramp = distanceRamp(peerNumbers(panels, panel, DISTANCE));
        const [ys, xs] = [model, across].map((name) =>
          name ? labelsIn(own, name) : new Array(own.length).fill("all"),
        );
        const tiles = numbersIn(own, DISTANCE).map((value, row) => ({
          x: xs[row],
          y: ys[row],
          fill: fillOf(ramp, value),
          label: numberLabel(value),
        }));
        const rows = model ? nearestFirst(own, model) : ["all"];
        const present = across ? sortedLabels(own, across) : ["all"];
        const columns =
          across === AGAINST ? [...new Set([...rows, ...present])].filter((name) => present.includes(name)) : present;
        const grid = drawTiles({ tiles, columns, rows, across: across === AGAINST ? undefined : across }, room);
        return withKey(grid, rampLegend(ramp, ramp.log ? `${title} (log scale)` : title));
      },
    },
    options,
  );
}
