import { escapeHtml } from "@forescore/frames/tables";
import type { ReportData } from "./data.js";
import { STYLE } from "./style.js";

/** The bundle of page/main.ts. Set by the build, so a report can be written only from dist/. */
declare const FORESCORE_PAGE: string;

/** The page may load nothing. */
const POLICY = "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:";

/** Paragraphs of plain text, in which web addresses become links. */
function introHtml(text: string): string {
  const linked = (paragraph: string): string =>
    paragraph
      .split(/(https?:\/\/(?:[^\s<>"()]|\([^\s<>"()]*\))*(?<![.,;:!?]))/)
      .map((part, k) =>
        k % 2 === 1 ? `<a href="${escapeHtml(part)}" rel="noreferrer">${escapeHtml(part)}</a>` : escapeHtml(part),
      )
      .join("");
  const paragraphs = text.split(/\n\s*\n/).filter((paragraph) => paragraph.trim() !== "");
  return paragraphs.map((paragraph) => `<p class="intro">${linked(paragraph.trim())}</p>\n`).join("");
}

/** The whole report as one HTML text. */
export function reportHtml(data: ReportData): string {
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<link rel="icon" href="data:,">
<title>${escapeHtml(data.title)}</title>
<style>${STYLE}</style>
<h1>${escapeHtml(data.title)}</h1>
${introHtml(data.intro ?? "")}<noscript>This report draws its tables and figures with JavaScript. Please turn that on.</noscript>
<script type="application/json" id="data">${JSON.stringify(data).replaceAll("<", "\\u003c")}</script>
<script>${FORESCORE_PAGE}</script>
</html>
`;
}
