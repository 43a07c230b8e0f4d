// The menus with which a reader selects what is ranked.

import type { Choices } from "../choices.js";
import { nounOfTime, type ReportData } from "../data.js";
import type { Scope } from "../selection.js";
import { button, html, menu } from "./dom.js";
import { columnName, type Names, plural } from "./names.js";

export interface Controlled {
  readonly data: ReportData;
  readonly names: Names;
  readonly choices: Choices;
  readonly scope: Scope;
  /** Called after a choice. `widely` is true for one that changes what else can be chosen. */
  changed(widely: boolean): void;
}

const SHARES = [0, 0.25, 0.5, 0.75, 0.9, 1];
/** A longer list gets a box to search it. */
const MOST_UNSEARCHED = 12;

/** A list of a column's keys to tick, which opens from a button that says what is ticked. */
function checklist(column: string, keys: readonly string[], { names, choices, changed }: Controlled): HTMLElement {
  const label = plural(columnName(column));
  const texts = keys.map((key) => names.of(column, key));
  const boxes = keys.map((key) =>
    Object.assign(html("input", { type: "checkbox", value: key }), { checked: choices.keeps(column, key) }),
  );
  const items = boxes.map((box, k) => html("label", {}, box, texts[k]));
  const state = html("span");
  const describe = (): void => {
    const [kept, left] = [true, false].map((wanted) => texts.filter((_, k) => boxes[k].checked === wanted));
    if (left.length === 0) state.textContent = `all ${keys.length}`;
    else if (kept.length > 0 && kept.join(", ").length <= 16) state.textContent = kept.join(", ");
    else
      state.textContent =
        left.length === 1 && left[0].length <= 14 ? `all but ${left[0]}` : `${kept.length} of ${keys.length}`;
  };
  const update = (): void => {
    choices.keep(
      column,
      keys.filter((_, k) => boxes[k].checked),
      keys,
    );
    describe();
    changed(false);
  };
  const tickShown = (checked: boolean) => (): void => {
    for (const [k, box] of boxes.entries()) if (!items[k].hidden) box.checked = checked;
    update();
  };
  const search = html("input", { type: "search", placeholder: "Search", "aria-label": `Search the ${label}` });
  search.addEventListener("input", () => {
    for (const [k, item] of items.entries())
      item.hidden = !`${texts[k]} ${keys[k]}`.toLowerCase().includes(search.value.toLowerCase());
  });
  const order = [...keys.keys()].sort((a, b) =>
    texts[a] === keys[a] && texts[b] === keys[b] ? 0 : texts[a].localeCompare(texts[b], "en"),
  );
  const list = html("div", { class: "keys" }, ...order.map((k) => items[k]));
  list.addEventListener("change", update);
  const tools = html(
    "div",
    { class: "tools" },
    button("All", tickShown(true)),
    button("None", tickShown(false)),
    ...(keys.length > MOST_UNSEARCHED ? [search] : []),
  );
  const summary = html("summary", { "aria-label": label, name: `list ${column}` }, state);
  const details = html(
    "details",
    { class: "checklist", "data-column": column },
    summary,
    html("div", { class: "panel", role: "group", "aria-label": label }, tools, list),
  );
  details.addEventListener("keydown", ({ key }) => {
    if (key !== "Escape") return;
    details.open = false;
    summary.focus();
  });
  describe();
  return html("div", { class: "field" }, label, details);
}

/** Closes the open lists that do not hold this element. */
export function closeListsBut(target: EventTarget | null): void {
  for (const list of Array.from(document.querySelectorAll<HTMLDetailsElement>(".checklist[open]")))
    if (!list.contains(target as Node)) list.open = false;
}

function rankingMenus({ data, names, choices, changed }: Controlled): HTMLElement[] {
  const menus: HTMLElement[] = [];
  choices.ranking(data, (column, keys, key) => {
    const options = keys.map((own) => [own, names.of(column, own)] as const);
    const choose = (value: string): void => {
      choices.setKey(column, value);
      changed(true);
    };
    if (keys.length > 1) menus.push(menu(columnName(column), column, options, key, choose));
  });
  return menus;
}

/** A set is a whole selection, so it replaces the reader's own but for the models. */
function setMenu({ choices, scope, changed }: Controlled): HTMLElement[] {
  const choose = (name: string): void => {
    choices.set("set", name);
    for (const end of ["from", "to"] as const) choices.set(end, undefined);
    for (const column of scope.keys.keys()) if (column !== "model") choices.keep(column, [], []);
    changed(true);
  };
  const options = scope.ranking.sets.map(({ name }) => [name, name] as const);
  return options.length > 1
    ? [menu("evaluation set", "set", options, choices.evaluationSet(scope.ranking).name, choose)]
    : [];
}

/** If one end of the window passes the other, that moves with it. */
function windowMenus({ choices, scope: { rounds, ranking }, changed }: Controlled): HTMLElement[] {
  const noun = nounOfTime(ranking);
  const options = rounds.map((round) => [round, round] as const);
  return choices
    .window(rounds)
    .slice(0, rounds.length > 1 ? 2 : 0)
    .map((round, end) => {
      const name = end === 0 ? "from" : "to";
      return menu(`${name} ${noun}`, name, options, round, (value) => {
        choices.set(name, value);
        const [from, to] = choices.window(rounds).map((own) => rounds.indexOf(own));
        if (from > to) choices.set(end === 0 ? "to" : "from", value);
        changed(from > to);
      });
    });
}

function shareMenu({ data, choices, scope, changed }: Controlled): HTMLElement[] {
  const share = choices.minShare(data);
  const shares = [...new Set([...SHARES, data.minShare, share])].sort((a, b) => a - b);
  const options = shares.map(
    (own) => [`${own}`, own === 0 ? "any" : `${Number((100 * own).toPrecision(6))}%`] as const,
  );
  const choose = (value: string): void => {
    choices.set("share", value);
    changed(false);
  };
  return scope.keys.has("model") ? [menu("least share", "share", options, `${share}`, choose)] : [];
}

export function controls(controlled: Controlled): HTMLElement[] {
  const lists = [...controlled.scope.keys].filter(([, keys]) => keys.length > 1);
  const listsOf = (areModels: boolean): HTMLElement[] =>
    lists
      .filter(([column]) => (column === "model") === areModels)
      .map(([column, keys]) => checklist(column, keys, controlled));
  return [
    ...rankingMenus(controlled),
    ...setMenu(controlled),
    ...listsOf(false),
    ...windowMenus(controlled),
    ...shareMenu(controlled),
    ...listsOf(true),
  ];
}
