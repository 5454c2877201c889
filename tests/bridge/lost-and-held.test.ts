import fs from 'node:fs';
import path from 'node:path';
import { FileError } from '../../ts-scripts/base/problems';
import { nodeHost } from '../../ts-scripts/hosts/node/files/node-host';
import { checkFilesFolder, writeFieldFiles, writeImageFiles } from '../../ts-scripts/hosts/qupath/objects/image-files';
import { holding, intercepting } from '../support/faulty-hosts';
import { scratch } from '../support/samples';
import { codesOf, makeSlide } from '../support/slides';
import { fieldImage, mergeAll, planOn } from './support';

test("an export that vanishes stops an image's merge, and fails no field", async () => {
  const slide = makeSlide({ columns: 1 });
  const plan = await planOn(fieldImage(slide, slide.fields[0]));
  fs.renameSync(slide.informData, `${slide.informData}-away`);
  expect(codesOf((await mergeAll(plan).catch((error) => error)).problems)).toEqual(['folder-lost']);
});

test("a read-only export is refused before the merge, if MaSS's files are to go there", async () => {
  const slide = makeSlide({ columns: 1 });
  const image = fieldImage(slide, slide.fields[0]);
  const readOnly = intercepting(nodeHost, ['create'], (_, file) => {
    if (file.startsWith(nodeHost.resolve(slide.informData))) throw new FileError('write', file, 'access is denied');
  });
  const check = async (request) => checkFilesFolder(readOnly, await planOn(image, request));
  await expect(check({ writeFiles: true })).rejects.toThrow(/Results.summary\.tsv.*choose another output folder/);
  await check({ writeFiles: false });
  const output = scratch();
  await check({ writeFiles: true, output });
  expect(fs.readdirSync(output)).toEqual([]);
});

test("a summary that is open while MaSS's files are written is told of", async () => {
  const slide = makeSlide({ columns: 1 });
  const summary = path.join(slide.out, 'summary.tsv');
  nodeHost.replace(summary, 'old');
  const plan = await planOn(fieldImage(slide, slide.fields[0]), { output: slide.out });
  const outcomes = (await mergeAll(plan)).fields.map(({ outcome }) => outcome);
  // in QuPath another thread writes the field, and this one blocks
  const errands = [];
  const write = (host, start) =>
    writeImageFiles(
      host,
      plan,
      outcomes,
      start,
      () => undefined,
      () => false,
    );
  const note = (errand) => {
    errands.push(errand);
    throw new Error('noted');
  };
  await expect(write(nodeHost, note)).rejects.toThrow('noted');
  const result = await writeFieldFiles(nodeHost, errands[0]);
  const { warnings } = await write(holding(nodeHost, summary), () => () => result);
  expect(codesOf(warnings)).toEqual(['saved-beside']);
});
