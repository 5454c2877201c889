import fs from 'node:fs';
import { hostname } from 'node:os';
import { runOnGraal } from '../support/graal';
import { scratch } from '../support/samples';
import { plain } from './probe';
import { ENTRY, onGraal, onNode } from './twins';

const bytes = (text) => new TextEncoder().encode(text);
const ODD = `@/new/İı 細胞 '$#[1,2]`;
// jest's sandbox has its own Error, so Node's message keeps its code here
const failure = (verb) => (cause) => ({ refused: expect.stringMatching(`cannot be ${verb} \\((E\\w+: )?${cause}\\)`) });
const unreadable = failure('read');
const unwritable = failure('written');

const ON_WINDOWS = process.platform === 'win32';
/** Windows has words of its own for a folder in a file's place, and the reverse. */
const misplaced = (path, elsewhere) =>
  ON_WINDOWS ? { refused: expect.stringContaining(`${path}: cannot be`) } : elsewhere;
/** It lets only some users make these. */
const LINKS = ON_WINDOWS ? {} : { up: '..', broken: 'none', loop: 'loop' };

// in order, on one folder, for which @ stands
const STEPS = [
  ['resolve tidies a path', ['resolve', '@/a/../b//c/'], '@/b/c'],
  ['stat rounds the time down', ['stat', '@/old/file'], { size: 5, modified: 1_000_000_000_123, isFolder: false }],
  ['stat finds nothing where nothing is', ['stat', '@/none'], null],
  ['stat finds nothing below a file', ['stat', '@/old/file/below'], null],
  ['stat finds nothing in a loop of links', ['stat', '@/old/loop'], null],
  ['stat finds nothing of too long a name', ['stat', `@/${'x'.repeat(300)}`], null],
  [
    'list follows links',
    ['list', '@/old'],
    ['file', ...Object.keys(LINKS)].sort().map((name) => ({ name, isFolder: name === 'up' })),
  ],
  ['list finds no folder in a file', ['list', '@/old/file'], null],
  ['read stops at the end', ['read', '@/old/file', 3, 10], bytes('lo')],
  ['read gives nothing past the end', ['read', '@/old/file', 2 ** 32, 4], bytes('')],
  ['read names a missing file', ['read', '@/none', 0, 1], unreadable('no such file or directory')],
  [
    'read refuses a folder',
    ['read', '@/old', 0, 1],
    misplaced('@/old', unreadable('illegal operation on a directory')),
  ],
  ['replace makes folders', ['replace', ODD, 'a longer first text'], null],
  ['replace takes bytes', ['replace', ODD, bytes('µm')], null],
  ['append adds', ['append', ODD, '²'], null],
  ['create leaves a file that exists', ['create', ODD, 'lost'], false],
  ['the file holds what was written', ['read', ODD, 0, 99], bytes('µm²')],
  ['replace writes through a link to a folder', ['replace', '@/old/up/linked', ''], null],
  [
    'replace refuses a folder',
    ['replace', '@/old', ''],
    misplaced('@/old', unwritable('illegal operation on a directory')),
  ],
  [
    'replace refuses a file for a folder',
    ['replace', '@/old/file/below', ''],
    misplaced('@/old/file/below', unwritable('not a directory')),
  ],
  ['create makes a file', ['create', '@/locks/lock', 'mine'], true],
  ['rename replaces', ['rename', '@/locks/lock', ODD], null],
  ['the file holds what was renamed', ['read', ODD, 0, 99], bytes('mine')],
  ['rename names a missing file', ['rename', '@/none', ODD], unwritable('no such file or directory')],
  ['remove removes', ['remove', '@/linked'], null],
  ['remove lets a missing file be', ['remove', '@/linked'], null],
  [
    'remove leaves a folder',
    ['remove', '@/locks'],
    misplaced('@/locks', { refused: expect.stringContaining('cannot be written') }),
  ],
  ['no partial file is left', ['list', '@'], ['locks', 'new', 'old'].map((name) => ({ name, isFolder: true }))],
  ['isRunning sees this process', ['isRunning', process.pid], true],
  ['isRunning sees no process above the highest number', ['isRunning', 2 ** 30], false],
];

describe.each([
  ['Node', onNode],
  ['GraalJS', onGraal],
])('files on %s', (_, run) => {
  let results;
  beforeAll(async () => {
    const folder = scratch();
    fs.mkdirSync(`${folder}/old`);
    fs.writeFileSync(`${folder}/old/file`, 'hello');
    fs.utimesSync(`${folder}/old/file`, 0, 1_000_000_000.1237);
    for (const [name, target] of Object.entries(LINKS)) {
      fs.symlinkSync(target, `${folder}/old/${name}`);
    }
    const place = (arg) => (typeof arg === 'string' ? arg.replace('@', folder) : arg);
    results = JSON.parse(JSON.stringify(await run(STEPS.map(([, call]) => call.map(place)))).replaceAll(folder, '@'));
    results.filter(Array.isArray).forEach((entries) => entries.sort((a, b) => (a.name < b.name ? -1 : 1)));
  });

  test.each(STEPS.map(([title, , result], i) => [title, result, i]))('%s', (_, result, i) => {
    expect(results[i]).toEqual(result?.refused ? result : plain(result));
  });
});

test('GraalJS names the machine as Node does, so that each knows a stale lock of the other', () => {
  const [{ value }] = runOnGraal([['owner']], { entry: ENTRY });
  expect(value).toEqual({ machine: hostname(), id: expect.any(Number), running: true });
});

test('GraalJS does not blame a file for a lack of memory', () => {
  const [{ value }] = runOnGraal([['probe', 'read', [__filename, 0, 2 ** 30]]], {
    entry: ENTRY,
    jvmOptions: ['-Xmx256m'],
  });
  expect(value.refused).toContain('ran out of memory');
});
