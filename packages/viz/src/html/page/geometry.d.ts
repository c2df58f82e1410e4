import type { Path, Point, Size } from '../place-level'

export function curveBetween(
  source: Point & Size,
  points: Path['points'],
  target: Point & Size,
  axis: 'x' | 'y',
): string
