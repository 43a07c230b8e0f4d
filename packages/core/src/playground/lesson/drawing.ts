// The picture of the teaching view: the forecast above, and below it the score that each observation would get.

import { svg } from "../elements.js";
import { densities, type Normal, quantilesOf, scoresAt, scoresOf, TRUTH } from "./scores.js";

export interface Lesson extends Normal {
  readonly observation: number;
}

/** The axis runs from 0 to this. */
const END = 100;
const VALUES = Array.from({ length: 401 }, (_, step) => (step * END) / 400);
const [LEFT, RIGHT] = [30, 16];
/** Heights from the top, in pixels. */
const [DENSITY_TOP, HANDLES, DENSITY_BASE, SCORE_TOP, SCORE_BASE, HEIGHT] = [46, 165, 200, 250, 400, 424];
/** The scale is fixed, so that a change of the forecast shows as one. Higher scores are cut off. */
const HIGHEST_SCORE = 30;

type Scale = (value: number) => number;

function horizontalScale(width: number): Scale {
  return (value) => LEFT + (value / END) * (width - LEFT - RIGHT);
}

/** The value at a distance from the picture's left edge. */
export function valueAt(offset: number, width: number): number {
  return ((offset - LEFT) / (width - LEFT - RIGHT)) * END;
}

function curve(x: Scale, values: readonly number[], heights: ArrayLike<number>, y: Scale): string {
  return values.map((value, k) => `${k === 0 ? "M" : "L"}${x(value).toFixed(1)},${y(heights[k]).toFixed(1)}`).join("");
}

function area(x: Scale, values: readonly number[], heights: ArrayLike<number>, y: Scale, kind: string): SVGElement {
  const base = `V${y(0)}H${x(values[0])}Z`;
  return svg("path", { class: kind, d: curve(x, values, heights, y) + base });
}

function axis(x: Scale, y: number): SVGElement[] {
  const labels = [0, 20, 40, 60, 80, 100].map((value) => svg("text", { x: x(value), y: y + 16 }, `${value}`));
  return [svg("path", { class: "axis", d: `M${x(0)},${y}H${x(END)}` }), ...labels];
}

function forecastPanel(lesson: Lesson, x: Scale): SVGElement[] {
  const peak = Math.max(0.06, densities(lesson, [lesson.centre])[0]);
  const y: Scale = (density) => DENSITY_BASE - (density / peak) * (DENSITY_BASE - DENSITY_TOP);
  const band = (from: number, to: number): SVGElement => {
    const values = [Math.max(0, from), ...VALUES.filter((value) => value > from && value < to), Math.min(END, to)];
    return area(x, values, densities(lesson, values), y, "band");
  };
  const [lowest, lower, , upper, highest] = quantilesOf(lesson);
  return [
    band(lowest, highest),
    band(lower, upper),
    svg("path", { class: "truth", d: curve(x, VALUES, densities(TRUTH, VALUES), y) }),
    svg("path", { class: "forecast", d: curve(x, VALUES, densities(lesson, VALUES), y) }),
    ...axis(x, DENSITY_BASE),
  ];
}

function scorePanel(lesson: Lesson, x: Scale): SVGElement[] {
  const { dispersion, overprediction, wis, crps } = scoresAt(lesson, VALUES);
  const height = SCORE_BASE - SCORE_TOP;
  const y: Scale = (score) => height * (1 - score / HIGHEST_SCORE);
  const withOverprediction = dispersion.map((part, k) => part + overprediction[k]);
  const { observation } = lesson;
  const curves = svg(
    "svg",
    { y: SCORE_TOP, height },
    area(x, VALUES, wis, y, "underprediction"),
    area(x, VALUES, withOverprediction, y, "overprediction"),
    area(x, VALUES, dispersion, y, "dispersion"),
    svg("path", { class: "crps", d: curve(x, VALUES, crps, y) }),
    svg("circle", { class: "observed", r: 5, cx: x(observation), cy: y(scoresOf(lesson, observation).wis) }),
  );
  const ticks = [0, 10, 20, HIGHEST_SCORE].map((score) =>
    svg("text", { class: "end", x: LEFT - 5, y: SCORE_TOP + y(score) + 4 }, `${score}`),
  );
  const heading = svg(
    "text",
    { class: "heading", x: LEFT, y: SCORE_TOP - 10 },
    `Each observation's score, cut at ${HIGHEST_SCORE}`,
  );
  return [curves, heading, ...ticks, ...axis(x, SCORE_BASE)];
}

/** A mark to drag. Its unseen disc is large enough for a finger. */
function handle(name: keyof Lesson, x: number, y: number, label: string, labelAt: number, width: number): SVGElement {
  const margin = 3.6 * label.length;
  return svg(
    "g",
    { class: "handle", "data-moves": name },
    svg("circle", { class: "reach", cx: x, cy: y, r: 20 }),
    svg("circle", { class: name === "observation" ? "observed" : "knob", cx: x, cy: y, r: 8 }),
    svg("text", { x: Math.min(Math.max(x, margin), width - margin), y: y + labelAt }, label),
  );
}

export function drawLesson(picture: SVGSVGElement, lesson: Lesson, width: number): void {
  const x = horizontalScale(width);
  const { centre, spread, observation } = lesson;
  // The handle of the spread changes sides where it would leave the picture.
  const edge = centre + spread <= END ? centre + spread : centre - spread;
  picture.setAttribute("viewBox", `0 0 ${width} ${HEIGHT}`);
  picture.replaceChildren(
    ...forecastPanel(lesson, x),
    ...scorePanel(lesson, x),
    svg("path", {
      class: "observation",
      d: `M${x(observation)},28V${DENSITY_BASE}M${x(observation)},${SCORE_TOP}V${SCORE_BASE}`,
    }),
    svg("path", { class: "forecast", d: `M${x(centre)},${HANDLES - 36}V${HANDLES}H${x(edge)}` }),
    handle("observation", x(observation), 28, "observation", -14, width),
    handle("centre", x(centre), HANDLES - 36, "centre", -14, width),
    handle("spread", x(edge), HANDLES, "spread", 24, width),
  );
}
