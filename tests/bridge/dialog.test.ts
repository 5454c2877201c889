import fs from 'node:fs';
import path from 'node:path';
import { nodeHost as host } from '../../ts-scripts/hosts/node/files/node-host';
import { locateImage } from '../../ts-scripts/hosts/qupath/dialog/choices';
import { checkExport, describeExport } from '../../ts-scripts/hosts/qupath/dialog/describe-export';
import { nameChannels, planProject, previewImages } from '../../ts-scripts/hosts/qupath/dialog/new-project';
import { previewFolder, previewImage } from '../../ts-scripts/hosts/qupath/dialog/preview';
import { reportSource } from '../../ts-scripts/hosts/qupath/dialog/report';
import { listExports } from '../../ts-scripts/hosts/qupath/plan/find-export';
import { readPanel } from '../../ts-scripts/panel/read-panel';
import { storePanel } from '../../ts-scripts/panel/stored-panel';
import { A, folderOf, own, schemas } from '../inform/export/support';
import { copySample, scratch } from '../support/samples';
import { makeSlide } from '../support/slides';
import { facts, fieldImage, mergeAll, planOn } from './support';

const NOTHING = () => null;
const WRITABLE = { canWrite: () => true, home: () => '/' };
const told = (notes) => notes.map(({ level, codes }) => `${level} ${codes}`);

function tiny(parent?) {
  const folder = host.resolve(copySample('tiny', parent));
  return { folder, informData: `${folder}/inform_data`, config: `${folder}/MergeConfig.csv` };
}

test('a folder gives its own export, or else those of its subfolders', () => {
  const root = scratch();
  const { folder, informData } = tiny(root);
  const border = host.resolve(path.join(copySample('border', root), 'inform_data'));
  expect(listExports(host, folder)).toEqual([informData]);
  expect(listExports(host, root)).toEqual([border, informData]);
  expect(() => listExports(host, scratch())).toThrow('there is no cell table here');
});

test('the panel is described even if the export lacks one of its passes', () => {
  const { informData, config } = tiny();
  expect(describeExport(host, { informData })).toMatchObject({ config, fieldCount: 1, errors: [] });
  fs.rmSync(`${informData}/Phenotyped/CD8`, { recursive: true });
  const { channels, errors } = describeExport(host, { informData });
  expect(channels).toHaveLength(7);
  expect(errors).toMatchObject([{ code: 'pass-missing' }]);
});

test('of several configs none is taken, and all are offered', () => {
  const { folder, informData, config } = tiny();
  fs.copyFileSync(config, `${folder}/MergeConfig_2.csv`);
  expect(describeExport(host, { informData })).toMatchObject({
    configs: [config, `${folder}/MergeConfig_2.csv`],
    channels: [],
    errors: [{ code: 'config-ambiguous' }],
  });
});

test('channels are matched to the panel by their dyes, in any order', () => {
  const names = ['Autofluorescence', 'Opal 620', 'DAPI', 'CD8 (Opal 540)'];
  expect(nameChannels(host, tiny().config, 'image.tif', names)).toEqual([
    null,
    { name: 'Tumor', colour: [232, 105, 43] },
    { name: 'DAPI', colour: [0, 0, 255] },
    { name: 'CD8', colour: [255, 255, 0] },
  ]);
});

test("a report takes the image's options, and is refused once the config has changed", () => {
  const { informData, config } = tiny();
  const record = { informData, config, options: { radius: 4 }, panel: storePanel(readPanel(host, config)) };
  expect(reportSource(host, JSON.parse(JSON.stringify(record)), '/QC')).toMatchObject({
    informData,
    config,
    radius: 4,
  });
  fs.writeFileSync(config, fs.readFileSync(config, 'utf8').replace('Immune,y', 'Immune,w'));
  expect(reportSource(host, record, '/QC').config).toBe(config);
  fs.writeFileSync(config, fs.readFileSync(config, 'utf8').replace('Lineage,NA,1,2', 'Lineage,NA,1,4'));
  expect(() => reportSource(host, record, '/QC')).toThrow('has changed since');
});

