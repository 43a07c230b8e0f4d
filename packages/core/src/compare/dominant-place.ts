import { groupRows, keyText, numberColumn } from "@forescore/frames/tables";
import { metricColumn, type ScoreTable } from "../summarise/score-table.js";

/** The usual names of the column of places, likeliest first. */
export const PLACE_COLUMNS = ["location", "site_id", "location_name", "site", "station", "region"];

/** A place whose scores are so large a part of a group's that they all but decide its ranking. */
export interface DominantPlace {
  readonly column: string;
  readonly place: string;
  readonly share: number;
}

/** The places that make up a quarter or more of a group's scores. Among few places, it takes 1.5 times an equal part. */
export function dominantPlaces({ frame, schema }: ScoreTable, metric: string, by: readonly string[]): DominantPlace[] {
  const column = PLACE_COLUMNS.find((name) => frame.has(name));
  if (column === undefined || !metricColumn(schema, metric).unit || schema.rows !== "scores" || schema.weights)
    return [];
  const values = numberColumn(frame, metric);
  const [groups, places] = [by, [...new Set([...by, column])]].map((names) => groupRows(frame.select(names)));
  const [totals, sizes, sums] = [groups.count, groups.count, places.count].map((length) => new Float64Array(length));
  for (let row = 0; row < values.length; row++) if (Number.isFinite(values[row])) sums[places.ids[row]] += values[row];
  for (const [k, row] of places.first.entries()) {
    totals[groups.ids[row]] += sums[k];
    sizes[groups.ids[row]]++;
  }
  const found = Array.from(places.first).flatMap((row, k) => {
    const [share, place] = [sums[k] / totals[groups.ids[row]], keyText(frame.column(column).at(row))];
    return place !== null && share >= Math.max(0.25, 1.5 / sizes[groups.ids[row]]) ? { column, place, share } : [];
  });
  return found.sort((a, b) => b.share - a.share);
}
