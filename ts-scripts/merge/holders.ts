import { bodyHolds, type Body } from './bodies';
import type { Ledger } from './ledger';
import { PointGrid } from './point-grid';

/** What steps 8 and 9 need to know of a surviving cell, by its entry. */
export interface CellBodies {
  hasMembraneValue(cell: number): boolean;
  bodyOf(cell: number): Body | undefined;
  inLabelledRings(cell: number): boolean;
}

/** Visits every pair of a point and a cell whose body holds it, in the order of `cells`. */
export function eachHeld(
  { x, y }: Ledger,
  points: number[],
  cells: number[],
  bodies: CellBodies,
  visit: (point: number, cell: number) => void,
): void {
  if (points.length === 0) return;
  const grid = new PointGrid(x, y, points);
  for (let i = 0; i < cells.length; i++) {
    const body = bodies.bodyOf(cells[i]);
    if (!body) continue;
    const { boxes } = body.shapes;
    const at = 4 * body.shape;
    const inBox = grid.within(boxes[at] - 1, boxes[at + 1] - 1, boxes[at + 2], boxes[at + 3]);
    for (let j = 0; j < inBox.length; j++) if (bodyHolds(body, x[inBox[j]], y[inBox[j]])) visit(inBox[j], cells[i]);
  }
}
