import { ForescoreError } from "../../error.js";
import { scoredOnText } from "../../result/scored-on.js";
import { takeNumbers } from "../../table/column.js";
import { countDistinct, groupRowsSorted } from "../../table/groups.js";
import { encodeSorted, keysAt, keyText } from "../../table/keys.js";
import type { Numbers } from "../../table/numbers.js";
import { showKeys, showList } from "../../wording.js";
import { isInfinite, listInfinite, splitByShape } from "../blocks.js";
import type { Block, ForecastType } from "../forecast-type.js";
import { commonObservation, listNoObservation } from "../observations.js";
import { type ForecastRows, OMITTED, type RowReader, SCORED, UNDEFINED } from "../rows.js";

/** `observed` has `dimensions` values a forecast, and a row of `predicted` has the draws of each dimension in turn. */
export interface JointBlock extends Block {
  readonly dimensions: number;
}

interface Joint {
  readonly observed: number[];
  readonly draws: Float64Array;
}

/** A row's position is its dimension times this, plus the rank of its draw. Both stay exact in a double. */
const DIMENSION_STEP = 2 ** 27;

function jointPositions({ frame, settings }: RowReader): Float64Array {
  const dimensions = groupRowsSorted(frame.select(settings.joint_across ?? [])).ids;
  const draws = settings.type === "multivariate_point" ? undefined : encodeSorted(frame.column("sample_id")).codes;
  return new Float64Array(dimensions).map((dimension, row) => dimension * DIMENSION_STEP + (draws?.[row] ?? 0));
}

/** Where each of a forecast's dimensions starts in `rows.order`, and last where the forecast ends. */
function dimensionStarts({ order, offsets, positions }: ForecastRows, forecast: number): number[] {
  const dimensionAt = (i: number): number => Math.floor((positions as Numbers)[order[i]] / DIMENSION_STEP);
  const starts = [offsets[forecast]];
  for (let i = offsets[forecast] + 1; i < offsets[forecast + 1]; i++) {
    if (dimensionAt(i) !== dimensionAt(i - 1)) starts.push(i);
  }
  return [...starts, offsets[forecast + 1]];
}

/** The first dimension whose draws do not have the ids of the first dimension's, or -1. */
function unpairedDimension({ order, positions }: ForecastRows, starts: readonly number[]): number {
  const drawAt = (i: number): number => (positions as Numbers)[order[i]] % DIMENSION_STEP;
  const size = starts[1] - starts[0];
  return starts.slice(0, -1).findIndex((start, dimension) => {
    if (starts[dimension + 1] - start !== size) return true;
    for (let j = 0; j < size; j++) if (drawAt(start + j) !== drawAt(starts[0] + j)) return true;
    return false;
  });
}

/** A forecast's draws, without those that are missing in any dimension. */
function completeDraws(rows: ForecastRows, forecast: number, dimensions: number): Float64Array {
  const predicted = rows.reader.numbers("predicted");
  const own = rows.rowsOf(forecast);
  const size = own.length / dimensions;
  const draws = takeNumbers(predicted, own);
  if (!draws.includes(Number.NaN)) return draws;
  const incomplete = new Set<number>();
  draws.forEach((draw, i) => {
    if (Number.isNaN(draw)) incomplete.add(i % size);
  });
  const none = incomplete.size === size;
  const effect = none ? "The forecast has no scores." : "That draw is left out in every dimension.";
  const first = own[draws.findIndex(Number.isNaN)];
  rows.list(forecast, "missing_prediction", `"predicted" is missing. ${effect}`, none ? UNDEFINED : SCORED, first);
  return draws.filter((_, i) => !incomplete.has(i % size));
}

function readJoint(rows: ForecastRows, forecast: number, starts: readonly number[]): Joint | undefined {
  const column = rows.reader.numbers("observed");
  const observed = starts.slice(0, -1).map((start, i) => commonObservation(rows, column, start, starts[i + 1]));
  if (observed.some(Number.isNaN)) listNoObservation(rows, forecast);
  if (rows.status[forecast] !== SCORED) return undefined;
  const unpaired = unpairedDimension(rows, starts);
  if (unpaired >= 0) {
    const across = rows.reader.frame.select(rows.reader.settings.joint_across ?? []);
    const [first, other] = [0, unpaired].map((dimension) => showKeys(keysAt(across, rows.order[starts[dimension]])));
    const message =
      `The draws at ${other} do not have the same "sample_id" values as those at ${first}, so they cannot be ` +
      "paired and the forecast has no scores. Give each draw one id in every dimension.";
    rows.list(forecast, "unpaired_draws", message, UNDEFINED, rows.order[starts[unpaired]]);
    return undefined;
  }
  const draws = completeDraws(rows, forecast, observed.length);
  if (observed.some(isInfinite) || draws.some(isInfinite)) listInfinite(rows, forecast, rows.rowsOf(forecast)[0]);
  return { observed, draws };
}

