import fc from 'fast-check';
import { LEFT, TOP } from '../../ts-scripts/base/primitives';
import { testTwins } from './twins';

const ints = (...values) => new Int32Array(values);
const sample = (arbitrary) => fc.sample(arbitrary, { seed: 1, numRuns: 150 });

/** Rows of digits, between spaces. */
const mask = (rows) => Uint8Array.from(rows.replaceAll(' ', ''), Number);
const image = (rows) => ({ width: rows.split(' ')[0].length, height: rows.split(' ').length, labels: mask(rows) });
const polygon = (...points) => ({ starts: ints(0, points.length / 2), points: ints(...points) });

const CHECKED = [
  [
    'measureLabels gives boxes and areas, by label',
    ['measureLabels', image('022 100 102'), 2],
    { labels: new Uint32Array([1, 2]), boxes: ints(0, 1, 1, 3, 1, 0, 3, 3), areas: ints(2, 3) },
  ],
  ['measureLabels gives up past its limit', ['measureLabels', image('123'), 2], undefined],
  [
    'measureLabels sorts labels as unsigned',
    ['measureLabels', { width: 2, height: 1, labels: new Uint32Array([2 ** 32 - 1, 5]) }, Infinity],
    { labels: new Uint32Array([5, 2 ** 32 - 1]), boxes: ints(1, 0, 2, 1, 0, 0, 1, 1), areas: ints(1, 1) },
  ],
  [
    'cutMasks joins the images, and leaves label 0 blank',
    ['cutMasks', [image('010 000'), image('000 021')], new Uint32Array([1, 0]), ints(1, 0, 3, 2, 0, 0, 1, 1)],
    mask('10 01 0'),
  ],
  [
    'fillMasks fills a ring that is only 8-connected',
    ['fillMasks', mask('010 101 010'), ints(0, 0, 3, 3), new Uint8Array([0])],
    { masks: mask('010 111 010'), areas: ints(5) },
  ],
  [
    'fillMasks fills against closed sides only',
    ['fillMasks', mask('01 11 01 11'), ints(0, 0, 2, 2, 0, 0, 2, 2), new Uint8Array([LEFT | TOP, LEFT])],
    { masks: mask('11 11 01 11'), areas: ints(4, 3) },
  ],
  [
    'traceMasks goes clockwise round the corners',
    ['traceMasks', mask('10 11'), ints(10, 20, 12, 22), ints(0)],
    polygon(10, 20, 11, 20, 11, 21, 12, 21, 12, 22, 10, 22),
  ],
  [
    'traceMasks takes the largest part',
    ['traceMasks', mask('1011'), ints(0, 0, 4, 1), ints(0)],
    polygon(2, 0, 4, 0, 4, 1, 2, 1),
  ],
  [
    'traceMasks takes the first of equals',
    ['traceMasks', mask('01 10'), ints(0, 0, 2, 2), ints(0)],
    polygon(1, 0, 2, 0, 2, 1, 1, 1),
  ],
  [
    'traceMasks ignores holes',
    ['traceMasks', mask('111 101 111'), ints(0, 0, 3, 3), ints(0)],
    polygon(0, 0, 3, 0, 3, 3, 0, 3),
  ],
  ['traceMasks gives a blank mask no vertex', ['traceMasks', mask('00'), ints(0, 0, 2, 1), ints(0)], polygon()],
  [
    'traceMasks follows the choice, in which -1 is no mask',
    ['traceMasks', mask('1 1'), ints(0, 0, 1, 1, 5, 5, 6, 6), ints(1, -1, 0)],
    { starts: ints(0, 4, 4, 8), points: ints(5, 5, 6, 5, 6, 6, 5, 6, 0, 0, 1, 0, 1, 1, 0, 1) },
  ],
  ['pickBoxes gives -1 a box of zeros', ['pickBoxes', ints(1, 2, 3, 4), ints(-1, 0)], ints(0, 0, 0, 0, 1, 2, 3, 4)],
  [
    'maskOffsets goes past 32 bits',
    ['maskOffsets', ints(1, 1, 3, 4, 0, 0, 2 ** 20, 2 ** 20)],
    Float64Array.of(0, 6, 6 + 2 ** 40),
  ],
  [
    'encodeRuns ends a run with its row, and keeps apart the values that it lowers',
    ['encodeRuns', image('011 178'), 2],
    { lengths: ints(1, 2, 1, 1, 1), values: ints(0, 1, 1, 2, 2) },
  ],
  [
    'splitRows cuts an area where the runs end',
    ['splitRows', ints(0, 0, 2, 1, 1, 3), { lengths: ints(1, 2, 2, 1), values: ints(0, 1, 1, 0) }, 3, 3],
    [ints(0, 0, 1, 1, 2, 3), ints(0, 1, 2, 1, 1, 2), ints()],
  ],
  [
    'countPixels measures those pieces',
    ['countPixels', ints(0, 0, 3, 1, 1, 3), { lengths: ints(1, 2, 2, 1), values: ints(0, 1, 1, 0) }, 3, 3],
    ints(2, 3, 0),
  ],
];

