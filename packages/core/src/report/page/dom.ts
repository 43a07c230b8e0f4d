import { csvChunks, type Frame } from "@forescore/frames/tables";
import type { ProblemGroup } from "../data.js";

/** Strings among the children become text, never markup. */
export function html<Name extends keyof HTMLElementTagNameMap>(
  name: Name,
  attributes: Readonly<Record<string, string | number>> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Name] {
  const node = document.createElement(name);
  for (const [key, value] of Object.entries(attributes)) node.setAttribute(key, String(value));
  node.append(...children);
  return node;
}

/** A box that scrolls sideways, by keyboard too, where its content is wider than the page. */
export function scrolling(label: string, content: Node): HTMLElement {
  return html("div", { class: "scroll", tabindex: "0", role: "group", "aria-label": label }, content);
}

export function note(text: string): HTMLElement {
  return html("p", { class: "note" }, text);
}

export function problemList(groups: readonly ProblemGroup[]): HTMLElement[] {
  return groups.map(({ code, count, examples }) => {
    const rest = count > examples.length ? [`… and ${(count - examples.length).toLocaleString("en-US")} more`] : [];
    return html(
      "details",
      {},
      html("summary", {}, `${code.replaceAll("_", " ")}: ${count.toLocaleString("en-US")}`),
      html("ul", {}, ...[...examples, ...rest].map((text) => html("li", {}, text))),
    );
  });
}

export function button(
  label: string,
  onClick: () => void,
  attributes: Readonly<Record<string, string>> = {},
): HTMLButtonElement {
  const node = html("button", { type: "button", ...attributes }, label);
  node.addEventListener("click", onClick);
  return node;
}

/** A labelled menu. `options` are its values, each with its text. */
export function menu(
  label: string,
  name: string,
  options: readonly (readonly [string, string])[],
  value: string,
  onChange: (value: string) => void,
): HTMLLabelElement {
  const select = html("select", { name }, ...options.map(([key, text]) => html("option", { value: key }, text)));
  select.value = value;
  select.addEventListener("change", () => onChange(select.value));
  return html("label", { class: "field" }, label, select);
}

/** A button that saves a table as CSV, at full precision. */
export function csvButton(heading: string, table: () => Frame): HTMLButtonElement {
  const save = (): void => {
    const href = URL.createObjectURL(new Blob([...csvChunks(table())], { type: "text/csv" }));
    html("a", { href, download: `${heading.toLowerCase().replace(/\W+/g, "-")}.csv` }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  };
  return button("Download CSV", save, {
    class: "csv",
    "aria-label": `Download CSV: ${heading}`,
    name: `csv ${heading}`,
  });
}

/** Replaces an element's content. If the focus was inside, it goes to the new control of the same name. */
export function refill(parent: HTMLElement, ...children: (Node | string)[]): void {
  const focused = parent.contains(document.activeElement) ? document.activeElement?.getAttribute("name") : undefined;
  parent.replaceChildren(...children);
  const controls = focused ? Array.from(parent.querySelectorAll<HTMLElement>("[name]")) : [];
  controls.find((control) => control.getAttribute("name") === focused)?.focus({ preventScroll: true });
}
