import type { Boxes } from './labels';

/** Whole pixels. */
export interface Points {
  x: Int32Array;
  y: Int32Array;
}

/** List `i` is the items from `starts[i]` up to `starts[i + 1]`. */
export interface Lists {
  starts: Int32Array;
  items: Int32Array;
}

export interface PointPrimitives {
  /** For each centre, the points at most `radius` from it: the nearest first, and equals in their order. */
  findWithin(points: Points, centres: Points, radius: number): Lists;
  /** Every pair of a box and a point at most `margin` px outside it, in the order of the boxes and then of the points. */
  findInBoxes(points: Points, boxes: Boxes, margin: number): { boxes: Int32Array; points: Int32Array };
  /**
   * Item `i` is in the group `groupOf[i]`, and list `g` holds groups. For each of `askers`, goes through its group's
   * list and each group's `members` in order, and gives the first that is not itself, or -1.
   */
  firstListed(lists: Lists, groupOf: Int32Array, members: Int32Array, askers: Int32Array): Int32Array;
}
