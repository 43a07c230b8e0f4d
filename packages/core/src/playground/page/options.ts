// The form of options. It is made from the flags of `forescore report`, so each control reads its text as the flag does.

import type { Option } from "commander";
import { commandFlags } from "../../cli/flags.js";
import { byId, html } from "../elements.js";
import type { Control, Controls } from "./control.js";
import { fileBox } from "./file-box.js";

/** The options that are always in view, in order, with their labels. */
const USUAL: Readonly<Record<string, string>> = {
  type: "Forecast type",
  observed: "Observed column",
  predicted: "Predicted column",
  join: "Join",
  baseline: "Baseline",
  transform: "Transform",
};

/** The labels of other options, where the flag's name would not explain itself. */
const LABELS: Readonly<Record<string, string>> = {
  forecast_unit: "Forecast unit",
  by: "Rank within",
  metric: "Ranking metric",
  models: "Models",
  targets: "Targets",
  time: "Time column",
  horizon: "Overlap",
  object: "R object",
};

/** Threads, the cache and the files that are written have no meaning in a page. */
function isOffered(name: string, { helpGroupHeading }: Option): boolean {
  return name === "title" || (name !== "seed" && !["Large hubs:", "Output:"].includes(helpGroupHeading ?? ""));
}

const isRepeated = ({ description }: Option): boolean => description.endsWith("; repeat it");

const capitalised = (text: string): string => text[0].toUpperCase() + text.slice(1);

/** A flag's help, without what is true only in a shell. */
function hintOf(option: Option): string {
  const text = option.description
    .replace(/; repeat it$/, option.flags.endsWith("<file>") ? "" : "; one on each line")
    .replace(/--by model/, '"model"')
    .replace(", and others to give a skill", "")
    .replaceAll(/'([^' ]+)'/g, "$1");
  return `${capitalised(text)}.`;
}

function inputFor(id: string, option: Option): HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement {
  const attributes = { id, "aria-describedby": `${id}-hint` };
  if (option.isBoolean()) return html("input", { ...attributes, type: "checkbox" });
  if (option.argChoices) {
    const choices = option.argChoices.map((choice) => html("option", {}, choice));
    return html("select", attributes, html("option", { value: "" }, "(default)"), ...choices);
  }
  const typed = { ...attributes, autocomplete: "off", autocapitalize: "off", spellcheck: "false" };
  if (isRepeated(option)) return html("textarea", { ...typed, rows: 2 });
  // A pattern such as a=b shows how the value is written.
  return html("input", { ...typed, placeholder: /<(.*[=,].*)>/.exec(option.flags)?.[1] ?? "" });
}

function typedControl(id: string, label: string, option: Option): Control {
  const input = inputFor(id, option);
  const hint = html("small", { id: `${id}-hint` }, hintOf(option));
  const parse = (earlier: unknown, text: string): unknown => (option.parseArg ? option.parseArg(text, earlier) : text);
  return {
    label,
    input,
    node: html("div", { class: "field" }, html("label", { for: id }, label), input, hint),
    value() {
      if (option.isBoolean()) return (input as HTMLInputElement).checked || undefined;
      // A space alone is kept, as it may be the delimiter.
      const lines = input.value.split("\n").map((line) => line.trim() || line);
      return lines.filter(Boolean).reduce(parse, undefined);
    },
    clear() {
      if (option.isBoolean()) (input as HTMLInputElement).checked = false;
      else input.value = "";
    },
  };
}

/** The control of an option that takes the name of a column, or a file. */
function columnOrFile(id: string, label: string, option: Option): Control {
  const column = typedControl(id, label, option);
  const file = fileBox({ id: `${id}-file`, label: `${label}, from a file`, hint: "", multiple: false });
  column.node.append(file.node);
  return {
    ...column,
    value() {
      if (column.value() && file.value()) throw new Error("Give a column or a file, and not both.");
      return column.value() ?? file.value();
    },
    clear() {
      column.clear();
      file.clear();
    },
  };
}

function controlFor(name: string, option: Option): Control {
  const id = `option-${name}`;
  const label = USUAL[name] ?? LABELS[name] ?? capitalised(option.name().replaceAll("-", " "));
  if (option.flags.endsWith("<file>"))
    return fileBox({ id, label, hint: hintOf(option), multiple: isRepeated(option) });
  return (option.flags.endsWith("<file or column>") ? columnOrFile : typedControl)(id, label, option);
}

/** Adds a control for each option but `truth`, whose box is beside that of the forecasts. */
export function addOptionControls(): Controls {
  const controls = new Map<string, Control>();
  const groups = new Map<string, HTMLElement[]>();
  for (const [name, option] of commandFlags("report")) {
    if (name === "truth" || !isOffered(name, option)) continue;
    const control = controlFor(name, option);
    controls.set(name, control);
    const heading = (option.helpGroupHeading ?? "").replace(/:$/, "");
    if (!Object.hasOwn(USUAL, name)) groups.set(heading, [...(groups.get(heading) ?? []), control.node]);
  }
  byId("usual-options").append(...Object.keys(USUAL).flatMap((name) => controls.get(name)?.node ?? []));
  for (const [heading, nodes] of groups)
    byId("more-options").append(
      html("fieldset", {}, html("legend", {}, heading), html("div", { class: "fields" }, ...nodes)),
    );
  return controls;
}
