import fs from 'node:fs';
import path from 'node:path';
import { deflateSync } from 'node:zlib';
import fc from 'fast-check';
import { scratch } from '../support/samples';
import { testTwins } from './twins';

/** A writer may go on with a full table, in place of clearing it. */
function lzw(bytes, clears = true) {
  let table, width, run;
  let bits = '';
  const emit = (code) => (bits += code.toString(2).padStart(width ?? 9, '0'));
  const clear = () => {
    emit(256);
    [table, width] = [new Map(), 9];
  };
  clear();
  for (const byte of bytes) {
    const key = `${run},${byte}`;
    if (run === undefined || table.has(key)) {
      run = table.get(key) ?? byte;
      continue;
    }
    emit(run);
    if (258 + table.size < 4096) table.set(key, 258 + table.size);
    if (clears && 258 + table.size === 4094) clear();
    else if (258 + table.size === 1 << width && width < 12) width++;
    run = byte;
  }
  emit(run);
  if (259 + table.size === 1 << width && width < 12) width++;
  emit(257);
  return Buffer.from(bits.match(/.{1,8}/g).map((octet) => parseInt(octet.padEnd(8, '0'), 2)));
}

function packBits(bytes) {
  const packets = bytes.toString('latin1').match(/(.)\1{1,127}|.{1,5}/gs);
  const pack = (text) => (/^(.)\1+$/s.test(text) ? [257 - text.length, text[0]] : [text.length - 1, text]);
  return Buffer.concat(packets.map(pack).flatMap(([head, text]) => [Buffer.of(head), Buffer.from(text, 'latin1')]));
}

const COMPRESSIONS = { 1: (bytes) => bytes, 5: lzw, 8: deflateSync, 32946: deflateSync, 32773: packBits };
const differences = (row) => row.map((value, x) => value - (row[x - 1] ?? 0));

function storeRow(row, { predictor, littleEndian }) {
  const size = row.BYTES_PER_ELEMENT;
  const bytes = Buffer.from((predictor === 2 ? differences(row) : row).buffer);
  if (predictor === 3)
    return differences(bytes.map((_, at) => bytes[4 * (at % row.length) + 3 - Math.floor(at / row.length)]));
  return littleEndian || size === 1 ? bytes : bytes[`swap${8 * size}`]();
}

const folder = scratch();
let files = 0;

/** Stores the pixels as a page's blocks, and gives the call that reads them. */
function store(pixels, layout, damage = (block) => block) {
  const { width, blockWidth, blockHeight, compression } = layout;
  const height = pixels.length / width;
  const blocks = [];
  for (let top = 0; top < height; top += blockHeight) {
    for (let left = 0; left < width; left += blockWidth) {
      // tiles are padded, and the last strip is not
      const rows = Array.from({ length: blockWidth === width ? Math.min(blockHeight, height - top) : blockHeight });
      const rowAt = (y) => new pixels.constructor(blockWidth).map((_, x) => pixels[(top + y) * width + left + x] ?? 0);
      blocks.push(damage(COMPRESSIONS[compression](Buffer.concat(rows.map((_, y) => storeRow(rowAt(y), layout))))));
    }
  }
  const file = path.join(folder, `${files++}.tif`);
  fs.writeFileSync(file, Buffer.concat(blocks));
  const blockLengths = blocks.map((block) => block.length);
  const blockOffsets = blockLengths.map((_, i) => blockLengths.slice(0, i).reduce((a, b) => a + b, 0));
  const samples = { bitsPerSample: 8 * pixels.BYTES_PER_ELEMENT, isFloat: pixels instanceof Float32Array };
  return ['readPixels', file, { ...layout, ...samples, height, samplesPerPixel: 1, blockOffsets, blockLengths }];
}

const noise = (count) => fc.sample(fc.noBias(fc.integer()), { seed: 1, numRuns: count });
const VALUES = noise(19 * 18).map((value, i, all) => (i % 19 < 8 ? all[Math.floor(i / 40)] : value));
const BLOCKS = { 'one strip': [19, 18], strips: [19, 5], tiles: [16, 16] };
const cases = [];

for (const Type of [Uint8Array, Uint16Array, Uint32Array, Float32Array]) {
  const pixels = Type.from(VALUES, (value) => (Type === Float32Array ? value / 1000 : value));
  for (const compression of Object.keys(COMPRESSIONS).map(Number)) {
    for (const predictor of [5, 8].includes(compression) ? [1, Type === Float32Array ? 3 : 2] : [1]) {
      for (const [blocks, [blockWidth, blockHeight]] of Object.entries(BLOCKS)) {
        for (const littleEndian of [true, false]) {
          const title = `${Type.name}, compression ${compression}, predictor ${predictor}, ${blocks}`;
          const layout = { width: 19, blockWidth, blockHeight, compression, predictor, littleEndian };
          cases.push([`${title}, ${littleEndian ? 'II' : 'MM'}`, store(pixels, layout), pixels]);
        }
      }
    }
  }
}

const long = Uint8Array.from(noise(40_000), (value, i) => (i < 30_000 ? value & 15 : 3));
const strip = { width: 200, blockWidth: 200, blockHeight: 200, predictor: 1, littleEndian: true };
cases.push([
  'LZW through every code width, a full table and long runs',
  store(long, { ...strip, compression: 5 }),
  long,
]);
cases.push([
  'LZW that never clears its table',
  store(long, { ...strip, compression: 5 }, () => lzw(long, false)),
  long,
]);

for (const compression of [1, 5, 8, 32773]) {
  const call = store(long, { ...strip, compression }, (block) => block.subarray(0, block.length >> 1));
  cases.push([`refuses a block of compression ${compression} that ends early`, call, { refused: true }]);
}
const flip = (block) => block.map((byte, at) => (at === block.length - 1 ? ~byte : byte));
cases.push([
  'refuses Deflate with a wrong checksum',
  store(long, { ...strip, compression: 8 }, flip),
  { refused: true },
]);
const garble = (block) => block.fill(255, 10, 20);
cases.push(['refuses an impossible LZW code', store(long, { ...strip, compression: 5 }, garble), { refused: true }]);

testTwins(cases);
