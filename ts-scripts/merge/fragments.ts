import { concat } from '../base/vectors';
import type { CellBodies } from './cell-bodies';
import type { Ledger } from './ledger';

/** Step 8: an Other inside a cell of another segmentation is a fragment of that larger cell. */
export function removeFragments(ledger: Ledger, bodies: CellBodies): void {
  const { lineages, segmentations } = ledger.panel;
  const secondary = ledger.calls.filter((_, lineage) => lineages[lineage].segmentation !== segmentations[0]);
  const others = bodies.withMembraneValue(ledger.surviving(ledger.candidates));
  bodies.eachHeld(others, ledger.surviving(concat(Int32Array, secondary)), (other, cell) => {
    if (ledger.isUndecided(other)) ledger.record(other, 'in-larger-cell', cell);
  });
}
