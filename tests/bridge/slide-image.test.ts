import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { Ownership } from '../../ts-scripts/count/overlap';
import { nodeHost as host } from '../../ts-scripts/hosts/node/files/node-host';
import { mosaicOf, STEP } from '../../ts-scripts/hosts/qupath/dialog/mosaic';
import {
  markUnfinished,
  planProject,
  previewImages,
  readUnfinished,
  suggestFolder,
} from '../../ts-scripts/hosts/qupath/dialog/new-project';
import { paintField } from '../../ts-scripts/hosts/qupath/dialog/slide-picture';

import { totalSlides } from '../../ts-scripts/hosts/qupath/summaries/slide-totals';
import { exportSummary } from '../../ts-scripts/hosts/qupath/summaries/summaries';
import { mergeSlide } from '../../ts-scripts/run/slide';
import { hasSharedData, scratch, SHARED_DATA } from '../support/samples';
import { covers, filesUnder, makeSlide, readTable, renameFiles, rowOf } from '../support/slides';
import { mergedImages } from './image';
import { addSlide, objectsOn, WRITABLE } from './slide-objects';
import { planOn } from './support';

const codes = (notes) => notes.flatMap((note) => note.codes);

function summaryOf(objects) {
  const file = path.join(scratch(), 'summary.tsv');
  exportSummary(host, { path: file, masked: false, totals: true, images: [{ name: '', metadata: [] }] }, () => objects);
  return readTable(file);
}

async function expectCommandLinesFigures(source, image, request = {}) {
  const out = scratch();
  await mergeSlide(host, { informData: source, out, ...request });
  const figures = (rows) =>
    rows
      .filter(({ Level }) => Level.startsWith('Slide'))
      .map((row) =>
        Object.entries(row).filter(([name]) => /^Tissue$|^Counted|^(All cells|Phenotype|Positive)/.test(name)),
      );
  const expected = figures(readTable(path.join(out, 'summary.tsv')));
  expect(expected.length).toBeGreaterThan(0);
  expect(figures(summaryOf(await objectsOn(image, request)))).toEqual(expected);
}

function removeFiles(folder, pattern) {
  for (const name of filesUnder(folder).filter((each) => pattern.test(each))) fs.rmSync(path.join(folder, name));
}

describe('the parts of a stitched image', () => {
  /** Draws them as QuPath does, and lists the pixels that show another field than their owner. */
  function strays(places) {
    const [width, height] = [
      Math.max(...places.map((p) => p.left + p.width)),
      Math.max(...places.map((p) => p.top + p.height)),
    ];
    const shown = new Int32Array(width * height).fill(-1);
    for (const { field, left, top, ...size } of mosaicOf(places)) {
      expect([left, top]).toEqual([places[field].left, places[field].top]);
      expect(covers(places[field], left + size.width - 1, top + size.height - 1)).toBe(true);
      for (let y = top; y < top + size.height; y++) shown.fill(field, y * width + left, y * width + left + size.width);
    }
    const ownership = new Ownership(places);
    const owners = new Int32Array(width * height).fill(-1);
    places.forEach(({ left, top }, field) => {
      const rows = ownership.ownedRows(field);
      for (let i = 0, start; i < rows.length; i += 3)
        owners.fill(field, (start = (top + rows[i]) * width + left) + rows[i + 1], start + rows[i + 2]);
    });
    const found = [];
    shown.forEach(
      (field, at) => field !== owners[at] && found.push({ x: at % width, y: Math.floor(at / width), field }),
    );
    return { found, ownerAt: (x, y) => (x >= 0 && x < width ? owners[y * width + x] : -1) };
  }

  test.each([
    [100, 80],
    [81, 63],
    [110, 90],
  ])('a grid with steps of %d and %d is exact, with one part a field', (across, down) => {
    const places = Array.from({ length: 12 }, (_, i) => ({
      left: (i % 4) * across,
      top: (i >> 2) * down,
      width: 100,
      height: 80,
    }));
    expect([strays(places).found, mosaicOf(places).length]).toEqual([[], 12]);
  });

  test('any layout is exact but for a stair along a slanting seam', () => {
    const size = (least, most) => fc.integer({ min: least, max: most });
    const place = fc.record({ left: size(0, 300), top: size(0, 300), width: size(150, 200), height: size(120, 150) });
    fc.assert(
      fc.property(fc.array(place, { minLength: 1, maxLength: 7 }), (places) => {
        const { found, ownerAt } = strays(places);
        const isFar = ({ x, y, field }) => {
          for (let down = -STEP; down <= STEP; down++)
            for (let right = -STEP; right <= STEP; right++) if (ownerAt(x + right, y + down) === field) return false;
          return true;
        };
        expect(found.filter((pixel, i) => pixel.field < 0 || (i % 11 === 0 && isFar(pixel)))).toEqual([]);
      }),
      { numRuns: 60, seed: 1 },
    );
  });
});

