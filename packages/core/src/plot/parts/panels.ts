import {
  columnMeant,
  counted,
  encodeSorted,
  ForescoreError,
  type Frame,
  groupRowsSorted,
  keyRoles,
  keysAt,
  members,
  type Names,
  nameList,
  numberColumn,
  partition,
  showList,
  type TableLike,
  toFrame,
  variesWithin,
} from "@forescore/frames/tables";
import { labelOf } from "./text.js";
import { columnTitle } from "./titles.js";

/** The rows that share one set of axes. */
export interface Panel {
  /** Its value in each facet column, as text. */
  readonly keys: Readonly<Record<string, string>>;
  readonly frame: Frame;
  /** Panels that differ only by model have the same `peers`, and so can share a scale. */
  readonly peers: string;
}

const MOST_PANELS = 200;

export function modelColumn(frame: Frame): string | undefined {
  return keyRoles(frame.names).model;
}

/** The table that a plot was given, which must have these columns, as the result of `maker` does. */
export function readInput(caller: string, data: TableLike, columns: readonly string[], maker: string): Frame {
  const frame = toFrame(data);
  if (frame.length === 0) throw new ForescoreError("no_rows", `${caller}: the table has no rows. Check its filter.`);
  for (const name of columns) frame.column(name, `Give ${caller} the result of ${maker}.`);
  return frame;
}

/** The column that an option names or, without the option, `usual`. */
export function columnOption(frame: Frame, option: string, given: string | undefined, usual?: string): string {
  const name = columnMeant(frame, nameList(option, given ?? usual ?? option)[0] ?? option);
  frame.column(name, `Name a column with the option "${option}".`);
  return name;
}

/**
 * Splits rows by `facet`, and then by each of the `unused` keys that still varies in a panel: rows that differ in a key
 * that the plot does not show would be drawn over each other.
 */
export function splitPanels(caller: string, frame: Frame, unused: readonly string[], facet: Names = []): Panel[] {
  const names = nameList("facet", facet).map((name) => columnOption(frame, "facet", name));
  const given = names.length;
  for (const name of unused) if (variesWithin(frame, name, names)) names.push(name);
  const model = modelColumn(frame);
  // The last facet runs across the page, where there is room for few values; models are often many.
  if (given === 0) names.sort((a, b) => Number(b === model) - Number(a === model));
  const keys = frame.select(names);
  const { ids, count, first } = groupRowsSorted(keys);
  if (count > MOST_PANELS) {
    throw new ForescoreError(
      "too_many_panels",
      `${caller}: the table would need ${counted(count, "panel")}, one for each ${showList(names)}, and a figure has at most ${MOST_PANELS}. Filter it, or summarise it by fewer columns.`,
    );
  }
  const rows = partition(ids, count);
  return Array.from(first, (row, panel) => {
    const own = Object.entries(keysAt(keys, row)).map(([name, key]) => [name, labelOf(key)] as const);
    const peers = JSON.stringify(own.filter(([name]) => name !== model));
    return { keys: Object.fromEntries(own), frame: frame.take(members(rows, panel)), peers };
  });
}

/** A name is added to a value that does not speak for itself, such as a number. */
export function panelTitle({ keys }: Panel): string {
  const named = (name: string, text: string): boolean => name === "scale" || /^(-?[\d.]+|NA|true|false)$/.test(text);
  return Object.entries(keys)
    .map(([name, text]) => (named(name, text) ? `${columnTitle(name)}: ${text}` : text))
    .join(" · ");
}

export function labelsIn(frame: Frame, name: string): string[] {
  const labels = new Map<unknown, string>();
  return Array.from(frame.column(name), (key) => {
    if (!labels.has(key)) labels.set(key, labelOf(key));
    return labels.get(key) as string;
  });
}

/** A column's distinct keys in order. */
export function sortedLabels(frame: Frame, name: string): string[] {
  return encodeSorted(frame.column(name)).values.map(labelOf);
}

export function numbersIn(frame: Frame, name: string): number[] {
  return Array.from(numberColumn(frame, name));
}

/** A column's numbers in all the panels that share a scale with this one. */
export function peerNumbers(panels: readonly Panel[], { peers }: Panel, name: string): number[] {
  return panels.filter((panel) => panel.peers === peers).flatMap(({ frame }) => numbersIn(frame, name));
}

/** The least and the greatest finite value; never an empty range. */
export function extent(values: readonly number[]): [number, number] {
  const finite = values.filter(Number.isFinite);
  const least = finite.reduce((a, b) => Math.min(a, b), finite[0] ?? 0);
  const most = finite.reduce((a, b) => Math.max(a, b), least);
  return least < most ? [least, most] : [Math.min(least, 0), Math.max(most, 0) || Number(least === 0)];
}
