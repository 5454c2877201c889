import { timeLoading, versionOf } from './support/baselines';
import { timeMerge } from './support/merging';
import { race } from './support/timing';

export default async function field({ slide, repeats, notes }) {
  notes.add(`${versionOf('pandas')}.`);
  const one = await slide(1);
  // short runs are the noisiest, and the cheapest to repeat
  const { merge, pandas } = race(2 * repeats + 1, {
    merge: () => timeMerge(one),
    pandas: () => timeLoading('pandas', one.tables),
  });
  const work = 'One field, whole process';
  return [{ work, value: merge.seconds, baseline: 'pandas', baselineValue: pandas.seconds, most: 0.4 }];
}
