import { countColumn } from "@forescore/frames/tables";
import { numberLabel } from "../../plot/parts/text.js";
import { unpackNumbers, type View } from "../data.js";
import { html, note, problemList, scrolling } from "./dom.js";

interface BoardColumn {
  readonly heading: string;
  /** What it sorts by; missing values come last either way. */
  readonly values: ArrayLike<number>;
  text(row: number): string;
}

/** What the reader has set, which outlasts a change of view. */
export interface BoardState {
  sort?: { readonly heading: string; readonly descending: boolean };
  readonly highlighted: Set<string>;
}

const fixed = (value: number, digits: number): string =>
  Number.isFinite(value) && Math.abs(value) < 1e4 ? value.toFixed(digits) : numberLabel(value);

function columnsOf({ board, models, metric, metrics, shares, skill }: View): BoardColumn[] {
  const column = (heading: string, name: string, format: (value: number) => string): BoardColumn => {
    const values = unpackNumbers(board[name]);
    const [held, all] = [board[countColumn(name)] ?? board.count, board.count].map(unpackNumbers);
    const fewer = (row: number): string =>
      held[row] > 0 && held[row] < all[row] ? ` (${held[row].toLocaleString("en-US")})` : "";
    return { heading, values, text: (row) => format(values[row]) + fewer(row) };
  };
  const order = models.toSorted((a, b) => a.localeCompare(b, "en"));
  const columns: BoardColumn[] = [
    { heading: "model", values: models.map((name) => order.indexOf(name)), text: (row) => models[row] },
    column("forecasts", "count", (count) => count.toLocaleString("en-US")),
  ];
  if (board.connected_group) columns.push(column("connected group", "connected_group", String));
  if (skill) columns.push(column("relative skill", skill, (value) => fixed(value, 3)));
  if (skill && board.lower !== undefined) {
    const [lower, upper] = [board.lower, board.upper].map(unpackNumbers);
    const text = (row: number): string =>
      Number.isNaN(lower[row]) ? "NA" : `${fixed(lower[row], 3)} to ${fixed(upper[row], 3)}`;
    columns.push({ heading: "95% interval", values: lower, text });
  }
  const verdict = (value: number): string => (Number.isNaN(value) ? "not tested" : value ? "★ yes" : "no");
  if (board.included !== undefined) columns.push(column("in best set", "included", verdict));
  for (const name of metrics.toSorted((a, b) => Number(b === metric) - Number(a === metric))) {
    const share = shares.includes(name);
    const main = (value: number): string =>
      Math.abs(value) >= 1 && Math.abs(value) < 1e3 ? fixed(value, 2) : numberLabel(value);
    const format = share ? (value: number) => fixed(value, 2) : name === metric ? main : numberLabel;
    columns.push(
      column(
        name.replace("interval_coverage_", "coverage ").replace(/^(over|under)(?=prediction$)/, "$1\u00ad"),
        name,
        format,
      ),
    );
  }
  return columns;
}

const FEWER_SCORES =
  "A number in brackets says how many scores a mean holds, where some are missing. An asterisk marks a model that lacks some of the scores that rank.";

/** Whether the ranking metric is missing for some of a model's forecasts. */
function lacksScores({ board, metric = "" }: View, row: number): boolean {
  return unpackNumbers(board[countColumn(metric)] ?? board.count)[row] < unpackNumbers(board.count)[row];
}

function explanation({ board, metric, metrics, skill, baseline }: View): string[] {
  const scale = baseline === undefined ? "the average model" : baseline;
  const ranking = skill
    ? `Relative skill compares mean ${metric} on the targets that each two models share: lower is better, and below 1 beats ${scale}.`
    : "Each column is a mean over the model's forecasts.";
  const set =
    "The best set holds the models that no other beats at the 95% level, by jackknife tests on the targets that each two share. A model with few dates is hard to rule out, and one that shares fewer than 5 with every other is not tested.";
  return [
    `${ranking} Choose a heading to sort, and tick models to show them in the figures of calibration and time.`,
    ...(board.included === undefined ? [] : [set]),
    ...(metrics.some((name) => board[countColumn(name)]) ? [FEWER_SCORES] : []),
  ];
}

/** The leaderboard as a table that sorts. `onHighlight` is called when a model is ticked or unticked. */
export function boardTable(view: View, state: BoardState, onHighlight: () => void): HTMLElement[] {
  const columns = columnsOf(view);
  const rows = view.models.map((model, row) => {
    const box = html("input", { type: "checkbox" });
    box.checked = state.highlighted.has(model);
    box.addEventListener("change", () => {
      state.highlighted[box.checked ? "add" : "delete"](model);
      onHighlight();
    });
    const cells = columns.slice(1).map(({ text }) => html("td", {}, text(row)));
    return html(
      "tr",
      {},
      html("th", { scope: "row" }, html("label", {}, box, lacksScores(view, row) ? `${model} *` : model)),
      ...cells,
    );
  });
  const body = html("tbody");
  const arrange = (): void => {
    const chosen = columns.find(({ heading }) => heading === state.sort?.heading);
    const sign = state.sort?.descending ? -1 : 1;
    const compare = (a: number, b: number): number =>
      Number(Number.isNaN(a)) - Number(Number.isNaN(b)) || sign * (Number(a > b) - Number(a < b));
    const order = [...rows.keys()].sort((a, b) => (chosen ? compare(chosen.values[a], chosen.values[b]) : 0));
    body.replaceChildren(...order.map((row) => rows[row]));
    for (const [k, cell] of headings.entries())
      cell.ariaSort = columns[k] === chosen ? (sign > 0 ? "ascending" : "descending") : null;
  };
  const headings = columns.map(({ heading }) => {
    const button = html("button", { type: "button" }, heading);
    button.addEventListener("click", () => {
      state.sort = { heading, descending: state.sort?.heading === heading && !state.sort.descending };
      arrange();
    });
    return html("th", { scope: "col" }, button);
  });
  arrange();
  return [
    scrolling("Leaderboard", html("table", {}, html("thead", {}, html("tr", {}, ...headings)), body)),
    ...explanation(view).map(note),
    ...problemList(view.notes),
  ];
}
