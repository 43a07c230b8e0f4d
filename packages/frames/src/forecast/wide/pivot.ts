// Turns a wide table into a long one, with a row for each quantile or draw.

import { ForescoreError } from "../../error.js";
import type { Problem } from "../../result/problems.js";
import { type Column, constant } from "../../table/column.js";
import type { Frame } from "../../table/frame.js";
import { distinctKeys } from "../../table/keys.js";
import { columnMeant, listed, plainName } from "../../table/names.js";
import { numberColumn } from "../../table/numbers.js";
import { show, showList } from "../../wording.js";
import { asLongTable } from "../long-table.js";
import type { ForecastOptions } from "../options.js";
import { ROLE_NAMES, ROLES } from "../roles.js";
import { quantileColumns } from "./column-names.js";
import { findLayout, holdsMostlyNumbers, type ModelColumns, type WideLayout } from "./layout.js";
import { WIDE_OPTIONS, type WideSettings } from "./options.js";

/** What forecasting tools call the observations. In Chronos and AutoGluon, `target` holds them. */
const TOOLS_OBSERVED = ["y", "actual", "actuals", "y_true", "obs", "observation", "truth", "target"];

/** The column of observations under one of the names that forecasting tools give it. Beside `x`, `y` is a coordinate. */
export function toolsObserved(frame: Frame, keys: readonly string[] = []): string | undefined {
  return TOOLS_OBSERVED.map((name) => columnMeant(frame, name)).find(
    (name) =>
      frame.has(name) && !keys.includes(name) && holdsMostlyNumbers(frame, name) && !(name === "y" && frame.has("x")),
  );
}

/** A long table, and a line that says what each column of the wide one was taken for. */
export interface Pivoted {
  readonly frame: Frame;
  readonly readAs: string;
}

/** A column that becomes a row of each forecast, at a quantile level or with a draw's number. */
interface Cell {
  readonly name: string;
  readonly owner: string;
  readonly position: number;
}

type Kind = "sample_id" | "quantile_level" | "point";

function kindOf({ models }: WideLayout, { type }: ForecastOptions): Kind {
  if (models.some(({ members }) => members.length > 0)) return "sample_id";
  const arePoints =
    type === "point" ? models.every(({ point }) => point) : models.every(({ quantiles }) => !quantiles[0]);
  return arePoints ? "point" : "quantile_level";
}

/** A model's cells, and how they are described. A point forecast counts as the median, unless there is one. */
function cellsOf({ owner, quantiles, members, point }: ModelColumns, kind: Kind): [Cell[], string] {
  if (kind === "sample_id") {
    const cells = members.map((name, k) => ({ name, owner, position: k + 1 }));
    return [cells, `${members[0]} to ${members.at(-1)} as ${members.length} draws`];
  }
  if (kind === "point") return [[{ name: point as string, owner, position: 0 }], `${point} as the point forecast`];
  const sorted = quantiles.toSorted((a, b) => a.level - b.level);
  const twin = sorted.findIndex(({ level }, k) => k > 0 && level === sorted[k - 1].level);
  if (twin > 0) {
    const message = `The columns ${show(sorted[twin - 1].name)} and ${show(sorted[twin].name)} both hold the level ${sorted[twin].level}. Drop one, or give each column its level in the option "quantiles".`;
    throw new ForescoreError("duplicate_forecast", message);
  }
  const cells = sorted.map(({ name, level }) => ({ name, owner, position: level }));
  const [names, numbers] = [sorted.map(({ name }) => name).join(", "), sorted.map(({ level }) => level).join(", ")];
  const levels =
    sorted.length === 0 ? [] : [`${names} as ${names === numbers ? "quantile levels" : `the levels ${numbers}`}`];
  if (point === undefined || sorted.some(({ level }) => level === 0.5)) return [cells, levels[0]];
  const all = [...cells, { name: point, owner, position: 0.5 }].sort((a, b) => a.position - b.position);
  return [all, [...levels, `${point} as the median`].join(", and ")];
}

