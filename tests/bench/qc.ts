import fs from 'node:fs';
import path from 'node:path';
import { ROOT } from '../support/samples';
import { race, timeCli, timeProcess } from './support/timing';

const [FEW, MANY] = [3, 12];

const DECODE = `
  const { fromFile } = require('geotiff');
  fromFile(process.argv[1]).then(async (tiff) => {
    for (let page = 0; page < (await tiff.getImageCount()); page++) await (await tiff.getImage(page)).readRasters();
  });`;

function componentOf({ informData }) {
  const folder = path.join(informData, 'Component_Tiffs');
  const name = fs.existsSync(folder) && fs.readdirSync(folder).find((each) => /_component_data\.tif$/i.test(each));
  return name && path.join(folder, name);
}

export default async function qc({ slide, scratch, repeats, notes }) {
  const one = await slide(1);
  const component = componentOf(one);
  if (!component) {
    notes.add('QC is not measured: the export has no component TIFF.');
    return [];
  }
  const merged = ({ informData, config }) => {
    const places = [informData, '--config', config, '--out', scratch()];
    timeCli('merge', ...places);
    return (...options) => timeCli('qc', ...places, '--all-images', ...options);
  };

  const timeQc = merged(one);
  const { geotiff, report, whole } = race(repeats, {
    geotiff: () => timeProcess(process.execPath, ['-e', DECODE, component], { cwd: ROOT }),
    report: () => timeQc('--report-only'),
    whole: () => timeQc(),
  });
  const few = merged(await slide(FEW))();
  const many = merged(await slide(MANY))();

  const decoding = { baseline: 'geotiff.js decoding the component TIFF', baselineValue: geotiff.seconds };
  return [
    { work: 'QC report of one field, whole process', value: report.seconds, ...decoding, most: 0.5 },
    { work: 'QC pictures and report of one field, whole process', value: whole.seconds, ...decoding, most: 3 },
    {
      work: `QC pictures and report of ${MANY} fields, peak memory`,
      value: many.mebibytes,
      baseline: `${FEW} fields`,
      baselineValue: few.mebibytes,
      unit: 'MiB',
      most: 1.2,
    },
  ];
}
