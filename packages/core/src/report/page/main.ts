// The script of the report's page. The build bundles it into report/html.js.

import { percentLabel } from "../../plot/parts/text.js";
import { Choices } from "../choices.js";
import type { Ranking, ReportData } from "../data.js";
import { unpackTable } from "../packed-table.js";
import { type LoadedRanking, type Scope, scopeOf, testsOf } from "../selection.js";
import { View } from "../view.js";
import { closeListsBut, controls } from "./controls.js";
import { button, html, note, problemList, refill } from "./dom.js";
import { Names } from "./names.js";
import type { Showing } from "./section.js";
import { jumpTo, Sections } from "./sections.js";
import { doubtSentences, whatIsRanked, whoLeads } from "./sentences.js";
import { coloursOf, tickedModels } from "./ticks.js";

const data: ReportData = JSON.parse(document.getElementById("data")?.textContent ?? "");
const names = new Names(data.labels);
const loaded = new Map<Ranking, Promise<LoadedRanking>>();
const sections = new Sections();
let choices = new Choices(location.hash);
let current: { scope: Scope; view: View } | undefined;
let drawnWidth = 0;
/** Counts the changes, so that an earlier one does not overwrite a later one. */
let latest = 0;

const form = html("form", { "aria-label": "What to show" });
const summary = html("section", { id: "summary", tabindex: "-1", "aria-live": "polite" });
const contents = html("ul");
const facts = html(
  "dl",
  { id: "facts" },
  ...data.facts.flatMap(([heading, text]) => [html("dt", {}, heading), html("dd", {}, text)]),
);
const problems = html(
  "section",
  { id: "problems", tabindex: "-1" },
  html("h2", {}, "Problems"),
  note(
    data.problems.length > 0
      ? "These were met in scoring and ranking, across all the choices above. Forecasts and files among them were left out, or lack some scores."
      : "There are none.",
  ),
  ...problemList(data.problems),
);
const main = html(
  "main",
  {},
  form,
  summary,
  facts,
  html("nav", { "aria-label": "Contents" }, contents),
  ...sections.nodes,
  problems,
);

function load(ranking: Ranking): Promise<LoadedRanking> {
  const read = async (): Promise<LoadedRanking> => {
    const [scores, outcomes, tally] = await Promise.all([
      unpackTable(ranking.scores),
      ranking.outcomes && unpackTable(ranking.outcomes),
      ranking.tally && unpackTable(ranking.tally),
    ]);
    return { ranking, scores, outcomes, tally };
  };
  if (!loaded.has(ranking)) loaded.set(ranking, read());
  return loaded.get(ranking) as Promise<LoadedRanking>;
}

function keepInAddress(): void {
  try {
    history.replaceState(null, "", `${location.href.replace(/#.*/s, "")}#${choices}`);
  } catch {
    // A page inside another may have no address of its own.
  }
}

function showingOf({ scope, view }: NonNullable<typeof current>): Showing {
  const ticked = tickedModels(view, choices);
  drawnWidth = main.clientWidth;
  const changed: Showing["changed"] = (what) => {
    keepInAddress();
    if (what) void draw(what);
  };
  return { scope, view, choices, names, width: Math.max(drawnWidth, 280), ticked, colours: coloursOf(ticked), changed };
}

async function draw(only?: "ticks" | "forecasts"): Promise<void> {
  const turn = latest;
  const showing = current?.view.frame.length ? showingOf(current) : undefined;
  main.ariaBusy = "true";
  if (!only) refill(contents, ...(showing ? sections.contents(showing) : []), jumpTo("Problems", problems));
  await sections.show(showing, only);
  if (turn === latest) main.ariaBusy = "false";
}

/** Names a place that all but decides the ranking, with a button that leaves it out. */
function dominanceNote(scope: Scope, view: View): HTMLElement[] {
  const dominant = view.dominantPlace();
  const keys = dominant && scope.keys.get(dominant.column);
  if (!dominant || !keys) return [];
  const { column, place, share } = dominant;
  const leaveOut = (): void => {
    choices.keep(
      column,
      keys.filter((key) => key !== place && choices.keeps(column, key)),
      keys,
    );
    void update(true, true);
    summary.focus({ preventScroll: true });
  };
  const text = `${names.of(column, place)} makes up ${percentLabel(share)} of the scores, and so weighs heavily in this ranking. `;
  return [html("p", {}, text, button(`Leave out ${names.of(column, place)}`, leaveOut, { name: "dominant place" }))];
}

/** Shows what the choices select. The menus are made anew only after a choice that changes them `widely`. */
async function update(widely: boolean, byReader: boolean): Promise<void> {
  const turn = ++latest;
  main.ariaBusy = "true";
  const own = widely || !current ? await load(choices.ranking(data)) : undefined;
  if (turn !== latest) return;
  const scope = own ? scopeOf(own, choices) : (current?.scope as Scope);
  if (own && byReader && own.ranking !== current?.scope.ranking) {
    // A choice of keys that the new ranking lacks would leave it empty.
    for (const [column, keys] of scope.keys)
      if (!keys.some((key) => choices.keeps(column, key))) choices.keep(column, [], []);
  }
  if (own) refill(form, ...controls({ data, names, choices, scope, changed: (again) => void update(again, true) }));
  if (byReader) keepInAddress();
  const view = new View(scope, testsOf(scope, choices), choices.minShare(data));
  current = { scope, view };
  const nothing =
    view.sparse.length > 0
      ? "No model has so large a share. Choose a lower one."
      : "No forecast is selected. Widen the selection.";
  const sentences =
    view.frame.length > 0
      ? [whatIsRanked(scope, view, names), ...doubtSentences(view), whoLeads(view).join(" ")]
      : [nothing];
  refill(
    summary,
    ...sentences.filter(Boolean).map((text) => html("p", {}, text)),
    ...(view.frame.length > 0 ? dominanceNote(scope, view) : []),
  );
  await draw();
}

document.body.append(main);
if (data.rankings.length > 0) void update(true, false);
else summary.append(note("No forecast was scored."));

form.addEventListener("submit", (event) => event.preventDefault());
for (const name of ["click", "focusin"]) addEventListener(name, ({ target }) => closeListsBut(target));
addEventListener("hashchange", () => {
  choices = new Choices(location.hash);
  if (data.rankings.length > 0) void update(true, false);
});
let timer: ReturnType<typeof setTimeout>;
addEventListener("resize", () => {
  clearTimeout(timer);
  timer = setTimeout(() => current && main.clientWidth !== drawnWidth && draw(), 150);
});
