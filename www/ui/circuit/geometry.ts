/** Where the stages stand and the arrows run, in a wide diagram and in a narrow one. */

import type { Box } from '../../render/layers.ts';
import type { Point } from '../../render/strokes.ts';
import type { Arrow, Stage } from './spec.ts';

/** The least width, in CSS pixels, that gets the wide form. */
export const WIDE_FROM = 660;

/** In the units of each form's `width`. Two arrows between two stages run a `lane` either side. */
const FORMS = {
  wide: { width: 1200, card: [150, 194], row: 138, lane: 21, loop: [1, 0] },
  narrow: { width: 348, card: [92, 112], row: 150, lane: 14, loop: [0, 1] },
} as const;

export type Form = keyof typeof FORMS;

export interface Geometry {
  width: number;
  height: number;
  /** In the order of the stages, and of the arrows. */
  boxes: Box[];
  paths: Point[][];
}

const along = ([x, y]: Point, [dx, dy]: Point, by: number): Point => [x + by * dx, y + by * dy];
const heading = (from: Point, to: Point): Point => [
  Math.sign(to[0] - from[0]),
  Math.sign(to[1] - from[1]),
];
const leftOf = ([dx, dy]: Point): Point => [dy, -dx];
const distance = (a: Point, b: Point): number => Math.hypot(a[0] - b[0], a[1] - b[1]);

export function geometry(stages: readonly Stage[], arrows: readonly Arrow[], form: Form): Geometry {
  const { width, card, row, lane, loop } = FORMS[form];
  const pitch = (width - card[0]) / Math.max(...stages.map((stage) => stage[form][0]));
  const top = Math.min(...stages.map((stage) => stage[form][1]));
  const centres = stages.map(
    (stage): Point => [
      card[0] / 2 + pitch * stage[form][0],
      card[1] / 2 + row * (stage[form][1] - top),
    ],
  );
  const centreOf = (id: string): Point => centres[stages.findIndex((stage) => stage.id === id)];
  /** From a card's centre to its edge. */
  const reach = ([dx]: Point): number => card[dx ? 0 : 1] / 2;

  const route = ({ from, to }: Arrow): Point[] => {
    const [start, end] = [centreOf(from), centreOf(to)];
    if (from === to) {
      const feet = [1, -1].map((side) =>
        along(along(start, loop, reach(loop)), leftOf(loop), 1.3 * lane * side),
      );
      return [feet[0], ...feet.map((foot) => along(foot, loop, 2.2 * lane)), feet[1]];
    }
    // An arrow turns once at most, at whichever corner is clearer of the other stages.
    const others = centres.filter((centre) => centre !== start && centre !== end);
    const room = (corner: Point): number =>
      Math.min(...others.map((other) => distance(corner, other)));
    const corners: Point[] = [
      [start[0], end[1]],
      [end[0], start[1]],
    ];
    const straight = start[0] === end[0] || start[1] === end[1];
    const turns = straight ? [] : corners.sort((a, b) => room(b) - room(a)).slice(0, 1);
    const [leaving, arriving] = [heading(start, turns[0] ?? end), heading(turns[0] ?? start, end)];
    const aside = arrows.some((other) => other.from === to && other.to === from) ? lane : 0;
    const shifted = (point: Point, way: Point): Point => along(point, leftOf(way), aside);
    return [
      shifted(along(start, leaving, reach(leaving)), leaving),
      ...turns.map((corner) => shifted(shifted(corner, leaving), arriving)),
      shifted(along(end, arriving, -reach(arriving)), arriving),
    ];
  };

  const paths = arrows.map(route);
  const boxes = centres.map(([x, y]) => ({
    x: x - card[0] / 2,
    y: y - card[1] / 2,
    width: card[0],
    height: card[1],
  }));
  const lowest = [
    ...boxes.map((box) => box.y + box.height),
    ...paths.flat().map(([, y]) => y + lane),
  ];
  return { width, height: Math.max(...lowest), boxes, paths };
}

/** The middle of a path's longest stretch, where it is cut. */
export function middleOf(path: readonly Point[]): Point {
  const stretches = path.slice(1).map((end, at) => [path[at], end]);
  const [[start, end]] = stretches.sort((a, b) => distance(b[0], b[1]) - distance(a[0], a[1]));
  return [(start[0] + end[0]) / 2, (start[1] + end[1]) / 2];
}
