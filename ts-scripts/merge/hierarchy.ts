import type { Ledger } from './ledger';
import type { Neighbourhood } from './neighbourhood';

/** Step 6: of close cells, the better rank stays; then the later name; then the first. */
export function applyHierarchy(ledger: Ledger, near: Neighbourhood): void {
  const { phenotype, panel } = ledger;
  const rank = (call: number): number => panel.phenotypes[phenotype[call]].rank;
  const winnerFirst = (a: number, b: number): number => rank(a) - rank(b) || phenotype[b] - phenotype[a] || a - b;

  const alive = ledger.surviving(ledger.allCalls);
  const crowded = near.crowded(alive).sort(winnerFirst);
  const findWinner = near.among(crowded, 1);
  for (const call of crowded) {
    const winner = findWinner(call, (other) => winnerFirst(other, call) < 0);
    if (winner < 0) continue;
    const byName = phenotype[winner] === phenotype[call] ? 'same-name' : 'earlier-name';
    ledger.record(call, rank(winner) < rank(call) ? 'worse-rank' : byName, winner, [rank(call), rank(winner)]);
  }
  ledger.recordAll(ledger.undecided(alive), 'unbeaten');
}
