import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { Choices } from "@forescore/core/report/choices";
import { frameOfPlanes } from "@forescore/core/report/packed-table";
import { scopeOf, testsOf } from "@forescore/core/report/selection";
import { View } from "@forescore/core/report/view";

export const embeddedIn = (path) =>
  JSON.parse(/<script[^>]* id="data"[^>]*>(.*?)<\/script>/s.exec(readFileSync(path, "utf8"))[1]);

export function unpacked(table) {
  const bytes = table && Buffer.from(table.bytes, "base64");
  return table && frameOfPlanes(table, table.gzipped ? gunzipSync(bytes) : bytes);
}

/** Numbers to 8 digits, joined by commas, with nothing for a missing one. */
const inShort = (column) =>
  Array.from(column, (value) => (Number.isNaN(value) ? "" : Number(value.toPrecision(8)))).join();

/** What the page works out for a ranking at an address, without a browser. */
export function viewOf(data, ranking, address = "") {
  const [scores, outcomes, tally] = [ranking.scores, ranking.outcomes, ranking.tally].map(unpacked);
  const choices = new Choices(address);
  const scope = scopeOf({ ranking, scores, outcomes, tally }, choices);
  const view = new View(scope, testsOf(scope, choices), choices.minShare(data));
  const { frame, metric } = view.board();
  const board = Object.fromEntries(
    Array.from(frame.drop(["model"]).columns, ([name, column]) => [name, inShort(column)]),
  );
  const { models, skill } = view;
  return {
    choice: ranking.choice,
    models,
    metric,
    skill,
    board,
    notes: view.notes(),
    pairs: view.pairs,
    tally: view.tally,
  };
}

/** What a report embeds, with the view that each of its rankings opens on. */
export function withViews(path) {
  const data = embeddedIn(path);
  return { ...data, views: data.rankings.map((ranking) => viewOf(data, ranking)) };
}
