import { deflateRawSync } from 'node:zlib';
import fc from 'fast-check';
import { nodeHost } from '../../ts-scripts/hosts/node/files/node-host';
import { primitives } from '../../ts-scripts/hosts/node/primitives';
import { runOnGraal } from '../support/graal';
import { indexLongText } from './long-text';
import { ENTRY, testTwins } from './twins';

const TAB = 9;
const ints = (...values) => new Int32Array(values);
const octets = (...values) => new Uint8Array(values);
const bytes = (text) => new TextEncoder().encode(text);
const sample = (arbitrary, numRuns = 150) => fc.sample(arbitrary, { seed: 1, numRuns });

/** Bytes and spans of the texts. */
function fields(texts) {
  let end = 0;
  const spans = texts.flatMap((text) => [end, (end += bytes(text).length)]);
  return [bytes(texts.join('')), ints(...spans)];
}

function texts(list) {
  const [joined, spans] = fields(list);
  return { bytes: joined, spans };
}

/** The arguments that stand for every line of a text. */
function table(text) {
  const { spans, fieldCounts } = primitives.indexLines(bytes(text), TAB, Infinity);
  return [bytes(text), TAB, spans, ints(...fieldCounts.keys())];
}

/** The arguments for a table of one column. */
const column = (list) => [...table(`${list.join('\n')}\n`), ints(0)];

const findings = (firstPoint, firstComma, ...odd) => ({ odd: ints(...odd), firstPoint, firstComma });
const ODD = ['#N/A', '.', '-', '1e', '1.2.3', '1 2', 'NaN', 'Infinity', '0x10', '1d', '1f', 'e5', '1e+', '١'];

const CHECKED = [
  [
    'indexLines drops CR and LF, and keeps empty lines',
    ['indexLines', bytes('a\tb\r\n\n"c"\n'), TAB, Infinity],
    { spans: ints(0, 3, 5, 5, 6, 9), fieldCounts: ints(2, 1, 1), lastQuote: 8 },
  ],
  [
    'indexLines stops at its limit',
    ['indexLines', bytes('a\nb\nc'), TAB, 2],
    { spans: ints(0, 1, 2, 3), fieldCounts: ints(1, 1), lastQuote: -1 },
  ],
  [
    'indexLines counts thousands of separators',
    ['indexLines', bytes('\t'.repeat(3000)), TAB, 9],
    { spans: ints(0, 3000), fieldCounts: ints(3001), lastQuote: -1 },
  ],
  [
    'locateFields goes column by column, trims, and marks absent fields',
    ['locateFields', bytes('a\t b \nc'), TAB, ints(0, 5, 6, 7), ints(1, 0), ints(1, -1, 0)],
    ints(0, 0, 3, 4, -1, -1, -1, -1, 6, 7, 0, 1),
  ],
  [
    'parseNumbers reads every form',
    ['parseNumbers', ...column(['12', '-1,5', '+.25', '3.', '1E-2', '', '-0', '0.12345678901234567'])],
    { values: new Float64Array([12, -1.5, 0.25, 3, 0.01, NaN, -0, 0.12345678901234566]), ...findings(2, 1) },
  ],
  [
    'parseNumbers takes nothing else that either language would',
    ['parseNumbers', ...column([...ODD, '#N/A'])],
    { values: new Float64Array(ODD.length + 1).fill(NaN), ...findings(-1, -1, ...ODD.keys()) },
  ],
  [
    'parseNumbers reports 32 odd texts at most',
    ['parseNumbers', ...column(Array.from({ length: 40 }, (_, i) => `x${i}`))],
    { values: new Float64Array(40).fill(NaN), ...findings(-1, -1, ...Array(32).keys()) },
  ],
  [
    'copyNumbers tidies columns into rows',
    ['copyNumbers', ...table('100\t+2.0\t1.50e3\t.0\n 1,500 \t-.50\tx\t10.\n7'), ints(0, 1, -1, 2, 3)],
    {
      lines: { bytes: bytes('100,2,-1,1.50e3,0\n1.5,-0.5,-1,,10\n7,,-1,,\n'), spans: ints(0, 17, 18, 33, 34, 41) },
      hasExponent: true,
      ...findings(3, 1, 10),
    },
  ],
  [
    'copyNumbers names the first span of an odd text, though it meets a later one first',
    ['copyNumbers', ...table('1\t#N/A\n#N/A\t#N/A'), ints(0, 1)],
    { lines: { bytes: bytes('1,\n,\n'), spans: ints(0, 2, 3, 4) }, hasExponent: false, ...findings(-1, -1, 1) },
  ],
  [
    'joinColumns writes numbers and texts, and leaves NaN and -1 empty',
    [
      'joinColumns',
      bytes('head\n'),
      [
        { items: Uint32Array.of(2 ** 32 - 1, 0, 10_000), at: ints(0, 1, 2), end: '\t' },
        { items: Float64Array.of(-1, NaN, 9999), at: ints(2, 1, 0), end: ',' },
        { items: [texts(['µ', '']), texts(['a'.repeat(17)])], at: ints(2, -1, 0), end: '\r\n' },
      ],
    ],
    bytes(`head\n4294967295\t9999,${'a'.repeat(17)}\r\n0\t,\r\n10000\t-1,µ\r\n`),
  ],
  [
    'parseNumbers trims, and finds the first of each kind across thousands of rows',
    ['parseNumbers', ...table(`${' 1 \t2,5\n'.repeat(1500)}x\tx\n0.5\t \n`), ints(0, 1)],
    {
      values: Float64Array.of(...Array(1500).fill(1), NaN, 0.5, ...Array(1500).fill(2.5), NaN, NaN),
      ...findings(1501, 1502, 1500),
    },
  ],
  ['parseList keeps the low bits', ['parseList', bytes('0,17,4294967295')], ints(0, 17, -1)],
  ['parseList takes no text for no number', ['parseList', bytes('')], ints()],
  [
    'groupTexts numbers texts as they appear',
    ['groupTexts', ...fields(['CD8', '', 'cd8', 'CD8', ''])],
    { codes: ints(0, 1, 2, 0, 1), firsts: ints(0, 1, 2) },
  ],
  ['decode keeps a byte-order mark', ['decode', bytes('\ufeffµ😀'), 'utf-8'], '\ufeffµ😀'],
  ['decode refuses Latin-1 as UTF-8', ['decode', octets(0xb5, 0x6d), 'utf-8'], undefined],
  ['decode reads UTF-16LE', ['decode', octets(0xff, 0xfe, 0x41, 0), 'utf-16le'], '\ufeffA'],
  ['decode reads UTF-16BE', ['decode', octets(0xfe, 0xff, 0, 0x41), 'utf-16be'], '\ufeffA'],
  ['decode refuses half a unit', ['decode', octets(0x41, 0, 0x42), 'utf-16le'], undefined],
  ['decode reads Windows-1252', ['decode', octets(0x80, 0x81, 0x9f, 0xb5), 'windows-1252'], '€\x81Ÿµ'],
  ['encode replaces half a pair', ['encode', 'µ\ud83d😀'], octets(194, 181, 239, 191, 189, 240, 159, 152, 128)],
  ['checksum is unsigned CRC-32', ['checksum', bytes('123456789')], 0xcbf43926],
  ['inflate fills its limit', ['inflate', octets(...deflateRawSync('abcabcabc')), 9], bytes('abcabcabc')],
  ['inflate stops beyond its limit', ['inflate', octets(...deflateRawSync('abcabcabc')), 8], undefined],
];