describe("an image's paths", () => {
  let slide, image, informData;
  beforeAll(() => {
    slide = makeSlide({ columns: 1 });
    [image, informData] = [fieldImage(slide, slide.fields[0]), host.resolve(slide.informData)];
  });

  test('stay out of its request if they are merely found', () => {
    expect(locateImage(host, image, {}, false, undefined, NOTHING)).toEqual({ informData, request: {} });
  });

  test('are those chosen now, or else earlier for this very image and export', () => {
    const recall = (owner) => (owner === informData ? '/earlier.csv' : null);
    const requestOf = (chosen) => locateImage(host, image, chosen, false, informData, recall).request;
    expect(requestOf({})).toEqual({ informData, config: '/earlier.csv' });
    expect([requestOf({ config: '/now.csv' }).config, requestOf({ asCalled: true }).config]).toEqual([
      '/now.csv',
      undefined,
    ]);
  });

  test('give each export of many its own output folder, even if two have one name', () => {
    const other = makeSlide({ columns: 1 });
    const outputOf = (each, many) =>
      locateImage(host, each, { output: '/out' }, many, undefined, NOTHING).request.output;
    expect(outputOf(image, false)).toBe('/out');
    expect(outputOf(image, true)).toMatch(/\/out\/[^/]+$/);
    expect(outputOf(image, true)).not.toBe(outputOf(fieldImage(other, other.fields[0]), true));
  });
});

describe('the preview', () => {
  const previewOf = (image, many = false, machine?) =>
    previewImage(host, locateImage(host, image, {}, false, undefined, NOTHING), {}, many, (request) =>
      planOn(image, request, machine),
    );

  test('lets a sound image merge, and says why another is skipped', async () => {
    const slide = makeSlide({ columns: 1 });
    expect(await previewOf(fieldImage(slide, slide.fields[0]))).toMatchObject({
      heading: 'Ready to merge',
      canMerge: true,
      notes: [],
    });
    const skipped = await previewOf(facts(`${host.resolve(scratch())}/HE.svs`, { isRgb: true }));
    expect([skipped.canMerge, told(skipped.notes)]).toEqual([false, ['skipped ']]);
  });

  test('stops one image that will not fit in memory, but not the many that it is one of', async () => {
    const slide = makeSlide({ columns: 1 });
    const [image, full] = [fieldImage(slide, slide.fields[0]), { freeBytes: 1, threads: 2 }];
    const alone = await previewOf(image, false, full);
    expect([alone.canMerge, told(alone.notes)]).toEqual([false, ['error memory-short']]);
    expect(await previewOf(image, true, full)).toMatchObject({ canMerge: true, heading: 'Some images will fail' });
    expect((await previewOf(image, false, { ...full, collect: () => 4e9 })).canMerge).toBe(true);
  });
});

describe('a new project', () => {
  const planIn = (source, folder = `${host.resolve(scratch())}/new`, folders = WRITABLE) =>
    planProject(host, source, { folder, isOpen: false, perField: true }, { informData: source }, NOTHING, folders);

  test('is offered a folder that is free, and never one inside the export', () => {
    const { folder, informData } = tiny();
    const offered = (chosen) => previewFolder(host, chosen, {}, NOTHING, WRITABLE).projectFolder;
    expect([folder, informData, `${informData}/Phenotyped`].map(offered)).toEqual(
      Array(3).fill(`${folder}/QuPath project`),
    );
    fs.mkdirSync(`${folder}/QuPath project`);
    expect(offered(folder)).toBe(`${folder}/QuPath project 2`);
  });

  test('goes home if the export is read-only, and is refused there beforehand', () => {
    const [{ folder }, home] = [tiny(), host.resolve(scratch())];
    const folders = { canWrite: (each) => each === home, home: () => home };
    expect(previewFolder(host, folder, {}, NOTHING, folders).projectFolder).toBe(`${home}/QuPath project`);
    expect(() => planIn(folder, `${folder}/a/b`, folders)).toThrow(
      `may not write in ${folder}. Choose another, such as ${home}/QuPath project.`,
    );
  });

  test('tells two exports of one slide apart, and warns that one may be a copy', () => {
    const root = scratch();
    const { folder } = tiny(root);
    const choice = { folder: path.join(root, 'project'), isOpen: false, perField: false };
    const plan = () => planProject(host, root, choice, {}, NOTHING, WRITABLE);
    const [{ name, slide }] = plan().slides;
    expect([name, plan().notes]).toEqual([slide, []]);

    fs.cpSync(folder, path.join(root, 'second'), { recursive: true });
    expect(plan().slides.map((each) => each.name)).toEqual([`${slide} (second)`, `${slide} (tiny)`]);
    expect(told(plan().notes)).toEqual(['warning slide-twice']);
    expect(previewFolder(host, root, {}, NOTHING, WRITABLE).hints[0].text).toBe('The folder holds 2 exports.');
  });

  test('names the slides of a study that it does not take, beforehand and afterwards', () => {
    const root = host.resolve(scratch());
    const { folder, informData } = tiny(root);
    const warned = (source) => {
      const notes = planIn(source, path.join(scratch(), 'project')).notes;
      expect(previewImages(host, source, {}, true, () => Infinity)).toEqual(notes);
      return notes.filter(({ codes }) => codes.includes('slide-left-out')).map(({ text }) => text.split(': these')[0]);
    };
    fs.mkdirSync(`${root}/Batch`);
    fs.writeFileSync(`${root}/Batch/notes.txt`, 'no table');
    expect(warned(root)).toEqual([]);

    tiny(`${root}/later`);
    fs.cpSync(`${informData}/Phenotyped/CD8`, `${root}/flat`, { recursive: true });
    expect(warned(root)).toEqual([`${root}/flat, ${root}/later`]);
    for (const one of [folder, informData, `${root}/flat`, `${root}/later`]) expect(warned(one)).toEqual([]);
  });

  test('needs an empty folder, with its full path', () => {
    const { folder, config } = tiny();
    for (const taken of [folder, config, 'project', ''])
      expect(() => planIn(folder, taken)).toThrow('needs an empty folder');
    const empty = scratch();
    fs.writeFileSync(path.join(empty, '.DS_Store'), '');
    expect(planIn(folder, empty)).toMatchObject({ images: [{ name: 'S14_1_[14000,52000]', config }], notes: [] });
  });

  test("keeps the export in its request, unless that is in AstroPath's layout", () => {
    const { folder, informData } = tiny();
    expect(planIn(folder).request).toEqual({});
    fs.renameSync(`${informData}/Phenotyped`, `${informData}/passes`);
    expect(planIn(folder).request).toEqual({ informData: folder });
  });

  test('names the fields that it leaves out', () => {
    const slide = makeSlide();
    fs.rmSync(fieldImage(slide, slide.fields[1]).files[0]);
    const { images, notes } = planIn(slide.informData);
    expect([images.length, told(notes)]).toEqual([2, ['warning component-missing']]);
    expect(notes[0].text).toContain(slide.fields[1].name);
  });
});

