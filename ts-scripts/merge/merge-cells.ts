import { listSome, problem, type Warn } from '../base/problems';
import type { PassCells } from '../inform/cell-table';
import type { Intensity } from '../inform/columns';
import { DAPI } from '../panel/dyes';
import type { Panel } from '../panel/panel';
import type { Bodies, Body } from './bodies';
import { combineLineages, joinCombinations } from './coexpression';
import { assignExpression } from './expression';
import { removeFragments } from './fragments';
import { applyHierarchy } from './hierarchy';
import type { CellBodies } from './holders';
import { Ledger } from './ledger';
import { Neighbourhood } from './neighbourhood';
import { dropCalledCandidates, dropCloseOthers } from './others';
import { removeTwins } from './twins';

/** Two centres are close if they are at most this many pixels apart. */
export const DEFAULT_RADIUS = 6;

const MEMBRANE_DAPI: Intensity = { statistic: 'Mean', compartment: 'Membrane', dye: DAPI };

/** The merged cells as columns, in output order: cell `i` has the `CellID` `i + 1`. */
export interface Cells {
  count: number;
  /** Its entry in the ledger. */
  entry: Int32Array;
  /** Whose row it has: an index into the panel's passes, and the row in that table. */
  pass: Int32Array;
  row: Int32Array;
  x: Int32Array;
  y: Int32Array;
  /** Indexes the panel's phenotypes. */
  phenotype: Int32Array;
  /** `ExprPhenotype`. */
  expression: Int32Array;
  bodies: (Body | undefined)[];
}

/** The nine steps. `bodies` has an item for each lineage, whose `labelOf` takes that pass's own IDs. */
export function mergeCells(
  panel: Panel,
  tables: PassCells[],
  bodies: Bodies[],
  radius: number,
  warn: Warn,
): { cells: Cells; ledger: Ledger } {
  const ledger = new Ledger(panel, tables);
  const judged = ledger.x.length - ledger.expressionCalls.length;
  const near = new Neighbourhood(ledger.x.subarray(0, judged), ledger.y.subarray(0, judged), radius);
  dropCalledCandidates(ledger, near);
  dropCloseOthers(ledger, near, warn);
  removeTwins(ledger, near, warn);
  combineLineages(ledger, near);
  joinCombinations(ledger, near);
  applyHierarchy(ledger, near);

  const groups = [...ledger.calls, ledger.candidates].map((entries) => ledger.surviving(entries));
  const cellBodies = lookUpBodies(ledger, groups, bodies, warn);
  removeFragments(ledger, cellBodies);

  const alive = ledger.surviving(groups.flat());
  const order = alive
    .filter(cellBodies.hasMembraneValue)
    .concat(alive.filter((cell) => !cellBodies.hasMembraneValue(cell)));
  const bits = assignExpression(ledger, order, cellBodies);

  const column = (values: Int32Array): Int32Array => {
    const picked = new Int32Array(order.length);
    for (let i = 0; i < picked.length; i++) picked[i] = values[order[i]];
    return picked;
  };
  const cells: Cells = {
    count: order.length,
    entry: new Int32Array(order),
    pass: column(ledger.pass),
    row: column(ledger.row),
    x: column(ledger.x),
    y: column(ledger.y),
    phenotype: column(ledger.phenotype),
    expression: column(bits),
    bodies: order.map(cellBodies.bodyOf),
  };
  return { cells, ledger };
}

/** Each of `groups` holds entries of one pass. A cell whose `MeanMembraneDAPI` is empty has no body. */
function lookUpBodies(ledger: Ledger, groups: number[][], bodies: Bodies[], warn: Warn): CellBodies {
  const empty = new Uint8Array(ledger.x.length);
  const found = new Array<Body | undefined>(ledger.x.length).fill(undefined);
  for (const entries of groups.filter((group) => group.length > 0)) {
    const pass = ledger.pass[entries[0]];
    const table = ledger.tables[pass];
    const { labelOf, byLabel, labelledRings } = bodies[pass];
    const rows = ledger.rowsOf(entries);
    const values = table.has(MEMBRANE_DAPI) ? table.intensities([MEMBRANE_DAPI], rows) : undefined;
    const lost: number[] = [];
    for (let i = 0; i < entries.length; i++) {
      if (values && Number.isNaN(values[i])) empty[entries[i]] = 1;
      else if (!(found[entries[i]] = byLabel.get(labelOf(table.cellNums[rows[i]])))) lost.push(table.cellNums[rows[i]]);
    }
    if (lost.length > 0 && byLabel.size > 0 && (values || !labelledRings)) {
      const fault = `${lost.length} cells have no label in the map, and so no body (Cell ID ${listSome(lost)}).`;
      warn(problem('cells-unlabelled', table.path, fault, 'Export the table and the map together.'));
    }
  }
  return {
    hasMembraneValue: (cell) => empty[cell] === 0,
    bodyOf: (cell) => found[cell],
    inLabelledRings: (cell) => bodies[ledger.pass[cell]].labelledRings,
  };
}
