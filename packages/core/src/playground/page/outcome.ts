// Shows what a job gave: its error or its report, and its notes.

import { counted } from "@forescore/frames/tables";
import { button, byId, html } from "../elements.js";
import type { Outcome } from "../job.js";
import type { Control, Controls } from "./control.js";
import { inPageWords } from "./wording.js";

let reportUrl: string | undefined;

function goTo({ label, input }: Control): HTMLElement {
  return button(`Go to ${label}`, () => {
    const folded = input.closest("details");
    if (folded) folded.open = true;
    input.focus();
  });
}

/** Takes the last outcome away, so that no number stays on the page under files or options that did not give it. */
export function clearOutcome(status: string): void {
  byId("status").textContent = status;
  for (const id of ["error", "notes", "report"]) byId(id).replaceChildren();
  byId("download").hidden = true;
  if (reportUrl) URL.revokeObjectURL(reportUrl);
}

function showReport(text: string): void {
  reportUrl = URL.createObjectURL(new Blob([text], { type: "text/html" }));
  Object.assign(byId("download"), { href: reportUrl, hidden: false });
  // With an address of its own, the report's links and choices work as they do in a file.
  const frame = html("iframe", { title: "The report", sandbox: "allow-scripts allow-downloads", src: reportUrl });
  byId("report").append(frame);
}

/** `subject` says what was scored. */
export function showOutcome(
  { html: report, notes, warnings, error }: Outcome,
  subject: string,
  controls: Controls,
): void {
  clearOutcome(report ? `This is the report of ${subject}.` : `There is no report of ${subject}.`);
  const worded = (message: string): string => inPageWords(message.trim(), controls).text;
  if (report) showReport(report);
  else {
    const advice = inPageWords(error?.message ?? "No forecast was scored.", controls);
    const atFault = controls.get(error?.option ?? "") ?? [];
    const buttons = [...new Set(advice.controls.concat(atFault))].map(goTo);
    byId("error").append(html("p", {}, advice.text), html("div", { class: "row" }, ...buttons));
  }
  byId("notes").append(...[...warnings, ...(notes?.readings ?? [])].map((text) => html("p", {}, worded(text))));
  if (notes?.problemCount) {
    const causes = notes.causes.map((text) => html("li", {}, worded(text)));
    byId("notes").append(html("p", {}, `${counted(notes.problemCount, "problem")}:`), html("ul", {}, ...causes));
  }
}
