import fc from 'fast-check';
import { testTwins } from './twins';

const ints = (...values) => new Int32Array(values);
const columns = (list) => ({ x: Int32Array.from(list, ([x]) => x), y: Int32Array.from(list, ([, y]) => y) });

function lists(all) {
  let end = 0;
  return { starts: ints(0, ...all.map((list) => (end += list.length))), items: ints(...all.flat()) };
}

// piled, spread out, below zero, and far apart
const place = fc.oneof(fc.nat(3), fc.integer({ min: -40, max: 40 }), fc.constantFrom(5_000_000, 5_000_001));
const points = fc.array(fc.tuple(place, place), { maxLength: 120, size: 'max' });
const CASES = fc.sample(fc.tuple(points, points, fc.constantFrom(0, 1, 5, 6.5, 50)), { seed: 1, numRuns: 40 });

function within([all, centres, radius], i) {
  const near = centres.map(([cx, cy]) => {
    const squared = all.map(([x, y]) => (x - cx) ** 2 + (y - cy) ** 2);
    return [...all.keys()].filter((point) => squared[point] <= radius ** 2).sort((a, b) => squared[a] - squared[b]);
  });
  return [
    `findWithin agrees with trying every pair, case ${i}`,
    ['findWithin', columns(all), columns(centres), radius],
    lists(near),
  ];
}

function inBoxes([all, corners], i) {
  const margin = i % 2;
  const boxes = corners.map(([x, y], box) => [x, y, x + (box % 19), y + (box % 7)]);
  const inside = (value, start, end) => value >= start - margin && value < end + margin;
  const pairs = boxes.flatMap(([left, top, right, bottom], box) =>
    all.flatMap(([x, y], point) => (inside(x, left, right) && inside(y, top, bottom) ? [[box, point]] : [])),
  );
  const { x, y } = columns(pairs);
  return [
    `findInBoxes agrees with trying every pair, case ${i}`,
    ['findInBoxes', columns(all), ints(...boxes.flat()), margin],
    { boxes: x, points: y },
  ];
}

testTwins([
  ...CASES.map(within),
  ...CASES.map(inBoxes),
  [
    'firstListed follows the list, then the members, and passes over the asker',
    ['firstListed', lists([[0, 1], [1, 0], [2]]), ints(0, 0, 0, 1, 2), ints(2, 1, 3, 4), ints(0, 2, 3, 4)],
    ints(2, 1, 2, -1),
  ],
]);
