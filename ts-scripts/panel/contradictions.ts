import { LIMITS } from '../base/limits';
import { problem, quote, type Problem } from '../base/problems';
import { letters } from '../base/text';
import type { ConfigRow } from './config-rows';
import { isStandardDye } from './dyes';
import { OTHER, type Channel } from './panel';
import { passesOf } from './phenotypes';

/** What is wrong between the rows of a panel. */
export function findContradictions(path: string, rows: ConfigRow[], channels: Channel[]): Problem[] {
  const faults: Problem[] = [];
  const add = (where: string, fault: string, mend: string): void => {
    faults.push(problem('config-contradiction', where, fault, mend));
  };
  // a row with an unreadable type has its own fault already
  const typesKnown = channels.every((each) => each.type !== 'stain' || each.bit === 1 || each.imageQa === 'Membrane');

  if (typesKnown && !channels.some(({ type }) => type === 'lineage')) {
    add(path, 'no marker is a Lineage.', 'Set TargetType to Lineage for the markers that decide what a cell is.');
  }
  if (channels.filter(({ dye }) => !isStandardDye(dye)).length > LIMITS.otherDyes) {
    add(path, `there are more than ${LIMITS.otherDyes} dyes besides the Opals.`, 'Remove some rows.');
  }

  const folders = new Set<string>();
  channels.forEach((channel, i) => {
    const { where } = rows[i];
    const earlier = channels.slice(0, i);
    if (channel.dye !== '' && earlier.some(({ dye }) => letters(dye) === letters(channel.dye))) {
      add(where, `the dye ${quote(channel.dye)} has a row already.`, 'Give each dye one row.');
    }
    const { imageQa } = channel;
    if (imageQa && imageQa !== 'Membrane' && earlier.some((each) => each.imageQa === imageQa)) {
      add(where, `a second marker has ImageQA ${imageQa}.`, 'Keep it on one.');
    }

    const names = [channel.target, channel.name, ...passesOf(channel).map(({ name }) => name)];
    const own = new Map(names.map((name) => [name.toLowerCase(), name]));
    for (const [key, name] of own) {
      if (folders.has(key)) add(where, `the name ${quote(name)} is taken by an earlier row.`, 'Rename one of them.');
      else if (key === OTHER.toLowerCase() || key === 'results') {
        add(where, `${quote(name)} cannot be a marker's name.`, 'Rename the marker and its folder.');
      }
      folders.add(key);
    }

    if (channel.type === 'lineage' && channel.passCount > 1) {
      add(where, 'a lineage has NumberofSegmentations above 1.', 'Write 1, or make it an Expression marker.');
    }
    for (const dye of channel.partners) {
      const partner = channels.find((each) => each.dye === dye);
      if (partner === channel || (typesKnown && partner?.type !== 'lineage')) {
        add(where, `CoexpressionStatus lists ${dye}, which is not another lineage.`, 'Take it off the list.');
      }
    }
  });
  return faults;
}
