// Packs the rankings' tables so that the file keeps to its size. Every score is kept, and the bands get the room that is left.

import { distinctKeys, type Frame, metricNames, numberColumn } from "@forescore/frames/tables";
import { BAND_COLUMNS, OUTCOME_COLUMNS } from "../../diagnose/calibration/details.js";
import type { Ranking } from "../data.js";
import { rowsWhere, sortedKeys } from "../keys.js";
import { type PackedTable, type Precision, packTable } from "../packed-table.js";
import type { OpenRanking } from "./rankings.js";

export type PackedTables = Pick<Ranking, "scores" | "outcomes" | "tally" | "bands" | "lacksBands" | "bandsFrom">;

/** The size of the page's script. Set by the build. */
declare const FORESCORE_PAGE_BYTES: number | undefined;
/** The script, and about what the style, the names and the problems take. */
const PAGE_BYTES = (typeof FORESCORE_PAGE_BYTES === "number" ? FORESCORE_PAGE_BYTES : 0) + 3e4;
/** What a number takes of the file at each precision, in bytes, after compression and base64. */
const BYTES_EACH = [
  [53, 8],
  [24, 3.6],
  [16, 0],
] as const;

const hasQuantiles = (details: Frame): boolean => distinctKeys(details.column("levels")).some((text) => text !== null);

function sizeOf(tables: readonly (PackedTable | undefined)[]): number {
  return tables.reduce(
    (total, table) => total + (table ? table.bytes.length + JSON.stringify(table.columns).length : 0),
    0,
  );
}

/** The finest precision at which the scores take about half of the room. */
function precisionFor(rankings: readonly OpenRanking[], room: number): Precision {
  const numbers = rankings.reduce((total, { frame, schema }) => total + frame.length * schema.metrics.length, 0);
  return (BYTES_EACH.find(([, bytes]) => numbers * bytes <= 0.6 * room) ?? BYTES_EACH[2])[0];
}

/** The bands of these rows. Coarse ones are rounded to under a hundredth of their width, which no picture shows. */
function bandsOf(details: Frame, rows: Int32Array, isCoarse: boolean): Frame {
  const given = BAND_COLUMNS.map((name) => numberColumn(details, name));
  const kept = given.map(() => new Float64Array(details.length).fill(Number.NaN));
  for (const row of rows) {
    const width = given[given.length - 1][row] - given[0][row];
    const step = isCoarse && width > 0 && Number.isFinite(width) ? 2 ** Math.floor(Math.log2(width / 100)) : 0;
    for (let k = 0; k < given.length; k++)
      kept[k][row] = step > 0 ? Math.round(given[k][row] / step) * step : given[k][row];
  }
  return details.select(["observed"]).assign(BAND_COLUMNS.map((name, k) => [name, kept[k]]));
}

/** The bands of the latest `share` of a ranking's rounds. */
async function packBands(
  { frame, details, time }: OpenRanking,
  share: number,
  precision: Precision,
): Promise<Pick<Ranking, "bands" | "lacksBands" | "bandsFrom">> {
  const rounds = time === undefined ? [""] : sortedKeys(frame.column(time));
  const kept = new Set(rounds.slice(rounds.length - Math.floor(share * rounds.length)));
  if (!details || kept.size === 0) return { lacksBands: details !== undefined };
  const rows = rowsWhere(frame, time === undefined ? [] : [[time, (round) => kept.has(round)]]);
  const bands = await packTable(bandsOf(details, rows, precision < 53), BAND_COLUMNS, precision < 53 ? 24 : 53);
  return kept.size < rounds.length ? { bands, lacksBands: true, bandsFrom: [...kept][0] } : { bands };
}

/** `size` is the number of bytes that the file will have, which is above `limit` only if the scores alone take more. */
export async function fitTables(
  rankings: readonly OpenRanking[],
  limit: number,
): Promise<{ tables: PackedTables[]; size: number; precision: Precision }> {
  const precision = precisionFor(rankings, limit - PAGE_BYTES);
  const packing = rankings.map(async ({ frame, schema, details, tally }) => {
    const [scores, outcomes, counts] = await Promise.all([
      packTable(frame, metricNames(schema), precision),
      details && hasQuantiles(details) ? packTable(details.select(OUTCOME_COLUMNS)) : undefined,
      tally && packTable(tally),
    ]);
    return { scores, outcomes, tally: counts };
  });
  const packAllBands = (share: number) => Promise.all(rankings.map((ranking) => packBands(ranking, share, precision)));
  let [tables, bands, share] = [...(await Promise.all([Promise.all(packing), packAllBands(1)])), 1];
  const taken = PAGE_BYTES + sizeOf(tables.flatMap((own) => Object.values(own)));
  const bandSize = (): number => sizeOf(bands.map((own) => own.bands));
  while (bandSize() > 0 && taken + bandSize() > limit) {
    share *= (0.9 * Math.max(0, limit - taken)) / bandSize();
    bands = await packAllBands(share);
  }
  return { tables: tables.map((own, k) => ({ ...own, ...bands[k] })), size: taken + bandSize(), precision };
}
