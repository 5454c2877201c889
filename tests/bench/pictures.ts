import { EARLIER, nowAndBefore } from './support/earlier-build';
import { samePictures } from './support/same-results';
import { race, timeCli } from './support/timing';

/** A whole `qc` process against the earlier build's, whose pixels it must have. One field also pays for the start. */
export default async function pictures({ slide, scratch, repeats, notes }) {
  const rows = [];
  for (const count of [1, 4]) {
    const { informData, config } = await slide(count);
    const outs = { now: scratch(), before: scratch() };
    const run = (command, which, ...more) =>
      timeCli(command, informData, '--config', config, '--out', outs[which], ...more);
    race(
      1,
      nowAndBefore((which) => run('merge', which)),
    );
    const { now, before } = race(
      repeats,
      nowAndBefore((which) => run('qc', which, '--all-images')),
    );
    if (count === 1) notes.add(`All ${samePictures(outs.now, outs.before)} QC pictures have the pixels of ${EARLIER}.`);
    const work = `QC pictures and report of ${count} full field${count > 1 ? 's' : ''}`;
    rows.push(
      { work, value: now.seconds, baseline: EARLIER, baselineValue: before.seconds, most: 0.4 },
      { work: `${work}, CPU time`, value: now.cpuSeconds, baseline: EARLIER, baselineValue: before.cpuSeconds },
    );
  }
  return rows;
}
