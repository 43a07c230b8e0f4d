// Places short labels beside points, so that they cover neither each other nor a point.

import { textWidth } from "./text.js";

/** A place in pixels. */
export type Spot = readonly [x: number, y: number];

const [HEIGHT, DOT, DIRECTIONS, RINGS] = [11, 8, 12, 14];

interface Box {
  readonly centre: Spot;
  readonly size: Spot;
}

function overlap(a: Box, b: Box): boolean {
  return [0, 1].every((k) => 2 * Math.abs(a.centre[k] - b.centre[k]) < a.size[k] + b.size[k]);
}

/** The centre of each label: the nearest free place around its point, within an area that starts at the origin. */
export function placeLabels(points: readonly Spot[], labels: readonly string[], area: Spot): Spot[] {
  const taken: Box[] = points.map((centre) => ({ centre, size: [DOT, DOT] }));
  return points.map(([x, y], index) => {
    const size: Spot = [textWidth(labels[index], 10) + 2, HEIGHT];
    const inside = Array.from({ length: RINGS * DIRECTIONS }, (_, k): Box => {
      const [reach, angle] = [12 + 7 * Math.floor(k / DIRECTIONS), (2 * Math.PI * k) / DIRECTIONS];
      return { centre: [x + reach * Math.cos(angle), y + reach * Math.sin(angle)], size };
    }).filter(({ centre }) => centre.every((at, k) => at >= size[k] / 2 && at <= area[k] - size[k] / 2));
    const box = inside.find((own) => !taken.some((other) => overlap(own, other))) ?? inside[0];
    taken.push(box);
    return box.centre;
  });
}
