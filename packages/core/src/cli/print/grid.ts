import { isMissing, keyText, printable } from "@forescore/frames/tables";

/** A column of a printed table: its heading and then its cells. */
export interface GridColumn {
  readonly texts: readonly string[];
  readonly alignRight: boolean;
}

export function textColumn(heading: string, cells: Iterable<unknown>): GridColumn {
  return { texts: [heading, ...Array.from(cells, (cell) => keyText(cell) ?? "NA")].map(printable), alignRight: false };
}

export function formattedColumn(
  heading: string,
  cells: Iterable<unknown>,
  format: (value: number) => string,
): GridColumn {
  const text = (cell: unknown): string => {
    if (isMissing(cell)) return "NA";
    return Number.isFinite(cell) ? format(cell as number) : String(cell).replace("Infinity", "Inf");
  };
  return { texts: [printable(heading), ...Array.from(cells, text)], alignRight: true };
}

/** Numbers with one count of decimals, at least `least`, that gives a typical one `digits` significant digits. */
export function decimalColumn(heading: string, cells: Iterable<unknown>, digits: number, least = 0): GridColumn {
  const sizes = Float64Array.from(cells as Iterable<number>, Math.abs)
    .filter((size) => size > 0 && Number.isFinite(size))
    .sort();
  const typical = sizes[sizes.length >> 1] ?? 1;
  const decimals = Math.max(least, digits - 1 - Math.floor(Math.log10(typical)));
  const format = (value: number): string =>
    value !== 0 && (Math.abs(value) >= 1e7 || decimals > 7)
      ? value.toExponential(digits - 1)
      : value.toFixed(Math.min(decimals, 7));
  return formattedColumn(heading, cells, format);
}

const GAP = "  ";

/**
 * Lays columns out side by side. Those that do not fit `width` go on in a further panel below, which repeats the first
 * `keys` columns; nothing is cut.
 */
export function layOut(columns: readonly GridColumn[], keys: number, width: number): string {
  const padded = columns.map(({ texts, alignRight }) => {
    const size = texts.reduce((widest, text) => Math.max(widest, text.length), 0);
    return texts.map((text) => (alignRight ? text.padStart(size) : text.padEnd(size)));
  });
  const sizeOf = (panel: string[][]): number =>
    panel.reduce((size, [heading]) => size + heading.length + GAP.length, -GAP.length);
  const panels = [padded.slice(0, keys)];
  for (const column of padded.slice(keys)) {
    const panel = panels[panels.length - 1];
    if (panel.length > keys && sizeOf([...panel, column]) > width) panels.push([...padded.slice(0, keys), column]);
    else panel.push(column);
  }
  const lines = (panel: string[][]): string[] =>
    panel[0].map((_, row) =>
      panel
        .map((texts) => texts[row])
        .join(GAP)
        .trimEnd(),
    );
  return panels.map((panel) => lines(panel).join("\n")).join("\n\n");
}
