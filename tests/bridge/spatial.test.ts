import fs from 'node:fs';
import path from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { analyseExport } from '../../ts-scripts/hosts/node/analysis/analyse-export';
import { nodeHost as host } from '../../ts-scripts/hosts/node/files/node-host';
import { spatialPrimitives as spatial } from '../../ts-scripts/hosts/node/primitives/spatial';
import { analyseImage, folderOf } from '../../ts-scripts/hosts/qupath/spatial/analyse-image';
import { analysisStep, requestOf } from '../../ts-scripts/hosts/qupath/spatial/choices';
import { loadForm, offerAnalysis, readForm, saveForm } from '../../ts-scripts/hosts/qupath/spatial/form';
import { describeEdits, distancePattern } from '../../ts-scripts/hosts/qupath/summaries/edits';
import { mergeSlide } from '../../ts-scripts/run/slide';
import { rowsWhere } from '../spatial/made-up-slide';
import { scratch } from '../support/samples';
import { covers, filesUnder, makeMisplacedSlide, makeSlide, readTable, renameFiles, rowOf } from '../support/slides';
import { addSlide, objectsOn } from './slide-objects';
import { fieldImage } from './support';

const MEASURED = { population: 'Total Cells', measurement: 'PDL1: Membrane: Mean' };
const EXPRESSION = [
  { ...MEASURED, figure: 'mean', above: 0.5 },
  { ...MEASURED, figure: 'h-score', thresholds: [0.5, 1, 2] },
];
const PAIR = { Tissue: 'All', From: 'CD8+', To: 'Tumor+' };

const targetOf = (more = {}) => ({ name: 'image', key: '1', masked: false, project: scratch(), ...more });

function analyse(objects, choices = {}, target = targetOf(), goOn = () => true) {
  const analysis = analyseImage({ host, spatial }, objects, target, choices, goOn);
  const table = (name) => readTable(path.join(analysis.outcome.folder, `${name}.tsv`));
  return analysis && { ...analysis, ...analysis.outcome, table };
}

/** The text of each file, and of each part of the workbook. */
function textsIn(folder) {
  const read = (name) => fs.readFileSync(path.join(folder, name));
  const parts = Object.entries(unzipSync(read('Results.xlsx'))).map(([name, bytes]) => [name, strFromU8(bytes)]);
  const names = filesUnder(folder).filter((name) => /\.tsv$|^plan/.test(name));
  return Object.fromEntries([...names.map((name) => [name, String(read(name))]), ...parts]);
}

const onSlideImage = (slide, boxes) => objectsOn(addSlide(slide.informData).image, {}, boxes);
const has = (marker) => (cell) => cell.names?.includes(marker);
const remove = (folder, pattern) =>
  filesUnder(folder).forEach((name) => pattern.test(name) && fs.rmSync(path.join(folder, name)));

function meanDistance(from, to) {
  const nearest = (a) => Math.min(...to.flatMap((b) => (a === b ? [] : Math.hypot(a.x - b.x, a.y - b.y) / 2)));
  return from.reduce((sum, cell) => sum + nearest(cell), 0) / from.length;
}

