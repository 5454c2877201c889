import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { fromArrayBuffer } from 'geotiff';
import Papa from 'papaparse';
import { ROOT } from '../support/samples';
import { filesUnder } from '../support/slides';

export const cli = (...args) =>
  spawnSync(process.execPath, [path.join(ROOT, 'dist-scripts/cli.js'), ...args], { encoding: 'utf8' });

export const resultsOf = (slide) => path.join(slide, 'inform_data/Phenotyped/Results');
export const qcOf = (slide) => path.join(resultsOf(slide), 'QA_QC');

/** Every file under a folder but the report's, with `/` between the parts. */
export const listFiles = (folder) =>
  filesUnder(folder)
    .filter((name) => !name.startsWith('report'))
    .sort();

export const readTable = (file, delimiter = ',') =>
  Papa.parse(fs.readFileSync(file, 'utf8'), { header: true, dynamicTyping: true, skipEmptyLines: true, delimiter })
    .data;

/** By geotiff.js, which shares no code with the encoder. */
export async function readPicture(source, page = 0) {
  const bytes = typeof source === 'string' ? fs.readFileSync(source) : source;
  const image = await (await fromArrayBuffer(new Uint8Array(bytes).buffer)).getImage(page);
  const values = await image.readRasters({ interleave: true });
  const [width, height, samples] = [image.getWidth(), image.getHeight(), image.getSamplesPerPixel()];
  const at = (x, y) => [...values.subarray(samples * (y * width + x), samples * (y * width + x + 1))];
  return { width, height, values, at, image };
}

/** The greatest difference between the parts of two colours. */
export const distance = (a, b) => Math.max(...a.map((part, i) => Math.abs(part - b[i])));