const textOf = (letters, maxLength) => fc.string({ unit: fc.constantFrom(...letters), maxLength, size: 'max' });
const tables = sample(textOf('ab1é "\t\t\t,\r\n', 80)).map(bytes);
const number = fc.oneof(
  textOf('0019.,+-eE', 6),
  fc.stringMatching(/^-?\d{1,10}[.,]\d{0,10}$/),
  fc.double().map(String),
);
const numberRows = sample(fc.array(fc.tuple(number, fc.option(number), number), { maxLength: 12 }));
const tableOf = (rows) => table(rows.map((row) => row.join('\t')).join('\n'));
const wholeNumbers = sample(fc.array(fc.oneof(fc.nat(11_000), fc.integer()), { size: 'medium' }));
const octet = fc.constantFrom(0, 0x41, 0x80, 0x9d, 0xa0, 0xbf, 0xc0, 0xc2, 0xd8, 0xdc, 0xed, 0xf0, 0xf4, 0xfe, 0xff);
const blobs = sample(fc.array(octet, { maxLength: 4 }), 200).map((values) => octets(...values));

testTwins(CHECKED, {
  indexLines: tables.map((text, i) => ['indexLines', text, i % 3 ? TAB : 44, i % 5 ? Infinity : 2]),
  locateFields: tables.map((text, i) => {
    const { spans, fieldCounts } = primitives.indexLines(text, TAB, Infinity);
    return ['locateFields', text, TAB, spans, ints(...fieldCounts.keys()).reverse(), ints(2, -1, 0, 5).slice(i % 5)];
  }),
  parseNumbers: numberRows.map((rows) => ['parseNumbers', ...tableOf(rows), ints(2, -1, 0, 3, 1)]),
  copyNumbers: numberRows.map((rows, i) => ['copyNumbers', ...tableOf(rows), ints(2, -1, 0, 3, 1).slice(i % 6)]),
  joinColumns: wholeNumbers.map((list) => [
    'joinColumns',
    octets(),
    [{ items: ints(...list), at: ints(...list.keys()), end: ',' }],
  ]),
  groupTexts: sample(fc.array(textOf('abé', 3), { size: 'medium' })).map((list) => ['groupTexts', ...fields(list)]),
  decode: ['utf-8', 'utf-16le', 'utf-16be', 'windows-1252'].flatMap((name) => blobs.map((b) => ['decode', b, name])),
  checksum: tables.map((text) => ['checksum', text]),
});

test('a text that Java shares among threads has the same lines, wherever the parts meet', () => {
  const cases = [
    ['a\tb\tcd\r\n', 2 ** 19, 1e9],
    ['\n', 2 ** 21, 1e9],
    ['abc\t"d"\n', 300_001, 1000],
    ['no line end\t', 2 ** 18, 5],
  ];
  const calls = cases.map((each) => ['indexLongText', ...each]);
  expect(runOnGraal(calls, { entry: ENTRY }).map(({ value }) => value)).toEqual(
    cases.map((each) => indexLongText(nodeHost, ...each)),
  );
});
