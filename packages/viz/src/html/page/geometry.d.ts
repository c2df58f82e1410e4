import type { Path, Point, Size } from '../place-level'

/** @public The types of geometry.js, which stays JavaScript because the page inlines it as it is. */
export function curveBetween(
  source: Point & Size,
  points: Path['points'],
  target: Point & Size,
  axis: 'x' | 'y',
): string
