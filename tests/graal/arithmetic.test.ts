import fc from 'fast-check';
import { runOnGraal } from '../support/graal';
import { runPrograms } from './run-programs';
import { ENTRY } from './twins';

// As published, GraalJS takes an operand for 0 once, when a sum that has only met integers is first asked for a double.
// The build repairs that (GraalRepair.java).

// FUZZ_RUNS=100000 npx jest tests/graal/arithmetic searches further.
const RUNS = Number(process.env.FUZZ_RUNS ?? 5000);

const onGraal = (programs) => runOnGraal([['runPrograms', programs]], { entry: ENTRY })[0].value;

test('a difference of integers is right when the number beside it stops being one', () => {
  const program = `
    const places = [{ left: 150.5, top: 70 }, { left: 150.5, top: 310 }, { left: 471, top: 70 }];
    const { left, top } = places[0];
    return places.slice(1).map((its) => [its.left - left, its.top - top]);`;
  expect(onGraal([program])).toEqual([
    [
      [0, 240],
      [320.5, 0],
    ],
  ]);
});

const { sum } = fc.letrec((tie) => ({
  sum: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(
      'a',
      'b',
      'own.a',
      'own.b',
      'whole.a',
      'whole.b',
      'outer',
      'ints[1]',
      'ints.length',
      '3',
      '0.5',
      '(local++)',
      '(--own.b)',
      '(a ** 2)',
    ),
    fc
      .tuple(tie('sum'), fc.constantFrom(...'++--**/%<>&|^', '<=', '===', '>>>', '>>', '<<', '&&', '||'), tie('sum'))
      .map((parts) => `(${parts.join(' ')})`),
    fc
      .tuple(fc.constantFrom(...'-+~!', 'Math.abs', 'Math.round', 'Math.floor', 'Math.sqrt', 'Math.fround'), tie('sum'))
      .map(([name, of]) => `${name}(${of})`),
    fc.tuple(tie('sum'), tie('sum')).map(([one, other]) => `(a < b ? ${one} : ${other})`),
    fc.tuple(fc.constantFrom('max', 'min'), tie('sum'), tie('sum')).map(([name, ...of]) => `Math.${name}(${of})`),
    fc
      .tuple(fc.constantFrom('local =', 'shared =', 'local +=', 'ints[0] ='), tie('sum'))
      .map((to) => `(${to.join(' ')})`),
  ),
}));
const number = fc.constantFrom(1, 2, 7, 70, -3, 0, 0.5, 2 ** 31 - 1, 2 ** 40);
const calls = fc.array(fc.tuple(number, number), { minLength: 3, maxLength: 6 });

test('random sums give what Node gives, however their numbers change in kind', () => {
  const programs = fc.sample(fc.tuple(sum, sum, sum, calls), { seed: 1, numRuns: RUNS }).map(
    ([first, second, third, given], i) => `
      const [outer, ints, whole, floats] = [5, Int32Array.of(4, 9), { a: 310, b: 70 }, new Float64Array(1)];
      let shared = 1;
      const work = (a, b) => {
        const own = { key${i}: 0, a, b };
        let local = 1;
        const list = [${first}, ${second}];
        local += ${third};
        own.a = floats[0] = ${second};
        return [list, local, shared, own.a, floats[0], ints[0]].join();
      };
      return ${JSON.stringify(given)}.map(([a, b]) => work(a, b)).join(' ');`,
  );
  const [node, graal] = [runPrograms(undefined, programs), onGraal(programs)];
  const differing = programs.flatMap((program, i) => (graal[i] === node[i] ? [] : [[program, node[i], graal[i]]]));
  expect(differing.slice(0, 3)).toEqual([]);
});
