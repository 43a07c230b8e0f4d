import { type Described, pack } from "@forescore/frames/forecasts";
import { scoresTable } from "@forescore/frames/tables";
import { tallyCoverage } from "../diagnose/calibration/tally.js";
import type { Results } from "../results/results.js";
import { chooseMetrics, type MetricsOption } from "./choose-metrics.js";
import { scorePacked } from "./score-packed.js";
import { type TransformOptions, transformRows } from "./transform.js";

export interface TableScoring {
  readonly metrics?: MetricsOption;
  readonly transform?: TransformOptions;
  readonly coverage?: boolean;
}

/** Scores one table of forecasts, and gives its results in the form of a hub's. */
export function tableResults(described: Described, options: TableScoring): Results {
  let packed = pack(described);
  if (options.transform) packed = pack(transformRows(packed.rows, described.earlier ?? [], options.transform));
  const { frame, metrics, problems } = scorePacked(packed, chooseMetrics(packed.settings.type, options.metrics));
  const tally = options.coverage ? tallyCoverage(packed) : undefined;
  return { scores: new Map([["", scoresTable(frame, metrics)]]), coverage: tally && new Map([["", tally]]), problems };
}
