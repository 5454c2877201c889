import fc from 'fast-check';
import { testTwins } from './twins';

const ints = (...values) => new Int32Array(values);
const floats = (...values) => new Float64Array(values);
const sample = (arbitrary) => fc.sample(arbitrary, { seed: 1, numRuns: 100 });

const CHECKED = [
  ['repeat', ['repeat', -1, 3], ints(-1, -1, -1)],
  ['sequence counts from 0', ['sequence', 3], ints(0, 1, 2)],
  ['sequence takes a step', ['sequence', 3, 4], ints(0, 4, 8)],
  ['between finds nothing in an empty range', ['between', ints(1, 2, 3), 3, 1], ints()],
  ['search finds nothing in nothing', ['search', Uint32Array.of(), Uint32Array.of(0, 5)], ints(-1, -1)],
  ['pick gives -1 for the index -1', ['pick', ints(5, 6, 7), ints(2, -1, 0, 2)], ints(7, -1, 5, 7)],
  [
    'place changes a copy, and the later change wins',
    ['place', ints(5, 6, 7), ints(0, 2, 0), ints(1, 2, 3)],
    ints(3, 6, 2),
  ],
  ['between includes both ends', ['between', ints(1, 2, 3, 4, 2), 2, 3], ints(1, 2, 4)],
  ['between takes an open end', ['between', ints(-1, 0, 2 ** 31 - 1), 0, Infinity], ints(1, 2)],
  ['add wraps round', ['add', ints(10, -(2 ** 31)), ints(3, 1), -2], ints(4, 2 ** 31 - 2)],
  ['accumulate starts at 0', ['accumulate', ints(3, 1, 4)], ints(0, 3, 4)],
  ['countCodes counts absent codes too', ['countCodes', ints(2, 0, 2), 4], ints(1, 0, 2, 0)],
  [
    'groupPairs numbers pairs as they appear',
    ['groupPairs', ints(1, 2, 1, 0, -1), ints(2, 1, 2, -1, -1)],
    { codes: ints(0, 1, 0, 2, 3), firsts: ints(0, 1, 3, 4) },
  ],
  [
    'search compares as unsigned, and takes the last of equals',
    ['search', Uint32Array.of(3, 3, 8, 2 ** 32 - 2), Uint32Array.of(2, 3, 7, 2 ** 31, 2 ** 32 - 1)],
    ints(-1, 1, 1, 2, 3),
  ],
  ['measureNumbers', ['measureNumbers', floats(-2, 0, 7)], { least: -2, most: 7, whole: true, rising: true }],
  [
    'measureNumbers sees a fraction and a repeat',
    ['measureNumbers', floats(1.5, 2, 2)],
    { least: 1.5, most: 2, whole: false, rising: false },
  ],
  [
    'measureNumbers takes NaN for no whole number',
    ['measureNumbers', floats(1, NaN)],
    { least: 1, most: 1, whole: false, rising: false },
  ],
  [
    'measureNumbers takes Infinity for none either',
    ['measureNumbers', floats(1, Infinity)],
    { least: 1, most: Infinity, whole: false, rising: true },
  ],
  [
    'measureNumbers of nothing',
    ['measureNumbers', floats()],
    { least: Infinity, most: -Infinity, whole: true, rising: true },
  ],
  ['findMissing', ['findMissing', floats(NaN, 0, Infinity, NaN)], ints(0, 3)],
  [
    'roundNumbers rounds halves up, and gives no -0',
    ['roundNumbers', floats(11.25, 8.75, 9.9, NaN, 1e300), 10, 0.5],
    floats(3, -2, 0, NaN, 2e300),
  ],
  ['scaleNumbers', ['scaleNumbers', floats(3, NaN), 0.25], floats(0.75, NaN)],
  ['toIntegers keeps the low bits', ['toIntegers', floats(-0, -5, 2 ** 32 - 1)], ints(0, -5, -1)],
];

const pairs = sample(fc.array(fc.tuple(fc.nat(30), fc.integer({ min: -9, max: 9 })), { maxLength: 400, size: 'max' }));
const doubles = sample(
  fc.array(
    fc.oneof(
      fc.double(),
      fc.integer().map((value) => value / 4),
    ),
  ),
);

testTwins(
  [
    ...CHECKED,
    ...pairs.slice(0, 20).map((list, i) => {
      const distinct = [...new Set(list.map(String))];
      const codes = Int32Array.from(list, (pair) => distinct.indexOf(String(pair)));
      const columns = [0, 1].map((side) => Int32Array.from(list, (pair) => pair[side]));
      return [
        `groupPairs agrees with a set, case ${i}`,
        ['groupPairs', ...columns],
        { codes, firsts: Int32Array.from(distinct.keys(), (code) => codes.indexOf(code)) },
      ];
    }),
  ],
  {
    search: pairs.map((list) => [
      'search',
      Uint32Array.from(list.slice(0, 25), ([a]) => a).sort(),
      Uint32Array.from(list, ([a], i) => (i % 40 < 30 ? i % 40 : a)),
    ]),
    measureNumbers: doubles.map((values) => ['measureNumbers', floats(...values)]),
    roundNumbers: doubles.map((values, i) => ['roundNumbers', floats(...values), i % 3, [0.5, 0.4976][i % 2]]),
  },
);
