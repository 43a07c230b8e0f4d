// The sections in their order, and the drawing of them: those in sight first, and the rest as the page has time.

import { boardFrame, boardTable } from "./board.js";
import { COVERAGE, PIT } from "./calibration.js";
import { button, csvButton, html, note, refill } from "./dom.js";
import { BY_HORIZON, BY_PLACE, COUNTS, OVER_TIME, PAIRS, RANKS, SCORE_PARTS, SKILL } from "./figures.js";
import { FORECASTS } from "./forecast-section.js";
import type { Content, Section, Showing } from "./section.js";

const LEADERBOARD: Section = {
  id: "leaderboard",
  heading: "Leaderboard",
  applies: () => true,
  show: ({ view, choices, ticked, changed }) => ({
    nodes: boardTable(view, choices, ticked, (ticks) => changed(ticks ? "ticks" : undefined)),
    table: () => boardFrame(view),
  }),
};

const SECTIONS = [
  LEADERBOARD,
  FORECASTS,
  SKILL,
  BY_HORIZON,
  OVER_TIME,
  BY_PLACE,
  RANKS,
  SCORE_PARTS,
  COVERAGE,
  PIT,
  PAIRS,
  COUNTS,
];

/** A selection of fewer forecasts is drawn in one go. */
const MOST_AT_ONCE = 5000;

const headingOf = ({ heading }: Section, showing: Showing): string =>
  typeof heading === "string" ? heading : heading(showing);

/** How far an element is from the part of the page that is in sight. */
function distanceOf(node: HTMLElement): number {
  const { top, bottom } = node.getBoundingClientRect();
  return Math.max(0, top - innerHeight, -bottom);
}

/** Marks the boxes whose content is wider than they are, once the browser has laid them out, so that they say that they scroll. */
const hints = new ResizeObserver((entries) => {
  for (const { target } of entries) {
    if (!target.isConnected) hints.unobserve(target);
    requestAnimationFrame(() => target.classList.toggle("wide", target.scrollWidth > target.clientWidth + 1));
  }
});

const nextTask = (): Promise<void> => new Promise((resolve) => setTimeout(resolve));

/** A link to a part of the page. The address holds the choices, so it is a button. */
export function jumpTo(heading: string, node: HTMLElement): HTMLElement {
  const jump = (): void => {
    node.scrollIntoView();
    node.focus({ preventScroll: true });
  };
  return html("li", {}, button(heading, jump, { name: `contents ${node.id}` }));
}

export class Sections {
  readonly nodes: readonly HTMLElement[] = SECTIONS.map(({ id }) =>
    html("section", { id, tabindex: "-1", hidden: "" }),
  );
  /** The places of the sections that still show an earlier choice. */
  private readonly stale = new Set<number>();
  private showing: Showing | undefined;
  private drawing: Promise<void> | undefined;

  /** The entries of the list of contents. */
  contents(showing: Showing): HTMLElement[] {
    return SECTIONS.flatMap((section, k) =>
      section.applies(showing) ? jumpTo(headingOf(section, showing), this.nodes[k]) : [],
    );
  }

  /** Shows every section anew, or those that follow one choice. With nothing to show, it hides them all. */
  show(showing: Showing | undefined, only?: "ticks" | "forecasts"): Promise<void> {
    this.showing = showing;
    SECTIONS.forEach((section, k) => {
      if (only && !section.follows?.includes(only)) return;
      const applies = showing !== undefined && section.applies(showing);
      Object.assign(this.nodes[k], { hidden: !applies, ariaBusy: `${applies}` });
      if (applies) this.stale.add(k);
      else this.stale.delete(k);
      if (!applies) this.nodes[k].replaceChildren();
    });
    this.drawing ??= this.drawStale().finally(() => {
      this.drawing = undefined;
    });
    return this.drawing;
  }

  private async drawStale(): Promise<void> {
    while (this.stale.size > 0) {
      const showing = this.showing as Showing;
      const isLarge = showing.view.frame.length > MOST_AT_ONCE;
      const distances = new Map([...this.stale].map((k) => [k, isLarge && k > 0 ? distanceOf(this.nodes[k]) : 0]));
      const [next] = [...this.stale].sort(
        (a, b) => (distances.get(a) as number) - (distances.get(b) as number) || a - b,
      );
      this.stale.delete(next);
      await this.draw(next, showing);
      if (isLarge) await nextTask();
    }
  }

  private async draw(k: number, showing: Showing): Promise<void> {
    let content: Content | string;
    try {
      content = await SECTIONS[k].show(showing);
    } catch (error) {
      // One figure that cannot be drawn must not leave the others showing the last view.
      content = `This figure cannot be drawn. ${(error as Error).message}`;
    }
    if (this.stale.has(k) || this.nodes[k].hidden) return;
    const heading = headingOf(SECTIONS[k], showing);
    const { nodes, table }: Content = typeof content === "string" ? { nodes: [note(content)] } : content;
    refill(
      this.nodes[k],
      html("header", {}, html("h2", {}, heading), ...(table ? [csvButton(heading, table)] : [])),
      ...nodes,
    );
    this.nodes[k].ariaBusy = "false";
    for (const box of Array.from(this.nodes[k].querySelectorAll(".scroll"))) hints.observe(box);
  }
}
