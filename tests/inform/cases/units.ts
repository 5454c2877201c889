import { IMMUNE, ORIGIN, PIXEL_SIZE } from '../sample';

const microns = (options?) => (table) => table.toMicrons(options);
const request = { pixelSize: PIXEL_SIZE };
/** A centre in a name is rounded, so the true corner may be this far from the one that the name gives. */
const OFF = { x: ORIGIN.x + 0.45, y: ORIGIN.y - 0.4 };

const withoutTags = (passes, options?) => (sample) => {
  sample.edit(passes ?? sample.passes, microns(options));
  sample.remove(sample.component);
};
const withMapTags = (scale) => async (sample) => {
  withoutTags(undefined, { origin: OFF })(sample);
  const tags = { pixelSize: PIXEL_SIZE, position: { x: OFF.x * scale, y: OFF.y * scale } };
  await sample.editMaps('Tumor', (pages) => pages.map((page) => ({ ...page, ...tags })));
};
const callsOf = (rows) => rows.filter(({ Phenotype }) => Phenotype === 'CD8');

export const UNIT_CASES = [
  { name: 'microns from the slide origin', make: (s) => s.editAll(microns()) },
  { name: 'microns from the field origin', make: (s) => s.editAll(microns({ origin: { x: 0, y: 0 } })) },
  {
    name: "phenoptr's microns of 0.5 a pixel",
    make: (s) => s.editAll(microns({ origin: { x: 0, y: 0 }, size: 0.5, places: 2 })),
  },
  { name: 'units that differ between passes', make: (s) => s.edit(['CD8', 'PD1'], microns()) },
  {
    name: 'microns with decimal commas',
    make: (s) => s.editAll((t) => (t.toMicrons(), t.mapFields((text) => text.replace('.', ',')))),
  },
  {
    name: 'microns that no header shows',
    make: (s) => s.edit('PD1', (t) => (t.toMicrons(), t.drop(/microns|square/))),
  },
  { name: "microns placed by a map's tags", make: withMapTags(1) },
  { name: 'tags in microns that declare centimetres', make: withMapTags(10_000) },
  { name: "microns placed by the field's name", make: withoutTags(), request, warns: ['origin-from-name'] },
  {
    name: 'a component TIFF with no stage position',
    make: (s) => (s.editAll(microns()), s.editComponent((page) => ({ ...page, position: { x: 0, y: 0 } }))),
    warns: ['origin-from-name'],
  },
  {
    name: 'microns placed by a name that is a pixel off',
    make: withoutTags(undefined, { origin: OFF }),
    request,
    warns: ['origin-from-name'],
    check: (rows, clean) =>
      expect(callsOf(rows).map((row) => [row.CellXPos - 1, row.CellYPos - -1])).toEqual(
        callsOf(clean).map((row) => [Number(row.CellXPos), Number(row.CellYPos)]),
      ),
  },
  {
    name: 'the same, beside one pass in pixels',
    make: withoutTags(['CD8', 'FoxP3', 'CD163', 'PD1', 'Tumor'], { origin: OFF }),
    request,
  },
  {
    name: 'the same, beside a pass in pixels whose IDs run on',
    make: (s) => {
      withoutTags(['CD8', 'FoxP3', 'CD163', 'PD1', 'Tumor'], { origin: OFF })(s);
      s.edit('PDL1', (t) => t.set('Cell ID', (id) => Number(id) + 5000));
    },
    request,
  },
  { name: 'a rounded pixel size beside the true one', make: (s) => s.editAll(microns()), request: { pixelSize: 0.5 } },
  {
    name: "a pixel size that is not the file's",
    make: () => {},
    request: { pixelSize: 0.45 },
    warns: ['pixel-size-differs'],
  },
  {
    name: 'a rounded pixel size alone',
    make: withoutTags(),
    request: { pixelSize: 0.5 },
    warns: ['origin-from-name', 'pixel-size-unfit'],
    check: (rows, clean) => expect(callsOf(rows).length).toBe(callsOf(clean).length),
  },
  { name: 'pixels with no component TIFF', make: (s) => s.remove(s.component) },
  {
    name: 'microns with no pixel size',
    make: withoutTags(IMMUNE),
    refused: 'pixel-size-missing',
    says: '--pixel-size',
  },
  {
    name: "microns of another field's place",
    make: (s) => s.editAll(microns({ origin: { x: ORIGIN.x + 900, y: ORIGIN.y } })),
    refused: 'position-outside',
    says: 'line 2',
  },
  {
    name: 'one position in microns outside the field',
    make: (s) => s.edit('CD8', (t) => (t.toMicrons(), t.set('Cell X Position', '15000.0', 9))),
    refused: 'position-outside',
    says: 'line 11',
  },
  ...[320, -1].map((x) => ({
    name: `a position of ${x} px`,
    make: (s) => s.edit('CD8', (t) => t.set('Cell X Position', x, 9)),
    refused: 'position-outside',
    says: /line 11.*320 × 240/,
  })),
  {
    name: 'a missing position',
    make: (s) => s.edit('CD8', (t) => t.set('Cell Y Position', '#N/A', 9)),
    refused: 'position-missing',
    says: 'line 11',
  },
  {
    name: 'microns under headers that say pixels',
    make: (s) => s.edit('CD8', (t) => t.set(/Position/, (value) => value / 2)),
    refused: 'position-not-whole',
    says: 'line 2',
  },
  {
    name: 'a pass that counts pixels from 1',
    make: (s) => s.edit('PD1', (t) => t.set('Cell Y Position', (y) => Math.min(239, Number(y) + 1))),
    warns: ['cells-shifted'],
  },
];
