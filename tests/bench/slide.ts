import { CORES, hasWc, loaders, timeWc } from './support/baselines';
import { timeMerge } from './support/merging';
import { race } from './support/timing';

export default async function slides({ slide, repeats }) {
  const forty = await slide(40);
  const jobs = ['--jobs', String(CORES)];
  const { merge, wc, ...baselines } = race(repeats, {
    merge: () => timeMerge(forty, ...jobs),
    ...loaders('pandas', forty.tables),
    ...loaders('polars', forty.tables),
    ...(hasWc() && { wc: () => timeWc(forty.tables) }),
  });
  const single = timeMerge(forty, '--jobs', '1');
  const long = timeMerge(await slide(400), ...jobs);

  const short = { work: `40 fields, ${CORES} jobs`, value: merge.seconds };
  const scaled = { work: `400 fields, ${CORES} jobs`, baseline: '40 fields' };
  const memory = { unit: 'MiB', most: 250 };
  return [
    ...Object.entries(baselines).map(([baseline, { seconds }]) => ({
      ...short,
      baseline,
      baselineValue: seconds,
      most: baseline.startsWith('pandas') ? 0.15 : 1,
    })),
    ...(wc ? [{ ...short, baseline: '`wc -l`', baselineValue: wc.seconds }] : []),
    { ...scaled, value: long.seconds, baselineValue: merge.seconds, most: 11 },
    { ...scaled, value: long.mebibytes, baselineValue: merge.mebibytes, unit: 'MiB', most: 1.2 },
    { ...memory, work: 'Peak memory a worker: 40 fields, 1 job, whole process', value: single.mebibytes },
    { ...memory, work: `Peak memory a worker: ${scaled.work}`, value: long.mebibytes / CORES },
  ];
}
