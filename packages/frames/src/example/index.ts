import type { ColumnTable } from "arquero";
import { plainTable } from "../result/plain-table.js";
import { type Column, take } from "../table/column.js";
import { Frame } from "../table/frame.js";
import { encode } from "../table/keys.js";
import { CORRELATION, type Series, simulateEpidemic, WEEKS, weekEnd } from "./epidemic.js";
import {
  binaryLayout,
  categoryLayout,
  DRAWS,
  type Layout,
  pointLayout,
  quantileLayout,
  sampleLayout,
} from "./layouts.js";
import { FIRST_ROUND, simulateForecasts } from "./models.js";
import { checkExampleName, type ExampleName } from "./names.js";
import { correlatedNormals, seededNormal } from "./random.js";

const LAYOUTS: Record<ExampleName, () => Layout> = {
  quantile: quantileLayout,
  point: pointLayout,
  binary: binaryLayout,
  nominal: categoryLayout,
  ordinal: categoryLayout,
  sample_continuous: () => sampleLayout(3),
  sample_discrete: () => sampleLayout(0),
  multivariate_sample: () => sampleLayout(3),
  multivariate_point: pointLayout,
};

/** Chosen so that this one short epidemic shows the lessons that the models are made to teach. */
const SEED = 635;

/** A forecast, or an observation that has none: the cells that its rows share, and a prediction for each row. */
interface Entry {
  readonly cells: Readonly<Record<string, string | number | undefined>>;
  readonly predicted?: readonly number[];
}

function simulate(layout: Layout): Entry[] {
  const normal = seededNormal(SEED);
  const epidemic = simulateEpidemic(normal);
  const saturdays = Array.from({ length: WEEKS }, (_, week) => weekEnd(week));
  const target = ({ location, target }: Series, week: number) => ({
    location: location.code,
    location_name: location.name,
    target_end_date: saturdays[week],
    target_type: target,
  });
  const observations = epidemic.flat().flatMap((series) =>
    series.counts.slice(0, FIRST_ROUND + 1).map((count, week) => ({
      cells: { ...target(series, week), observed: layout.outcome ? undefined : count },
    })),
  );
  const forecasts = simulateForecasts(epidemic, normal).flatMap(({ model, week, horizon, margins }) => {
    const forecast_date = weekEnd(week, 2);
    let joint: number[][] | undefined;
    return margins.map((margin, location) => {
      const [lastCount, count] = [margin.series.counts[week], margin.series.counts[week + horizon]];
      const observed = layout.outcome?.(count, lastCount) ?? count;
      const predicted = layout.predicted(margin, lastCount, () => {
        joint ??= Array.from({ length: DRAWS }, () => correlatedNormals(normal, margins.length, CORRELATION));
        return joint.map((draw) => draw[location]);
      });
      return {
        cells: { forecast_date, model, horizon, observed, ...target(margin.series, week + horizon) },
        predicted,
      };
    });
  });
  return [...observations, ...forecasts];
}

/** Cells in the forms that the readers give: numbers with NaN for missing, or a dictionary. */
function columnOf(cells: readonly unknown[]): Column {
  return cells.some((cell) => typeof cell === "number") ? Float64Array.from(cells, Number) : encode(cells);
}

function tabulate(entries: readonly Entry[], { columns, index }: Layout): Frame {
  const owners: number[] = [];
  const positions: number[] = [];
  const predictions: number[] = [];
  entries.forEach(({ predicted }, entry) => {
    for (let i = 0; i < (predicted?.length ?? 1); i++) {
      owners.push(entry);
      positions.push(predicted ? i + 1 : 0);
      predictions.push(predicted ? predicted[i] : Number.NaN);
    }
  });
  const column = (name: string): Column => {
    if (name === "predicted") return new Float64Array(predictions);
    if (name === index?.name) return take(columnOf([undefined, ...index.values]), positions);
    return take(columnOf(entries.map(({ cells }) => cells[name])), owners);
  };
  return new Frame(columns.split(" ").map((name) => [name, column(name)]));
}

/**
 * Simulated forecasts of a simulated epidemic, the same on every call: weekly cases and deaths in four invented
 * places, from the invented models "calibrated", "overconfident", "biased" and "baseline". Some forecasts are
 * missing, and the early weeks have observations only.
 *
 * @returns A table with `model`, `location`, `location_name`, `target_type`, `forecast_date`, `horizon`,
 * `target_end_date`, `observed`, `predicted`, and the columns that its type needs.
 * @example
 * score(as_forecast(example_data("quantile")))
 */
export function example_data(name: ExampleName = "quantile"): ColumnTable {
  checkExampleName(name);
  const layout = LAYOUTS[name]();
  return plainTable(tabulate(simulate(layout), layout));
}
