import { button, html } from "../elements.js";
import type { Control } from "./control.js";

export interface FileBox extends Control {
  files(): File[];
  /** Takes these files in place of its own, as if the user had chosen them. */
  take(files: readonly File[]): void;
}

interface FileBoxOptions {
  readonly id: string;
  readonly label: string;
  readonly hint: string;
  readonly multiple: boolean;
}

/** A box that takes files by a drop, or from the system's dialog. It sends a `change` event, as an input does. */
export function fileBox({ id, label, hint, multiple }: FileBoxOptions): FileBox {
  let files: File[] = [];
  const input = html("input", {
    id,
    type: "file",
    "aria-labelledby": `${id}-label`,
    "aria-describedby": `${id}-names ${id}-hint`,
  });
  input.multiple = multiple;
  const names = html("span", { id: `${id}-names`, class: "names" });
  const remove = button("Remove", () => {
    take([]);
    input.focus();
  });
  remove.setAttribute("aria-label", `Remove the files of ${label}`);
  const node = html(
    "div",
    { class: "field file-box" },
    html("b", { id: `${id}-label` }, label),
    html("div", { class: "row" }, input, html("label", { for: id, class: "button choose" }, "Choose…"), names, remove),
    html("small", { id: `${id}-hint` }, hint),
  );

  function show(chosen: readonly File[]): void {
    files = chosen.slice(0, multiple ? undefined : 1);
    names.textContent = files.map(({ name }) => name).join(", ") || "or drop here";
    remove.hidden = files.length === 0;
  }
  function take(chosen: readonly File[]): void {
    show(chosen);
    node.dispatchEvent(new Event("change", { bubbles: true }));
  }
  input.addEventListener("change", (event) => {
    event.stopPropagation();
    const chosen = [...(input.files ?? [])];
    // An input that kept its file would stay silent when that file is corrected and chosen again.
    input.value = "";
    if (chosen.length > 0) take(chosen);
  });
  takeDrops(node, take);
  show([]);
  const value = (): File | File[] | undefined => (multiple && files.length > 0 ? files : files[0]);
  return { label, node, input, value, files: () => files, take, clear: () => show([]) };
}

/** Hands over the files that are dropped on an element, unless one inside it took them. */
export function takeDrops(node: HTMLElement, take: (files: File[]) => void): void {
  const hasFiles = (event: DragEvent): boolean => event.dataTransfer?.types.includes("Files") ?? false;
  node.addEventListener("dragover", (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    node.classList.add("dragged-over");
  });
  node.addEventListener("dragleave", () => node.classList.remove("dragged-over"));
  node.addEventListener("drop", (event) => {
    node.classList.remove("dragged-over");
    if (!hasFiles(event) || event.defaultPrevented) return;
    event.preventDefault();
    take([...(event.dataTransfer?.files ?? [])]);
  });
}
