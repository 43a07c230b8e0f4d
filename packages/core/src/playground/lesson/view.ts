// The teaching view. Its three sliders hold its state, and a drag in the picture moves a slider.

import { byId } from "../elements.js";
import { drawLesson, type Lesson, valueAt } from "./drawing.js";
import { expectedScores, quantilesOf, type ScoreName, scoresOf, TRUTH } from "./scores.js";

const NAMES = ["centre", "spread", "observation"] as const;

const slider = (name: keyof Lesson): HTMLInputElement => byId(name);

function currentLesson(): Lesson {
  const [centre, spread, observation] = NAMES.map((name) => slider(name).valueAsNumber);
  return { centre, spread, observation };
}

function showScores(lesson: Lesson): void {
  const columns = [scoresOf(lesson, lesson.observation), expectedScores(lesson), expectedScores(TRUTH)];
  for (const row of byId("lesson-scores").querySelectorAll<HTMLElement>("[data-score]"))
    for (const [k, cell] of row.querySelectorAll("td").entries())
      cell.textContent = columns[k][row.dataset.score as ScoreName].toFixed(2);
  const [lowest, lower, , upper, highest] = quantilesOf(lesson).map((value) => value.toFixed(1));
  byId("intervals").textContent =
    `The 50% interval is ${lower} to ${upper}, and the 90% interval is ${lowest} to ${highest}.`;
}

function followDrags(picture: SVGSVGElement, move: (change: Partial<Lesson>) => void): void {
  let held: keyof Lesson | undefined;
  picture.addEventListener("pointerdown", (event) => {
    held = (event.target as Element).closest<SVGElement>("[data-moves]")?.dataset.moves as typeof held;
    if (!held) return;
    event.preventDefault();
    // The handles are drawn anew at each move, so the picture keeps the pointer.
    picture.setPointerCapture(event.pointerId);
    slider(held).focus({ preventScroll: true });
  });
  picture.addEventListener("pointermove", ({ clientX }) => {
    if (!held) return;
    const { left, width } = picture.getBoundingClientRect();
    const value = valueAt(clientX - left, width);
    move({ [held]: held === "spread" ? Math.abs(value - currentLesson().centre) : value });
  });
  picture.addEventListener("lostpointercapture", () => {
    held = undefined;
  });
}

export function startLesson(): void {
  const picture = byId<SVGSVGElement>("picture");
  const draw = (): void => {
    const lesson = currentLesson();
    for (const name of NAMES) byId(`${name}-value`).textContent = lesson[name].toFixed(1);
    showScores(lesson);
    const { width } = picture.getBoundingClientRect();
    if (width > 0) drawLesson(picture, lesson, width);
  };
  const move = (change: Partial<Lesson>): void => {
    for (const name of NAMES) slider(name).value = String(change[name] ?? slider(name).value);
    draw();
  };
  for (const name of NAMES) slider(name).addEventListener("input", draw);
  followDrags(picture, move);
  byId("draw").addEventListener("click", () => move({ observation: quantilesOf(TRUTH, [Math.random() || 0.5])[0] }));
  byId("be-honest").addEventListener("click", () => move(TRUTH));
  new ResizeObserver(draw).observe(picture);
  draw();
}
