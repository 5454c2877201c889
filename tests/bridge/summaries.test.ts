import fs from 'node:fs';
import path from 'node:path';
import { figurePattern } from '../../ts-scripts/formats/summary-table';
import { nodeHost as host } from '../../ts-scripts/hosts/node/files/node-host';
import { imageCounter } from '../../ts-scripts/hosts/qupath/summaries/counted-image';
import { projectTotals } from '../../ts-scripts/hosts/qupath/summaries/project-totals';
import { measureRegions } from '../../ts-scripts/hosts/qupath/summaries/summaries';
import { scratch } from '../support/samples';
import { covers, expectTruth, makeSlide, rowOf } from '../support/slides';
import { mergedImages, table } from './image';

const CELLS = 'All cells: Count';
let slide, merged, images;

beforeAll(async () => {
  slide = makeSlide();
  merged = await mergedImages(slide);
  images = merged.map((image) => image.objects());
});

test("a slide's total counts each cell once, though its images overlap or are there twice", () => {
  const rows = table([...images, images[1]]);
  expectTruth(rowOf(rows, { Level: 'Slide' }), slide);
  expectTruth(rowOf(rows, { Level: 'Project' }), slide);
  expectTruth(rowOf(rows, { Level: 'Image', Image: 'image 0' }), slide, slide.fields.slice(0, 1));
});

test.each([
  ['are read once while there is room for their cells', undefined, 1],
  ['are read again once there is none', 0, 2],
])("a slide's images %s, with the same total", (_, room, times) => {
  const count = imageCounter(host, room);
  const reads = images.map((image) => jest.fn(() => image));
  const counted = reads.map((read) => count(read).image);
  const [, { tally }] = projectTotals(host.primitives, [{ name: 'S', images: counted }], false).filter(({ labels }) =>
    ['Project', 'Slide'].includes(labels.Level),
  );
  expect(tally.counts['All cells']).toBe(slide.cells.length);
  expect(reads.map(({ mock }) => mock.calls.length)).toEqual(images.map(() => times));
});

test('an annotation counts its own cells and area, and a line counts nothing', () => {
  const [field] = slide.fields;
  const box = { left: 20, top: 30, width: 90, height: 50 };
  const regions = [
    { id: 'a', classification: ['Tumor'], box },
    { id: 'l', classification: [] },
  ];
  const rows = table([Object.assign(merged[0].copy(), { regions })]);
  const inBox = (x, y) => covers(box, x - field.left, y - field.top);
  expectTruth(rowOf(rows, { 'Object ID': 'a', Level: 'Annotation' }), slide, [field], inBox);
  expect(rowOf(rows, { 'Object ID': 'l' })).toMatchObject({ Note: 'not an area', [CELLS]: '' });
});

test('figures follow the classes as they are now', () => {
  const all = merged[0].cells.length;
  const figures = (names, change = (classOf) => classOf) => {
    const objects = {
      ...images[0],
      classes: images[0].classes.map(() => names),
      classesOf: (...given) => change(images[0].classesOf(...given)),
    };
    const measured = measureRegions(host, objects);
    return Object.fromEntries(measured.names.map((name, i) => [name, measured.values[0][i]]));
  };
  expect(figures(['CD8', 'PD1'])).toMatchObject({ [CELLS]: all, 'Expression PD1 in CD8: Count': all });
  expect(figures(['Mine'])).toMatchObject({ [CELLS]: all, 'Unrecognised class: Count': all });
  expect(figures(['Ignore*'])[CELLS]).toBe(0);
  expect(figures(['CD8'], (classOf) => classOf.with(0, 0))[CELLS]).toBe(all - 1);
});

test("an update replaces the figures of any panel, and none of the user's measurements", () => {
  const { names } = measureRegions(host, images[0]);
  const isFigure = (name) => new RegExp(figurePattern()).test(name);
  expect([...names, 'Expression Ki67 in B: % of phenotype B'].filter((name) => !isFigure(name))).toEqual([]);
  expect(['Area µm^2', 'Positive %', 'Num Detections', 'Counted area mm2'].filter(isFigure)).toEqual([]);
});

test('masked names give no slide away', () => {
  const rows = table(images, { masked: true });
  expect(JSON.stringify(rows)).not.toContain(slide.fields[0].name.split('_[')[0]);
  expect(rowOf(rows, { Level: 'Field', Image: 'image 1' })).toMatchObject({ Slide: 'Slide 1', Name: 'Field 2' });
});

