import Flatbush from 'flatbush';
import { eachHeld, type CellBodies } from './holders';
import type { Ledger } from './ledger';
import { PointGrid } from './point-grid';
import type { Reason } from './reasons';

const NONE = -1;
const SEVERAL = -2;
/** In pixels. Nearly every call has a centre this near. */
const USUAL_REACH = 32;

/** Step 9: gives each expression call to one of `cells`, which are in output order. Returns each entry's bits. */
export function assignExpression(ledger: Ledger, cells: number[], bodies: CellBodies): Int32Array {
  const { x, y, pass, panel, expressionCalls } = ledger;
  const holders = new Int32Array(x.length).fill(NONE);
  eachHeld(ledger, expressionCalls, cells, bodies, (call, cell) => {
    holders[call] = holders[call] === NONE ? cell : SEVERAL;
  });
  const ringless = cells.filter((cell) => !bodies.inLabelledRings(cell));
  const centres = new PointGrid(x, y, ringless);
  let findNearest: ((call: number) => number) | undefined;

  const bits = new Int32Array(x.length);
  const assign = (call: number, reason: Reason, cell: number): void => {
    ledger.record(call, reason, cell);
    bits[cell] |= panel.passes[pass[call]].marker.bit;
  };
  for (const call of expressionCalls) {
    const onCentre = ringless.length > 0 ? centres.within(x[call], y[call], x[call], y[call]) : ringless;
    if (cells.length === 0) ledger.record(call, 'no-cell');
    else if (onCentre.length > 0) assign(call, 'on-centre', onCentre[0]);
    else if (holders[call] >= 0) assign(call, 'in-body', holders[call]);
    else {
      findNearest ??= nearestAmong(ledger, cells);
      assign(call, holders[call] === NONE ? 'in-no-body' : 'in-several-bodies', findNearest(call));
    }
  }
  return bits;
}

/** The earlier cell wins a tie. */
function nearestAmong(ledger: Ledger, cells: number[]): (call: number) => number {
  const { x, y } = ledger;
  const grid = new PointGrid(x, y, cells);
  const places = new Int32Array(x.length);
  for (let i = 0; i < cells.length; i++) places[cells[i]] = i;
  const nearestWithin = (call: number, reach: number): number | undefined =>
    grid
      .within(x[call] - reach, y[call] - reach, x[call] + reach, y[call] + reach)
      .filter((cell) => ledger.squaredDistance(call, cell) <= reach * reach)
      .sort((a, b) => ledger.squaredDistance(call, a) - ledger.squaredDistance(call, b) || places[a] - places[b])[0];

  // a tree is dear on GraalJS, and few fields have a call so far from every cell
  let tree: Flatbush | undefined;
  const nearestAnywhere = (call: number): number => {
    if (!tree) {
      tree = new Flatbush(cells.length);
      for (const cell of cells) tree.add(x[cell], y[cell]);
      tree.finish();
    }
    const least = ledger.squaredDistance(call, cells[tree.neighbors(x[call], y[call], 1)[0]]);
    const reach = Math.ceil(Math.sqrt(least));
    const around = tree.search(x[call] - reach, y[call] - reach, x[call] + reach, y[call] + reach);
    return cells[Math.min(...around.filter((i) => ledger.squaredDistance(call, cells[i]) === least))];
  };
  return (call) => nearestWithin(call, USUAL_REACH) ?? nearestAnywhere(call);
}