describe("an image has the command line's files", () => {
  test.each([
    ['overlapping fields', () => makeSlide({ rows: 2 }), {}],
    ['a seam that doubles and loses cells', () => makeMisplacedSlide(), {}],
    ['fields apart, each by itself', () => makeSlide({ overlap: -0.1 }), { mode: 'field' }],
    [
      'fields set side by side, since no file gives their places',
      () => {
        const slide = makeSlide({ components: false });
        renameFiles(slide.informData, (name) => name.replace(/\[(\d+),\d+\]/, 'HP_IM3_$1'));
        return slide;
      },
      {},
    ],
  ])('%s', async (_, make, plan) => {
    const slide = make();
    await slide.merge();
    const { informData, out } = slide;
    const { folder } = await analyseExport({ informData, out }, { ...plan, expression: EXPRESSION });
    const own = analyse(await onSlideImage(slide), { plan: path.join(folder, 'plan.json') });
    expect(own.table('expression').length).toBeGreaterThan(0);
    expect(textsIn(own.folder)).toEqual(textsIn(folder));
  });

  test('fields of unknown size, where an annotation still has its own cells', async () => {
    const slide = makeSlide();
    remove(slide.folder, /\.tif$/);
    const [informData, request] = [`${slide.informData}/Phenotyped/CD8`, { asCalled: true, pixelSize: 0.5 }];
    await mergeSlide(host, { informData, out: slide.out, ...request });
    const { folder } = await analyseExport({ informData, out: slide.out }, {});
    const objects = await objectsOn(addSlide(informData, { chosen: request }).image, request);
    expect(textsIn(analyse(objects).folder)).toEqual(textsIn(folder));

    const box = { left: 20, top: 30, width: 200, height: 50 };
    objects.regions.push({ id: 'a', name: 'Mine', classification: [], box });
    const rows = analyse(objects, { populations: ['Total Cells'] }).table('nearest');
    const inside = objects.cells.filter(({ x, y }) => covers(box, x, y));
    expect(inside.length).toBeGreaterThan(3);
    expect(rowOf(rows, { Level: 'Annotation' })['From count']).toBe(String(inside.length));
  });
});

test('deleted, reclassified and ignored cells are as they now are, and annotations and cores have their own', async () => {
  const [fold, mine] = [150, 20].map((left) => ({ left, top: 30, width: 110, height: 130 }));
  const objects = await onSlideImage(makeSlide({ rows: 2 }), [fold, mine, mine, mine]);
  Object.assign(objects.regions[0], { classification: ['Ignore*'] });
  Object.assign(objects.regions[1], { name: '=Margin' });
  Object.assign(objects.regions[2], { name: 'A-1', core: { missing: true } });
  const tumour = objects.cells.filter(has('Tumor'));
  tumour.slice(0, 5).forEach((cell) => delete cell.names);
  tumour.slice(5, 12).forEach((cell) => (cell.names = ['CD8']));
  tumour[12].names = ['Ignore*'];

  const { table, warnings, figures, columns, measurements } = analyse(objects);
  const left = objects.cells.filter((cell) => cell.names && !has('Ignore*')(cell) && !covers(fold, cell.x, cell.y));
  const [from, to] = [left.filter(has('CD8')), left.filter(has('Tumor'))];
  const inMine = from.filter(({ x, y }) => covers(mine, x, y));
  const rows = table('nearest');
  for (const [Level, Field, own] of [
    ['Slide', '', from],
    ['Annotation', "'=Margin", inMine],
    ['TMA core', 'A-1 (missing)', inMine],
    ['Annotation', 'Unnamed 3', inMine],
  ]) {
    const row = rowOf(rows, { Level, Field, ...PAIR });
    expect([Number(row['From count']), Number(row.Mean)]).toEqual([
      own.length,
      expect.closeTo(meanDistance(own, to), 3),
    ]);
  }
  expect(columns[measurements.indexOf('Distance to Tumor+ um')]).toHaveLength(left.length);
  expect(warnings.join(' ')).toMatch(/5 deleted cells, 8 reclassified cells.*1 Ignore\* annotation/);
  expect(figures.map(({ name }) => name)).toEqual([
    'Simulated',
    'Annotation: =Margin',
    'TMA core: A-1 (missing)',
    'Annotation: Unnamed 3',
  ]);
  const [{ columns: titles, rows: shown }] = figures[0].tables;
  const median = Number(rowOf(rows, { Level: 'Slide', ...PAIR }).Median).toFixed(1);
  expect(shown.find(([name]) => name === 'CD8+')[titles.indexOf('Tumor+')]).toBe(median);
  const border = figures[0].tables.find(({ title }) => title === 'Border');
  const band = rowOf(table('bands'), { Level: 'Slide', Population: 'CD8+', 'From um': '-25' });
  const [, area, density] = border.rows.find(([name]) => name === 'Inside, 0 to 25 µm');
  expect([area, density.replace(',', '')]).toEqual([
    Number(band['Area mm^2']).toFixed(4),
    Number(band['Per mm^2']).toFixed(0),
  ]);
});

