import { loaders } from './support/baselines';
import { timeMerge } from './support/merging';
import { race } from './support/timing';

export default async function field({ slide, repeats }) {
  const one = await slide(1);
  // short runs are the noisiest, and the cheapest to repeat
  const { merge, ...baselines } = race(2 * repeats + 1, {
    merge: () => timeMerge(one),
    ...loaders('pandas', one.tables),
  });
  const own = { work: 'One field, whole process', value: merge.seconds, most: 0.4 };
  return Object.entries(baselines).map(([baseline, { seconds }]) => ({ ...own, baseline, baselineValue: seconds }));
}