const LABELS = [0, 0, 1, 200, 40_000, 70_000, 2 ** 32 - 2];
const filled = (item, length) => fc.array(item, { minLength: length, maxLength: length });
const side = fc.integer({ min: 1, max: 9 });

const layers = sample(
  fc.tuple(side, side, fc.constantFrom(Uint8Array, Uint16Array, Uint32Array)).chain(([width, height, Type]) =>
    filled(
      filled(fc.constantFrom(...LABELS), width * height).map((values) => ({ width, height, labels: new Type(values) })),
      2,
    ),
  ),
);

const shape = fc.tuple(fc.nat(9), fc.nat(9), fc.nat(15)).chain(([width, height, closed]) =>
  filled(fc.constantFrom(0, 0, 1, 1, 1), width * height).map((pixels) => ({
    pixels,
    box: [3, 5, 3 + width, 5 + height],
    closed,
  })),
);
const shapes = sample(fc.array(shape, { maxLength: 5 })).map((list) => [
  new Uint8Array(list.flatMap(({ pixels }) => pixels)),
  new Int32Array(list.flatMap(({ box }) => box)),
  new Uint8Array(list.map(({ closed }) => closed)),
]);

// tall enough, and with enough masks, for Java to share out the work
const TALL = {
  width: 11,
  height: 700,
  labels: Uint16Array.from({ length: 7700 }, (_, i) => (((i * i) % 997) >> 2) * (i % 3)),
};
const MANY = [Uint8Array, Int32Array, Uint8Array].map((Type, i) =>
  Type.from([...shapes, ...shapes].flatMap((each) => [...each[i]])),
);

testTwins(CHECKED, {
  'large work': [
    ['measureLabels', TALL, Infinity],
    ['measureLabels', TALL, 300],
    [
      'cutMasks',
      [TALL],
      Uint32Array.from({ length: 600 }, (_, i) => TALL.labels[11 * i + 1]),
      Int32Array.from({ length: 2400 }, (_, i) => [0, i >> 2, 5, (i >> 2) + 3][i % 4]),
    ],
    ['fillMasks', ...MANY],
    ['traceMasks', MANY[0], MANY[1], ints(...MANY[2].keys())],
  ],
  measureLabels: layers.map(([first], i) => ['measureLabels', first, i % 8]),
  encodeRuns: layers.map(([first]) => ['encodeRuns', first, 50_000]),
  cutMasks: layers.map((pair) => {
    const { width, height } = pair[0];
    const boxes = LABELS.flatMap((_, i) => [i % width, (2 * i) % height, width, height - (i % 2)]);
    return ['cutMasks', pair, new Uint32Array(LABELS), ints(...boxes)];
  }),
  fillMasks: shapes.map((each) => ['fillMasks', ...each]),
  traceMasks: shapes.map(([masks, boxes, closed]) => [
    'traceMasks',
    masks,
    boxes,
    ints(...closed.keys(), -1).reverse(),
  ]),
});