test("the cells' new measurements are not taken for the user's edits, and the user's own still are", async () => {
  const objects = await onSlideImage(makeSlide({ columns: 1 }));
  const { measurements } = analyse(objects, { populations: ['CD8+,FoxP3-', 'Total Cells'], radii: [0.25, 1000] });
  expect(measurements.filter((name) => !new RegExp(distancePattern()).test(name))).toEqual([]);
  for (const name of measurements) objects.cells[0].measurements[name] = 1;
  expect(describeEdits(host, objects)).toBe('');
  objects.cells[0].measurements['Distance to vessel um'] = 1;
  expect(describeEdits(host, objects)).toBe('added measurements (Distance to vessel um)');
});

test("one field's image does not pass for its slide", async () => {
  const slide = makeSlide();
  const objects = await objectsOn(fieldImage(slide, slide.fields[1]));
  const { table, folder } = analyse(objects);
  expect(
    new Set(
      table('cells')
        .concat(table('nearest'))
        .map(({ Slide }) => Slide),
    ),
  ).toEqual(new Set(['Simulated (1 of 3 fields)']));
  expect(Object.values(textsIn(folder)).join()).toContain('not the whole slide');
  expect(offerAnalysis(host, objects, targetOf()).note).toContain('1 of 3 fields');
});

test('nor does a merge within an annotation, whose outline is an edge', async () => {
  const objects = await onSlideImage(makeSlide({ columns: 1 }));
  const sheet = JSON.parse(objects.sheet(1));
  const area = [...rowsWhere({ width: 160, height: 120 }, (x) => x < 80)];
  objects.sheet = () => JSON.stringify({ ...sheet, area, added: sheet.x.map((x) => Number(x < 80)) });
  objects.cells.filter(({ x }) => x >= 80).forEach((cell) => delete cell.names);
  const { table, warnings } = analyse(objects);
  const edges = objects.cells.flatMap(({ x, y }) => (x < 80 ? (Math.min(x, y, 79 - x, 119 - y) + 0.5) / 2 : []));
  expect(table('cells').map((row) => [row.Slide, Number(row['Edge distance um'])])).toEqual(
    edges.map((edge) => ['Simulated (in part)', edge]),
  );
  expect(warnings.join()).toContain('counts as not imaged');
});

test('a masked project gives away no name, and its TMA cores stay apart', async () => {
  const slide = makeSlide({ slide: 'Secret_Core[1,1,A]' });
  renameFiles(slide.informData, (name) => (name.includes(slide.names[2]) ? name.replace(',A]', ',B]') : name));
  const objects = await onSlideImage(slide);
  const [masked, plain] = [true, false].map((masked) => analyse(objects, {}, targetOf({ masked, name: 'c0ffee' })));
  const page = fs.readFileSync(masked.chartsPage, 'utf8');
  expect(JSON.stringify([masked.outcome, textsIn(masked.folder), page])).not.toMatch(/Secret|14\d{3},52\d{3}/);
  const means = ({ table }) => table('nearest').map(({ Level, Mean }) => Level + Mean);
  expect(means(masked)).toEqual(means(plain));
  expect(means(plain).join()).toContain('TMA core');
});