test('metadata gets columns of its own, stays text, and an image that was never merged says so', () => {
  const metadata = [
    ['Level', 'high'],
    ['constructor', '=1+1'],
  ];
  const named = [
    { name: 'a', metadata },
    { name: 'b', metadata: [] },
  ];
  const rows = table([images[0], null], { images: named }, 'summary.csv');
  expect(rowOf(rows, { Image: 'a', Level: 'Image' })).toMatchObject({
    'Level (metadata)': 'high',
    constructor: "'=1+1",
  });
  expect(rowOf(rows, { Image: 'b' })).toMatchObject({ Note: 'not merged', constructor: '', [CELLS]: '' });
  expect(() => table([null])).toThrow('no merged cells');
});

test('an Ignore* annotation takes its cells and its area out of every figure, and a column gives that area', () => {
  const [field] = slide.fields;
  const boxes = [
    { left: 5, top: 10, width: 40, height: 50 },
    { left: 25, top: 30, width: 40, height: 50 },
  ];
  const image = merged[0].copy();
  image.regions.push(...boxes.map((box, id) => ({ id: `${id}`, classification: ['Ignore*'], box })));
  const [before, after] = [merged[0], image].map((first) => table([first, ...merged.slice(1)]));
  const isKept = (x, y) => !boxes.some((box) => covers(box, x - field.left, y - field.top));
  for (const labels of [{ Level: 'Project' }, { Level: 'Slide' }, { Level: 'Field', Image: 'image 0' }]) {
    const row = rowOf(after, labels);
    expectTruth(row, slide, labels.Image ? [field] : slide.fields, isKept);
    const areas = ['Counted area mm^2', 'Excluded area mm^2'].map((name) => Number(row[name]));
    expect(areas[1]).toBeGreaterThan(0);
    expect(areas[0] + areas[1]).toBeCloseTo(Number(rowOf(before, labels)['Counted area mm^2']), 7);
  }
});

test('a slide names the fields that no image counts, unless names are masked', () => {
  const emptied = { ...images[2], fields: [] };
  const rows = table([images[0], null, emptied]);
  expect(rowOf(rows, { Level: 'Slide' })).toMatchObject({
    'Fields left out': '2',
    Note: `left out: ${slide.names.slice(1).join(', ')}`,
  });
  expect(rowOf(rows, { Image: 'image 2' })).toMatchObject({ Note: 'not merged', [CELLS]: '' });
  expect(measureRegions(host, emptied).values).toEqual([]);
  expect(rowOf(table([images[0]], { masked: true }), { Level: 'Slide' })).toMatchObject({
    'Fields left out': '2',
    Note: '',
  });
});

test('a total says so if its images were merged with different settings', async () => {
  const other = merged[0].copy();
  await other.merge(slide, { radius: 14 });
  const rows = table([other, ...merged.slice(1)]);
  for (const Level of ['Slide', 'Project']) expect(rowOf(rows, { Level }).Note).toBe('the settings differ: radius');
});

test('a slide stays one when its export moves, and another of its name stays apart', async () => {
  const own = makeSlide();
  const [first, ...rest] = await mergedImages(own);
  const moved = path.join(scratch(), 'moved');
  fs.renameSync(own.folder, moved);
  await first.merge({ informData: `${moved}/inform_data` });
  expectTruth(rowOf(table([first, ...rest]), { Level: 'Slide' }), own);

  const namesake = await mergedImages(makeSlide({ origin: { x: 20_000, y: 30_000 } }));
  const notes = table([...merged, ...namesake]).flatMap(({ Level, Note }) => (Level === 'Slide' ? Note : []));
  expect(notes).toEqual(Array(2).fill('another slide has this name'));
});

test('a record of format 1 counts if it fits the cells, and asks for a new merge if not', async () => {
  const asStored = (image, run) => {
    const { record, ...rest } = image.runs.get(run);
    const old = {
      ...JSON.parse(record),
      formatVersion: 1,
      run: undefined,
      slideFields: undefined,
      measurements: undefined,
    };
    const stored = merged[0].copy();
    stored.runs.set(stored.cells[0].run, { ...rest, record: JSON.stringify(old) });
    return stored;
  };
  const later = merged[0].copy();
  await later.merge(slide, { radius: 14 });
  const [fitting, undone] = [merged[0], later].map((image) => asStored(image, image.cells[0].run));
  const rows = table([fitting, undone]);
  expect(rowOf(rows, { Image: 'image 0', Level: 'Image' })[CELLS]).toBe(String(merged[0].cells.length));
  expect(rowOf(rows, { Image: 'image 1' })).toMatchObject({
    [CELLS]: '',
    Note: expect.stringContaining('merge it again'),
  });
  expect(() => undone.story(undone.cells.at(-1))).toThrow('Merge it again');
});