describe('with a table that is cut off', () => {
  let slide, name;
  beforeAll(() => {
    slide = makeSlide();
    name = slide.fields[1].name;
    fs.truncateSync(`${slide.informData}/Phenotyped/CD8/${name}_cell_seg_data.txt`, 100);
  });

  test('a check gives its verdict first, or nothing if it is stopped', async () => {
    const steps = [];
    const notes = await checkExport(
      host,
      slide.informData,
      {},
      (...step) => steps.push(step),
      () => false,
    );
    expect(notes[0].text).toMatch(/^2 of 3 fields can be merged/);
    expect(notes.filter(({ level }) => level === 'error')).toMatchObject([
      { text: expect.stringContaining(`${name} would fail`) },
    ]);
    expect(steps.at(-1)).toEqual([3, 3]);
    expect(await checkExport(host, slide.informData, {}, NOTHING, () => true)).toEqual([]);
  });

  test("the field's annotation says why it failed, unless names are masked", async () => {
    const plan = await planOn(fieldImage(slide, slide.fields[1]));
    expect((await mergeAll(plan)).labels).toEqual([
      { name: `${name} (failed)`, failure: expect.stringContaining(name) },
    ]);
    expect((await mergeAll(plan, true)).labels).toEqual([{ name: 'Field 2 (failed)', failure: 'failed' }]);
  });
});

test('the dialog is told what was understood, and of the panel that the classes make', () => {
  const { understood, channels, config, errors } = describeExport(host, {
    informData: folderOf({ [own(A)]: schemas() }),
  });
  expect([config, errors, understood]).toEqual([
    undefined,
    [],
    expect.arrayContaining(['Markers, as inForm called them: CD8; FoxP3; PDL1']),
  ]);
  expect(channels.map(({ name }) => name)).toEqual(['CD8', 'FoxP3', 'PDL1', 'Unphenotyped', 'DAPI']);
});

test('a report finds an export and its config again once they have moved, or takes the one that is chosen', async () => {
  const slide = makeSlide({ columns: 1 });
  const { record } = await mergeAll(await planOn(fieldImage(slide, slide.fields[0])));
  const moved = `${host.resolve(scratch())}/moved`;
  fs.renameSync(slide.folder, moved);
  const found = { informData: `${moved}/inform_data`, config: `${moved}/${path.basename(slide.config)}` };
  expect(reportSource(host, record, '/QC', fieldImage(found, slide.fields[0]))).toMatchObject(found);
  const elsewhere = fieldImage({ informData: scratch() }, slide.fields[0]);
  expect(() => reportSource(host, record, '/QC', elsewhere)).toThrow('Choose where it is now');
  expect(reportSource(host, record, '/QC', elsewhere, moved)).toMatchObject(found);
});