test('what is refused or cancelled leaves the earlier files', async () => {
  const [objects, target] = [await onSlideImage(makeSlide()), targetOf({ name: '../a:b?.tif' })];
  const { folder } = analyse(objects, {}, target);
  expect(path.relative(target.project, folder)).toMatch(/^Analysis.\w+-\w{8}$/);
  expect(folderOf(host, { ...target, key: '2' })).not.toBe(folder);
  const before = [filesUnder(folder), textsIn(folder)];
  for (const percent of [0, 40, 80])
    expect(analyse(objects, { radii: [5] }, target, (done) => done < percent)).toBeUndefined();
  expect(() => analyse(objects, { perField: true }, target)).toThrow('holds each cell only once');
  expect(() => analyse(objects, { populations: ['CD9+'] }, target)).toThrow('no marker "CD9"');
  expect(() => analyse(objects, {}, { ...target, project: undefined })).toThrow('output()');
  expect([filesUnder(folder), textsIn(folder)]).toEqual(before);
});

describe('the form', () => {
  let objects, offer, form;
  beforeAll(async () => {
    objects = await onSlideImage(makeSlide());
    ({ offer, form } = offerAnalysis(host, objects, targetOf()));
  });

  test('gives the defaults with nothing typed', () => {
    expect(textsIn(analyse(objects, readForm(host, offer, form)).folder)).toEqual(textsIn(analyse(objects).folder));
  });

  test("saves and loads every choice, and starts from the image's last analysis", () => {
    const numbers = ['', '20', '0.9', '0.1', '1, 2.5, 4', '1, 3'];
    const expression = offer.figures.map(({ title }, i) => ({ ...MEASURED, figure: title, numbers: numbers[i] }));
    const filled = { ...form, populations: ['Tumor+', 'CD8+/PD1-'], radii: '12.5, 40', width: '10', expression };
    const [file, target] = [path.join(scratch(), 'plan.json'), targetOf()];
    saveForm(host, offer, filled, file);
    expect(loadForm(host, offer, file)).toEqual(filled);
    analyse(objects, { plan: file }, target);
    expect(offerAnalysis(host, objects, target).form).toEqual(filled);
  });

  test.each([
    [' 10  25, ', [10, 25]],
    ['12,5; 30', [12.5, 30]],
    ['', []],
  ])('reads the radii %j', (radii, expected) => {
    expect(readForm(host, offer, { ...form, radii, width: '12,5' })).toMatchObject({ radii: expected, width: 12.5 });
  });

  test.each([
    [{ radii: '12,5' }, '"12,5" is not clear'],
    [{ radii: '10 µm' }, 'is not clear'],
    [{ reach: '1,000' }, 'How far the bands reach'],
    [{ width: ' ' }, 'the box is empty'],
    [{ tissues: [] }, 'none is ticked'],
    [{ populations: [] }, 'none is ticked'],
    [{ expression: [{ ...MEASURED, figure: 'H-score', numbers: '1, 2' }] }, 'Type 3 numbers'],
  ])('refuses %j', (change, said) => {
    expect(() => readForm(host, offer, { ...form, ...change })).toThrow(said);
  });
});

test("a workflow step holds the plan file's choices, with those given beside it", () => {
  const plan = path.join(scratch(), 'plan.json');
  const bands = { inside: ["It's"], width: 10 };
  fs.writeFileSync(plan, JSON.stringify({ populations: ['CD8+'], radii: [5], bands, expression: EXPRESSION }));
  expect(analysisStep(requestOf(host, { plan, radii: [], reach: 50 }), 'C:\\out').split('\n    .')).toEqual([
    'qupath.ext.multipass.spatial.Spatial.builder()',
    "populations('CD8+')",
    'radii()',
    'bands(true)',
    "inside('It\\'s')",
    'bandWidth(10)',
    'bandReach(50)',
    "output('C:\\\\out')",
    "meanAbove('Total Cells', 'PDL1: Membrane: Mean', 0.5)",
    "hScore('Total Cells', 'PDL1: Membrane: Mean', 0.5, 1, 2)",
    'build()',
    'analyze(getCurrentImageData())',
  ]);
});
