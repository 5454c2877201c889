import type { Host } from '../base/host';
import { LIMITS } from '../base/limits';
import { InputError, quote, refusal, type Problem } from '../base/problems';
import { readChannels } from './channels';
import { readConfigRows, type ConfigRow } from './config-rows';
import { findContradictions } from './contradictions';
import { STANDARD_DYES } from './dyes';
import type { Panel } from './panel';
import { buildPanel } from './phenotypes';

const MOST_ROWS = 2 * (STANDARD_DYES.length + LIMITS.otherDyes);

/** Reads a MergeConfig, `.csv` or `.xlsx`. Throws an `InputError` that lists all its faults. */
export function readPanel(host: Host, path: string): Panel {
  return checkPanel(path, readConfigRows(host, path));
}

export function checkPanel(path: string, rows: ConfigRow[]): Panel {
  if (rows.length > MOST_ROWS) {
    throw refusal('config-contradiction', path, `there are ${rows.length} rows.`, "Keep one batch's rows, one a dye.");
  }
  const faults: Problem[] = [];
  const channels = readChannels(rows, faults);
  faults.push(...findContradictions(path, rows, channels));
  if (faults.length > 0) throw new InputError(faults);

  const panel = buildPanel(rows[0].values.BatchID, channels);
  const names = panel.phenotypes.map(({ name }) => name);
  const twice = names.find((name, i) => names.indexOf(name) !== i);
  if (twice) {
    throw refusal('config-contradiction', path, `two phenotypes would be called ${quote(twice)}.`, 'Rename a marker.');
  }
  return panel;
}
