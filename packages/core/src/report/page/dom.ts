import type { ProblemGroup } from "../data.js";

/** Strings among the children become text, never markup. */
export function html<Name extends keyof HTMLElementTagNameMap>(
  name: Name,
  attributes: Readonly<Record<string, string>> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Name] {
  const node = document.createElement(name);
  for (const [key, value] of Object.entries(attributes)) node.setAttribute(key, value);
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
