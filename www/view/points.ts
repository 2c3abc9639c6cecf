export type Point = [number, number];

export const plus = ([x, y]: Point, [dx, dy]: Point, times = 1): Point => [x + times * dx, y + times * dy];
export const minus = (a: Point, b: Point): Point => plus(a, b, -1);
export const distance = (a: Point, b: Point): number => Math.hypot(...minus(a, b));
export const polar = (length: number, angle: number): Point => [length * Math.cos(angle), length * Math.sin(angle)];
export const bearing = ([x, y]: Point): number => Math.atan2(y, x);

export function nearestOnSegment(point: Point, start: Point, end: Point): Point {
  const [x, y] = minus(point, start);
  const [dx, dy] = minus(end, start);
  // A segment of no length is its start.
  const share = (x * dx + y * dy) / (dx * dx + dy * dy || 1);
  return plus(start, [dx, dy], Math.min(1, Math.max(0, share)));
}

/** The lowest and highest corners of the box around some points. */
export function bounds(points: Point[]): [Point, Point] {
  const extreme = (pick: (a: number, b: number) => number, start: number): Point =>
    points.reduce(([x, y], point) => [pick(x, point[0]), pick(y, point[1])], [start, start]);
  return [extreme(Math.min, Infinity), extreme(Math.max, -Infinity)];
}

export const corners = ([[left, bottom], [right, top]]: [Point, Point]): Point[] => [
  [left, bottom],
  [right, bottom],
  [right, top],
  [left, top],
];

export const edges = (polygon: Point[]): [Point, Point][] =>
  polygon.map((corner, index) => [corner, polygon[(index + 1) % polygon.length]!]);

/** A ray to the right from a point inside crosses an odd number of edges. */
export function encloses(polygon: Point[], [x, y]: Point): boolean {
  const isCrossed = ([[ax, ay], [bx, by]]: [Point, Point]): boolean => {
    const straddles = ay > y !== by > y;
    return straddles && x < ax + ((y - ay) / (by - ay)) * (bx - ax);
  };
  return edges(polygon).filter(isCrossed).length % 2 === 1;
}

/** The item with the least score, if that is at most `limit`. The first wins a tie. */
export function least<T>(items: T[], score: (item: T) => number, limit = Infinity): T | undefined {
  let best: T | undefined;
  for (const item of items) {
    const value = score(item);
    if (best === undefined ? value <= limit : value < limit) {
      best = item;
      limit = value;
    }
  }
  return best;
}
