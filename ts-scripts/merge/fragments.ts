import { eachHeld, type CellBodies } from './holders';
import type { Ledger } from './ledger';

/** Step 8: an Other inside a cell of another segmentation is a fragment of that larger cell. */
export function removeFragments(ledger: Ledger, bodies: CellBodies): void {
  const { lineages, segmentations } = ledger.panel;
  const secondary = ledger.calls.filter((_, lineage) => lineages[lineage].segmentation !== segmentations[0]);
  const others = ledger.surviving(ledger.candidates).filter(bodies.hasMembraneValue);
  eachHeld(ledger, others, ledger.surviving(secondary.flat()), bodies, (other, cell) => {
    if (!ledger.verdicts[other]) ledger.record(other, 'in-larger-cell', cell);
  });
}
