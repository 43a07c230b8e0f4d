// The script of the report's page. The build bundles it into report/html.js.
import { type ReportData, unpackNumbers, type View } from "../data.js";
import { type BoardState, boardTable } from "./board.js";
import { choiceForm } from "./choices.js";
import { html, note, problemList, scrolling } from "./dom.js";
import { type Drawing, FIGURES, type Figure, recolour } from "./figures.js";

/** How many of the best models are ticked until the reader chooses. */
const TICKED = 5;

const data: ReportData = JSON.parse(document.getElementById("data")?.textContent ?? "");
const state: BoardState = { highlighted: new Set() };
const board = html("section", { id: "leaderboard" });
const sections = FIGURES.map(() => html("section"));
const main = html("main");
let current: View | undefined;
/** Whether the reader has ticked or unticked a model. */
let chosen = false;
let drawnWidth = 0;
let colours = new Map<string, string>();

function figureSection({ heading, caption, draw }: Figure, drawing: Drawing): HTMLElement[] {
  let drawn: ReturnType<typeof draw>;
  try {
    drawn = draw(drawing);
  } catch (error) {
    // One figure that cannot be drawn must not leave the others showing the last view.
    drawn = `This figure cannot be drawn. ${(error as Error).message}`;
  }
  if (drawn === undefined) return [];
  if (typeof drawn === "string") return [html("h2", {}, heading), note(drawn)];
  // A figure that is wider than the page scrolls, as its labels would be too small to read if it shrank.
  drawn.style.maxWidth = "none";
  const figure = html("figure", {}, scrolling(heading, drawn), html("figcaption", {}, caption(drawing.view)));
  return [html("h2", {}, heading), figure];
}

function drawFigures(view: View, onlyHighlights = false): void {
  drawnWidth = main.clientWidth;
  colours = recolour(colours, state.highlighted);
  const drawing = {
    view,
    width: Math.max(drawnWidth, 280),
    highlight: view.models.filter((model) => state.highlighted.has(model)),
    colours: Object.fromEntries(colours),
  };
  for (const [k, figure] of FIGURES.entries())
    if (figure.highlights || !onlyHighlights) sections[k].replaceChildren(...figureSection(figure, drawing));
}

function show(view: View): void {
  current = view;
  if (!chosen) {
    state.highlighted.clear();
    // Those with too many gaps to be tested come last, as their lines would say little.
    const verdicts = unpackNumbers(view.board.included ?? "");
    const gappy = (model: string): number => Number(Number.isNaN(verdicts[view.models.indexOf(model)] ?? Number.NaN));
    const best = view.models.toSorted((a, b) => gappy(a) - gappy(b)).slice(0, TICKED);
    for (const model of [best, view.baseline ?? []].flat()) state.highlighted.add(model);
  }
  const table = boardTable(view, state, () => {
    chosen = true;
    drawFigures(view, true);
  });
  board.replaceChildren(html("h2", {}, "Leaderboard"), ...table);
  drawFigures(view);
}

const problems = html(
  "section",
  { id: "problems" },
  html("h2", {}, "Problems"),
  note(
    data.problems.length > 0
      ? "These forecasts or files were left out or lack some scores, across all the choices above; forescore score --out FOLDER lists every one."
      : "There are none.",
  ),
  ...problemList(data.problems),
);
main.append(
  ...(data.views.length > 0 ? [choiceForm(data, show), board, ...sections] : [note("No forecast was scored.")]),
  problems,
);
document.body.append(main);

let timer: ReturnType<typeof setTimeout>;
addEventListener("resize", () => {
  clearTimeout(timer);
  timer = setTimeout(() => current && main.clientWidth !== drawnWidth && drawFigures(current), 150);
});
