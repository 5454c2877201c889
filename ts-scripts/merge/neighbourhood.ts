import { PointGrid } from './point-grid';

/** Finds, for a point, the nearest close member that passes the test; -1 if there is none. Never the point itself. */
export type FindClose = (point: number, test?: (member: number) => boolean) => number;

/**
 * Which points are close. Points on one pixel share a spot, and only spots are paired: a list of all close pairs would
 * grow with the square of a pile of cells.
 */
export class Neighbourhood {
  /** A spot is named by its first point. */
  private readonly spotOf: Int32Array;
  /** For each spot, itself and then the close spots, nearest first. */
  private readonly closeSpots: number[][];

  constructor(x: Int32Array, y: Int32Array, radius: number) {
    const spotOf = (this.spotOf = new Int32Array(x.length));
    const spots: number[] = [];
    const spotAt = new Map<number, number>();
    let width = 0;
    for (let point = 0; point < x.length; point++) if (x[point] >= width) width = x[point] + 1;
    for (let point = 0; point < x.length; point++) {
      const pixel = y[point] * width + x[point];
      const spot = spotAt.get(pixel);
      spotOf[point] = spot ?? point;
      if (spot !== undefined) continue;
      spotAt.set(pixel, point);
      spots.push(point);
    }

    const grid = new PointGrid(x, y, spots);
    const reach = Math.floor(radius);
    const squared = (a: number, b: number): number => (x[a] - x[b]) * (x[a] - x[b]) + (y[a] - y[b]) * (y[a] - y[b]);
    this.closeSpots = new Array<number[]>(x.length);
    for (let i = 0; i < spots.length; i++) {
      const spot = spots[i];
      let close = grid.within(x[spot] - reach, y[spot] - reach, x[spot] + reach, y[spot] + reach);
      if (close.length > 1) {
        close = close.filter((other) => squared(spot, other) <= radius * radius);
        close.sort((a, b) => squared(spot, a) - squared(spot, b) || a - b);
      }
      this.closeSpots[spot] = close;
    }
  }

  /** Searches among `members`. Of those on one spot, only the first `perSpot` count, and are tried in their order. */
  among(members: readonly number[], perSpot: number): FindClose {
    if (members.length === 0) return () => -1;
    const { spotOf, closeSpots } = this;
    const heads = new Int32Array(spotOf.length).fill(-1);
    const next = new Int32Array(spotOf.length).fill(-1);
    const tails = new Int32Array(spotOf.length);
    const counts = new Int32Array(spotOf.length);
    for (let i = 0; i < members.length; i++) {
      const member = members[i];
      const spot = spotOf[member];
      if (counts[spot] >= perSpot) continue;
      if (counts[spot]++ === 0) heads[spot] = member;
      else next[tails[spot]] = member;
      tails[spot] = member;
    }
    return (point, test) => {
      const spots = closeSpots[spotOf[point]];
      for (let i = 0; i < spots.length; i++) {
        for (let member = heads[spots[i]]; member >= 0; member = next[member]) {
          if (member !== point && (!test || test(member))) return member;
        }
      }
      return -1;
    };
  }

  /** The members that are close to another member. */
  crowded(members: readonly number[]): number[] {
    const find = this.among(members, 2);
    return members.filter((member) => find(member) >= 0);
  }
}
