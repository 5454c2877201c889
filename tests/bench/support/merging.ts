import fs from 'node:fs';
import { scratch } from '../../support/samples';
import { timeCli } from './timing';

/** A whole `merge` process, into an empty folder. */
export function timeMerge({ informData, config }, ...options) {
  const out = scratch();
  const figures = timeCli('merge', informData, '--config', config, '--out', out, ...options);
  fs.rmSync(out, { recursive: true });
  return figures;
}