/** The error for a `joint_across` that joins nothing, mostly because another column repeats what it says. */
function nothingJoined({ reader, units, order }: ForecastRows): ForescoreError {
  const across = reader.settings.joint_across ?? [];
  const frame = reader.frame.take(order);
  const distinct = (names: readonly string[]): number => countDistinct(frame, names);
  const varying = units.names.filter((name) => distinct([name]) > 1);
  const tied = varying.filter((name) => {
    const others = units.names.filter((other) => other !== name);
    return distinct(others) < units.length;
  });
  const determined = varying.filter((name) => distinct([name, ...across]) === distinct(across));
  const culprits = [determined, tied, varying].find((names) => names.length > 0);
  return new ForescoreError(
    "nothing_joined",
    `With "joint_across" ${showList(across)}, every forecast has one dimension. ` +
      (culprits
        ? `These columns vary with it: ${showList(culprits)}. Add those that describe a dimension to "joint_across".`
        : "Name the columns that tell the dimensions apart."),
  );
}

function pack(rows: ForecastRows): JointBlock[] {
  rows.reader.numbers("observed");
  rows.rejectBadCells();
  const starts = Array.from({ length: rows.count }, (_, forecast) => dimensionStarts(rows, forecast));
  if (rows.strictness === "strict" && rows.count > 0 && starts.every(({ length }) => length === 2))
    throw nothingJoined(rows);
  const joints = starts.map((own, forecast) => readJoint(rows, forecast, own)) as Joint[];
  const shapeOf = (forecast: number): string => `${joints[forecast].observed.length} ${joints[forecast].draws.length}`;
  const blocks = splitByShape(rows, shapeOf).map((forecasts) => {
    const dimensions = joints[forecasts[0]].observed.length;
    const cols = joints[forecasts[0]].draws.length;
    const observed = new Float64Array(forecasts.length * dimensions);
    const data = new Float64Array(forecasts.length * cols);
    forecasts.forEach((forecast, i) => {
      observed.set(joints[forecast].observed, i * dimensions);
      data.set(joints[forecast].draws, i * cols);
    });
    return { forecasts, observed, predicted: { data, rows: forecasts.length, cols }, dimensions };
  });
  const sizes = [...new Set(blocks.map(({ dimensions }) => dimensions))].sort((a, b) => a - b);
  if (sizes.length > 1) {
    const message =
      `The forecasts have different numbers of dimensions (${showList(sizes)}), and scores grow with that number. ` +
      "To compare like with like, keep the dimensions that all forecasts have.";
    rows.problems.push({ code: "different_dimensions", message });
  }
  return blocks;
}

function scoredOn(rows: ForecastRows): string[] {
  const { frame, settings } = rows.reader;
  const columns = (settings.joint_across ?? []).map((name) => frame.column(name));
  // Sorted, so that neither the order of the columns nor that of the rows changes the text.
  const nameAt = (start: number): string =>
    columns
      .map((column) => keyText(column.at(rows.order[start])) ?? "NA")
      .sort()
      .join(" ");
  return Array.from(rows.status, (status, forecast) =>
    status === OMITTED
      ? ""
      : scoredOnText("dimensions", dimensionStarts(rows, forecast).slice(0, -1).map(nameAt).sort()),
  );
}

/** One number for each dimension; the columns `joint_across` tell the dimensions apart. */
export const multivariatePoint: ForecastType<JointBlock> = {
  columns: [],
  settings: { joint_across: "required" },
  transformable: true,
  matches: (_, { joint_across }) => joint_across !== undefined,
  positions: jointPositions,
  scoredOn,
  pack,
};

/** Joint draws, paired across dimensions by `sample_id`. */
export const multivariateSample: ForecastType<JointBlock> = { ...multivariatePoint, columns: ["sample_id"] };
