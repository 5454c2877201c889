import type { Warn } from '../base/problems';
import type { Ledger } from './ledger';
import type { Neighbourhood } from './neighbourhood';
import { sumMeans } from './sums';

/** Step 3: of two close calls of one lineage, one goes. */
export function removeTwins(ledger: Ledger, near: Neighbourhood, warn: Warn): void {
  const { panel, calls } = ledger;

  panel.lineages.forEach(({ dye }, lineage) => {
    const twins = near.crowded(calls[lineage]);

    // a bit for each combination, the first highest: comparing two of these numbers tries the combinations in order
    const partners = panel.combinations.flatMap(({ lower, higher }) =>
      lower === lineage ? higher : higher === lineage ? lower : [],
    );
    const support = new Float64Array(ledger.x.length);
    for (const partner of partners) {
      for (const twin of twins) support[twin] *= 2;
      for (const twin of near.pair(new Int32Array(twins), calls[partner]).points) support[twin]++;
    }
    const findSupported = near.among(twins, 1);
    for (const twin of twins) {
      const winner = findSupported(twin, (other) => support[other] > support[twin]);
      if (winner >= 0) ledger.record(twin, 'twin-without-partner', winner);
    }

    const markers = panel.expressions.filter((marker) => marker.partners.includes(dye));
    if (markers.length === 0) return;
    const findTwin = near.among(twins, 2);
    const undecided = twins.filter((twin) => findTwin(twin, (other) => support[other] === support[twin]) >= 0);
    const sum = { step: 3, compartment: 'Membrane', markers, precision: 'float32' } as const;
    const sums = sumMeans(ledger, lineage, undecided, sum, warn);
    const sumOf = (entry: number): number => sums.get(entry) ?? NaN;
    const beats = (other: number, twin: number): boolean =>
      other < twin ? sumOf(other) > sumOf(twin) : !(sumOf(twin) > sumOf(other));

    // if any twin on a spot wins, so does its brightest, its last or its last without a sum: a pile needs no search
    const lastFirst = undecided.toReversed();
    const brightestFirst = lastFirst.filter((twin) => !Number.isNaN(sumOf(twin))).sort((a, b) => sumOf(b) - sumOf(a));
    const missing = lastFirst.filter((twin) => Number.isNaN(sumOf(twin)));
    const [findBrightest, findLast, findMissing] = [brightestFirst, lastFirst, missing].map((some) =>
      near.among(some, 1),
    );
    for (const twin of ledger.surviving(new Int32Array(undecided))) {
      const wins = (other: number): boolean => support[other] === support[twin] && beats(other, twin);
      let winner = findBrightest(twin, wins);
      if (winner < 0) winner = findLast(twin, wins);
      if (winner < 0) winner = findMissing(twin, wins);
      if (winner >= 0) ledger.record(twin, 'dimmer-twin', winner, [sumOf(twin), sumOf(winner)]);
    }
  });
}
