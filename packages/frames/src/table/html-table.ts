import type { Frame } from "./frame.js";
import { cellText } from "./text-table.js";

/** Text that stays text in an HTML element or a quoted attribute. */
export function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** A frame as an HTML table under a caption, with its cells as they print. */
export function htmlTable(frame: Frame, caption: string): string {
  const row = (tag: string, texts: string[]): string =>
    `<tr>${texts.map((text) => `<${tag}>${escapeHtml(text)}</${tag}>`).join("")}</tr>`;
  const columns = [...frame.columns.values()];
  const body = Array.from({ length: frame.length }, (_, k) =>
    row(
      "td",
      columns.map((column) => cellText(column.at(k))),
    ),
  );
  const title = `<caption style="text-align:left">${escapeHtml(caption).replaceAll("\n", "<br>")}</caption>`;
  return `<table>${title}<thead>${row("th", frame.names)}</thead><tbody>${body.join("")}</tbody></table>`;
}