function pivot(frame: Frame, layout: WideLayout, observed: string | undefined, options: ForecastOptions): Pivoted {
  const kind = kindOf(layout, options);
  const described = layout.models.map((model) => cellsOf(model, kind));
  const cells = described.flatMap(([own]) => own);
  const values = layout.models.flatMap(({ quantiles, point }) =>
    [...quantiles.map(({ name }) => name), point ?? []].flat(),
  );
  const kept = [options.forecast_unit ?? []].flat();
  const leftOut = [...values, ...layout.leftOut].filter(
    (name) => !cells.some((cell) => cell.name === name) && !kept.includes(name),
  );
  const keys = frame.drop([...cells.map(({ name }) => name), ...leftOut, observed ?? "observed"]);
  const clash = layout.namesModels && keys.names.find((name) => /^model(_id)?$/.test(plainName(name)));
  if (clash) {
    const message = `The table has the column ${show(clash)}, and also columns for each of ${showList(layout.models.map(({ owner }) => owner))}. If those are models, rename that column. If they are targets, score one at a time, with the option "quantiles".`;
    throw new ForescoreError("name_clash", message, { file: frame.source?.file });
  }

  const size = cells.length;
  const rows = Int32Array.from({ length: frame.length * size }, (_, row) => Math.floor(row / size));
  const numbers = cells.map(({ name }) => numberColumn(frame, name));
  const each = (pick: (cell: number, row: number) => number): Float64Array =>
    Float64Array.from(rows, (row, k) => pick(k % size, row));
  const long = keys.assign(observed === undefined ? [] : [["observed", frame.column(observed)]]).take(rows);
  const models: [string, Column][] = layout.namesModels
    ? [["model", size > 1 ? Array.from(rows, (_, k) => cells[k % size].owner) : constant(cells[0].owner, rows.length)]]
    : [];
  // R writes the dates of a forecast as row names, under an empty heading.
  const renamed = long.has("") && !long.has("date") ? long.rename(new Map([["", "date"]])) : long;
  const notes = [
    ...described.map(([, text], k) => (layout.namesModels ? `${layout.models[k].owner}: ${text}` : text)),
    ...(observed === undefined || observed === "observed" ? [] : [`${observed} as observed`]),
    ...(renamed === long ? [] : ["the unnamed column as date"]),
    ...(leftOut.length > 0 ? [`${leftOut.join(", ")} left out`] : []),
  ];
  return {
    frame: renamed.withColumns([
      ...models,
      ...renamed.columns,
      ...(kind === "point" ? [] : [[kind, each((cell) => cells[cell].position)] as const]),
      ["predicted", each((cell, row) => numbers[cell][row])],
    ]),
    readAs: notes.join("\n"),
  };
}

/** fable calls its models `.model`. Chronos names the target even where there is only one, and other tools then do not. */
function withToolsKeys(frame: Frame): Frame {
  const named = frame.has("model") ? frame : frame.rename(new Map([[".model", "model"]]));
  const targets = distinctKeys(named.columns.get("target_name") ?? []);
  return targets.length === 1 && targets[0] === "target" ? named.drop(["target_name"]) : named;
}

/** Whether the options, or the table's own columns, say that it is long. */
function isLong(frame: Frame, options: ForecastOptions): boolean {
  const positions = ROLE_NAMES.filter((name) => !/^(observed|true_value|predicted|prediction)$/.test(name));
  if (asLongTable(frame) || positions.some((name) => listed(frame.names, name))) return true;
  if ((options.parameters ?? options.family) !== undefined) return true;
  if (ROLES.some((role) => role !== "observed" && options[role] !== undefined)) return true;
  const asksForMore = options.type === "quantile" || options.type === "sample";
  return !asksForMore && ["predicted", "prediction"].some((name) => listed(frame.names, name));
}

/**
 * A wide table as a long one; undefined for any other. A table with a column `predicted` is long, unless an option says
 * otherwise or the pivot is `forced`.
 */
export function pivotWide(table: Frame, options: ForecastOptions & WideSettings, forced = false): Pivoted | undefined {
  const given = WIDE_OPTIONS.some((name) => options[name] !== undefined);
  if (!forced && !given && isLong(table, options)) return undefined;
  const frame = withToolsKeys(table);
  const named = options.observed === undefined ? undefined : columnMeant(frame, options.observed);
  const usual = ["observed", "true_value"].map((name) => columnMeant(frame, name)).find((name) => frame.has(name));
  const observed = named ?? usual ?? toolsObserved(frame);
  const layout = findLayout(frame, observed, options);
  if (!layout) return undefined;
  if (named !== undefined) frame.column(named, 'Correct the option "observed".');
  if (named !== undefined && usual !== undefined && usual !== named) {
    const message = `The option "observed" names the column ${show(named)}, but another column is already called ${show(usual)}. Drop or rename that column first.`;
    throw new ForescoreError("name_clash", message);
  }
  return pivot(frame, layout, observed, options);
}

/** The problem of point forecasts beside which a table has columns of quantiles. */
export function unusedQuantiles(frame: Frame): Problem[] {
  const names = quantileColumns(frame.names).map(({ name }) => name);
  const message = `Only the point forecasts are scored, and ${showList(names, 4)} are taken for keys. To score those quantiles, give "quantile" as the option "type", with no option "predicted". Otherwise, leave those columns out.`;
  return names.length > 1 ? [{ code: "likely_probabilistic", message }] : [];
}
