import type { ReportData, View } from "../data.js";
import { html } from "./dom.js";

/** A menu for each choice. Each offers what goes with the ones before it, and keeps its value where it can. */
export function choiceForm({ choices, views }: ReportData, show: (view: View) => void): HTMLFormElement {
  const menus = choices.map((name) => html("select", { name }));
  const labels = menus.map((menu) => html("label", {}, menu.name.replaceAll("_", " "), menu));
  const update = (): void => {
    let left = views;
    menus.forEach((menu, k) => {
      const of = ({ choice }: View): string | undefined =>
        Object.hasOwn(choice, menu.name) ? choice[menu.name] : undefined;
      const values = [...new Set(left.flatMap((view) => of(view) ?? []))];
      const value = values.includes(menu.value) ? menu.value : values[0];
      menu.replaceChildren(...values.map((text) => html("option", { value: text }, text)));
      menu.value = value;
      labels[k].style.display = values.length > 0 ? "" : "none";
      left = left.filter((view) => of(view) === value);
    });
    show(left[0]);
  };
  const form = html("form", { "aria-label": "What to show" }, ...labels);
  form.addEventListener("change", update);
  queueMicrotask(update);
  return form;
}