describe('one image a slide', () => {
  test("has each field at its true place, and the command line's figures", async () => {
    const slide = makeSlide({ rows: 2 });
    const { picture, notes, image } = addSlide(slide.folder);
    const boxes = (fields) => fields.map(({ left, top, width, height }) => [left, top, width, height]).sort();
    expect(boxes(picture.fields.map(({ place }) => place))).toEqual(boxes(slide.fields));
    expect([notes, picture.isStitched, picture.pixelSize]).toEqual([[], true, 0.5]);
    await expectCommandLinesFigures(slide.informData, image);
  });

  test('gives its overview each pixel once, from its owner', async () => {
    const { picture } = addSlide(makeSlide({ rows: 2 }).folder);
    let pixels = 0;
    for (const field of picture.fields.keys()) {
      await paintField(host, picture, field, (channel, floats, rows) => {
        expect(floats.length).toBe(4 * 160 * 120);
        for (let i = 0; i < rows.length; i += 3) pixels += rows[i + 2] - rows[i + 1];
      });
    }
    expect(pixels).toBe(picture.channels * picture.width * picture.height);
  });

  test.each([
    ['the maps', /_component_data/, 2, "inForm's maps"],
    ['a canvas', /\.tif$/, 1, 'plain canvas'],
  ])('is shown on %s for want of better, with the same figures', async (_, gone, channels, said) => {
    const slide = makeSlide();
    removeFiles(slide.folder, gone);
    const request = channels === 1 ? { asCalled: true } : {};
    const source = channels === 1 ? `${slide.informData}/Phenotyped/CD8` : slide.informData;
    const { picture, notes, image } = addSlide(source, { chosen: request });
    expect([picture.isStitched, picture.channels]).toEqual([false, channels]);
    expect(notes.at(-1).text).toContain(said);
    await expectCommandLinesFigures(source, image, request);
  });

  test('a part of a field of unknown size has its cells, and no area', async () => {
    const slide = makeSlide({ columns: 1 });
    removeFiles(slide.folder, /\.tif$/);
    const { image } = addSlide(`${slide.informData}/Phenotyped/CD8`);
    const objects = await objectsOn(image, {}, [{ left: 0, top: 0, width: 80, height: 500 }]);
    const count = JSON.parse(objects.sheet(1)).x.filter((x) => x < 80).length;
    expect(count).toBeGreaterThan(0);
    expect(rowOf(summaryOf(objects), { Level: 'Annotation' })).toMatchObject({
      'All cells: Count': `${count}`,
      'Counted area mm^2': '',
    });
  });

  test('a field whose TIFF is lost is counted all the same', async () => {
    const slide = makeSlide();
    fs.truncateSync(`${slide.informData}/Component_Tiffs/${slide.fields[1].name}_component_data.tif`, 100);
    const { picture, notes, image } = addSlide(slide.folder);
    expect([picture.fields.length, codes(notes)]).toEqual([2, ['picture-missing']]);
    await expectCommandLinesFigures(slide.informData, image);
  });

  test('a field with damaged pixels is left black, but an export that vanishes stops the picture', async () => {
    const slide = makeSlide();
    const { picture } = addSlide(slide.folder);
    const file = picture.fields[0].files.component;
    fs.writeFileSync(file, fs.readFileSync(file).fill(255, 8, 2000));
    expect(codes(await paintField(host, picture, 0, () => {}))).toEqual(['tiff-damaged']);
    fs.renameSync(slide.informData, `${slide.informData} gone`);
    await expect(paintField(host, picture, 1, () => {})).rejects.toThrow('can no longer be reached');
  });

  test('is made anew once the export has gained its component TIFFs', () => {
    const slide = makeSlide();
    renameFiles(slide.informData, (file) => (file.includes('component') ? `.${file}` : file));
    const { image, folder } = addSlide(slide.folder);
    renameFiles(slide.informData, (file) => file.replace(/^\./, ''));
    expect(addSlide(slide.folder, { folder, images: [image.files] }).picture.isStitched).toBe(true);
  });

  // Windows allows no such name
  (process.platform === 'win32' ? test.skip : test)(
    "users' names stay text in the picture's description and its file's name",
    async () => {
      const slide = makeSlide({ columns: 1, slide: "é <b> & 'c' $1" });
      const { picture, image } = addSlide(slide.folder);
      expect(path.basename(picture.file)).toBe("é _b_ & 'c' $1.multipass.ome.tif");
      expect((await planOn(image)).fields[0].files.slide).toBe("é <b> & 'c' $1");
    },
  );

  test('finds its export after a move, and takes no other for it', async () => {
    const [slide, other] = [makeSlide(), makeSlide({ slide: 'S2' })];
    const { image } = addSlide(slide.folder, { folder: `${host.resolve(slide.folder)}/project` });
    const moved = `${host.resolve(scratch())}/moved`;
    fs.renameSync(slide.folder, moved);
    const alone = { ...image, files: [`${moved}/project/Multipass slides/${path.basename(image.files[0])}`] };
    expect((await planOn(alone)).settings.informData).toBe(`${moved}/inform_data`);
    expect(await planOn(alone, { informData: other.folder })).toEqual({
      skipped: expect.stringContaining('is not in'),
    });
    fs.renameSync(`${moved}/inform_data`, `${moved}/renamed`);
    expect((await planOn(alone)).skipped).toContain('Choose where it is now');
    expect((await planOn(alone, { informData: `${moved}/renamed` })).fields).toHaveLength(3);
  });

  test('says which fields the export has gained, and refuses one that has changed its place', async () => {
    const slide = makeSlide();
    const { name } = slide.fields[2];
    renameFiles(slide.informData, (file) => (file.startsWith(name) ? `.${file}` : file));
    const { image, folder } = addSlide(slide.folder);
    expect(addSlide(slide.folder, { folder, images: [['/other.tif'], image.files] }).existing).toBe(1);
    renameFiles(slide.informData, (file) => file.replace(/^\./, ''));
    const plan = await planOn(image);
    expect([plan.fields.length, plan.warnings.map(({ code }) => code)]).toEqual([2, ['fields-off-image']]);
    expect(addSlide(slide.folder, { folder, images: [image.files] }).picture.file).toMatch(/ \(2\)\.multipass/);
    await expect(planOn(image, { pixelSize: 0.6 })).rejects.toThrow('is not as it was when this image was made');
  });

  test('is warned against where its cells would not fit', () => {
    const { folder } = makeSlide();
    const said = (perField, free) => codes(previewImages(host, folder, {}, perField, () => free));
    expect([said(false, 1e9), said(false, 1e4), said(true, 1e4)]).toEqual([[], ['memory-short'], []]);
  });

  test('an unfinished project is offered again, for its own slides alone', () => {
    const [folder, other] = [makeSlide(), makeSlide()].map((slide) => host.resolve(slide.folder));
    const suggested = () => suggestFolder(host, folder, `${folder}/inform_data`, WRITABLE);
    const choice = { folder: suggested(), isOpen: false, perField: false };
    const plan = (source) => planProject(host, source, choice, {}, () => null, WRITABLE);
    markUnfinished(host, choice, folder);
    fs.writeFileSync(`${choice.folder}/project.qpproj`, '');
    expect([suggested(), plan(folder).existing]).toEqual([choice.folder, `${choice.folder}/project.qpproj`]);
    expect(() => plan(other)).toThrow('needs an empty folder');
    markUnfinished(host, { ...choice, perField: true }, folder);
    expect(readUnfinished(host, choice.folder)).toEqual({ source: folder, perField: true });
    markUnfinished(host, choice);
    expect(suggested()).toBe(`${choice.folder} 2`);
  });

  (hasSharedData ? test : test.skip).each([
    ['as-exported/fihc4-fields', 619],
    ['as-exported/fihc4-merged', 619],
    ['as-exported/fihc4-consolidated', 619],
    ['as-exported/mel2-scored', 4613],
    ['as-exported/aloa-001', 400],
    ['inform-other/SPIAT/tiny_inform.txt', 9],
  ])('the real export %s can be looked at, with its %d cells', async (name, cells) => {
    const source = path.join(SHARED_DATA, name);
    const { image, slides } = addSlide(source);
    const objects = await objectsOn(image);
    expect([slides.length, totalSlides(host, [''], false, () => objects)[0].cells]).toEqual([1, cells]);
    for (const { number, place } of objects.record.fields) {
      const { x, y } = JSON.parse(objects.sheet(number));
      expect(x.every((_, i) => covers({ ...image, left: 0, top: 0 }, place.left + x[i], place.top + y[i]))).toBe(true);
    }
    await expectCommandLinesFigures(source, image);
  });
});

test("a slide's totals count each cell once, say what is missing, and keep a masked name", async () => {
  const slide = makeSlide();
  const images = await mergedImages(slide);
  const totals = (count, masked = false) =>
    totalSlides(host, ['a', 'b', 'c'].slice(0, count), masked, (i) => images[i].objects());
  const [all] = totals(3);
  expect(all).toMatchObject({ name: 'Simulated', cells: slide.cells.length, isWhole: true, note: '' });
  for (const { name, cells } of all.phenotypes)
    expect([name, cells]).toEqual([name, slide.cells.filter(({ phenotype }) => phenotype === name).length]);
  const [part] = totals(1, true);
  expect([part.isWhole, ...part.figures.slice(0, 2).map(({ text }) => text)]).toEqual([false, 'a', '1 of 3']);
});
