import { bodiesIn } from './made-up-map';

/*
 * In a picture, `#` is cell 1's ring, `n` its nucleus and `c` its cytoplasm; `o` is a pixel without a label that
 * belongs to its body, and `.` one that does not. Cell 2 is drawn with `=`, `N` and `C`, and cell 3 with `+` and `M`.
 */
const PAGES = { membrane: '#=+', nucleus: 'nNM', cytoplasm: 'cC' };

const lines = (picture) => picture.trim().split(/\s+/);
const turn = (rows) =>
  [...rows[0]].map((_, x) =>
    rows
      .map((row) => row[x])
      .toReversed()
      .join(''),
  );

async function read(rows, { pages = Object.keys(PAGES), mesh = false, needed } = {}) {
  const [width, pixels] = [rows[0].length, [...rows.join('')]];
  const label = (name) =>
    pixels.map((pixel) => Math.min(PAGES[name].indexOf(pixel) + 1, mesh && name === 'membrane' ? 1 : 9));
  const cells = [...PAGES.nucleus]
    .filter((letter) => pixels.includes(letter))
    .map((letter, i) => ({
      id: i + 1,
      x: pixels.indexOf(letter) % width,
      y: Math.floor(pixels.indexOf(letter) / width),
    }));
  const found = await bodiesIn(width, Object.fromEntries(pages.map((name) => [name, label(name)])), cells, needed);
  const drawn = (letters) => [...pixels.keys()].filter((at) => letters.includes(pixels[at]));
  return { ...found, body: found.pixelsOf(1), drawn };
}

/** In all four orientations, so at every side or corner of the field. */
async function expectBody(picture, options) {
  for (let rows = lines(picture), turns = 0; turns < 4; rows = turn(rows), turns++) {
    const { body, drawn, labelledRings, warnings } = await read(rows, options);
    expect({ turns, body, labelledRings, warnings }).toEqual({
      turns,
      body: drawn('#nco'),
      labelledRings: true,
      warnings: [],
    });
  }
}

const RINGS_ONLY = { pages: ['membrane'] };

describe('step 7: labelled rings', () => {
  test('a body is the ring with all that it encloses, and a diagonal step is no gap', () =>
    expectBody(
      `.........
       .........
       ....#....
       ...#o#...
       ..#ono#..
       ...#o#...
       ....#....
       .........
       .........`,
      RINGS_ONLY,
    ));

  test('a spur belongs to it, and a bay does not', () =>
    expectBody(
      `............
       ............
       ..###.###...
       ..#o#.#o##..
       ..#oo#oo#...
       ..#oonoo#...
       ..#######...
       ............
       ............`,
      RINGS_ONLY,
    ));

  test('a ring that ends on the outermost row is closed by it', () =>
    expectBody(
      `..#ooo#..
       ..#ono#..
       ...###...
       .........
       .........`,
      RINGS_ONLY,
    ));

  test('so is one that stops a row short, with stubs along the border', () =>
    expectBody(
      `..........
       ..##oo##..
       ..#onoo#..
       ...####...
       ..........
       ..........`,
      RINGS_ONLY,
    ));

  test('in a corner, both sides close it', () =>
    expectBody(
      `.......
       .ooo#..
       .ono#..
       .###...
       .......
       .......`,
      RINGS_ONLY,
    ));

  test('so do opposite sides', () =>
    expectBody(
      `..#oo#..
       ..#no#..
       ..#oo#..`,
      RINGS_ONLY,
    ));
});

describe('step 7: broken rings', () => {
  test('one broken away from the border is closed around its nucleus and cytoplasm', () =>
    expectBody(
      `.................
       .................
       ..##o##.===.+++..
       ..#ccc#.=N=.+M+..
       ..ocnc#.===.+++..
       ..#ccc#..........
       ..#oo##..........
       .................
       .................`,
    ));

  test('so is one that the border would have closed', () =>
    expectBody(
      `..#ccc#..........
       ..#cnc#..........
       ..#ccco.===.+++..
       ..#####.=N=.+M+..
       ........===.+++..
       .................
       .................`,
    ));

  test('and one that still closes off a corner of the field', () =>
    expectBody(
      `ooo#cc#..........
       oo#ccc#..........
       ##cncco.===.+++..
       #ccccc#.=N=.+M+..
       #######.===.+++..
       .................
       .................`,
    ));

  test('it stops a row short of the edge where the ring does', async () => {
    const rows = lines(`...ccc...........
                        ..#cnc#..........
                        ..#ccco.===.+++..
                        ..#####.=N=.+M+..
                        ........===.+++..
                        .................
                        .................`);
    const { body, drawn } = await read(rows);
    expect(body).toEqual(drawn('#nco').filter((at) => at >= rows[0].length));
  });

  test('two rows short is not the border: without those pages, the ring is all the body, with a warning', async () => {
    const { body, drawn, warnings } = await read(
      lines(`.................
             .................
             ..#...#.===.+++..
             ..#.n.#.=N=.+M+..
             ...###..===.+++..
             .................
             .................`),
      RINGS_ONLY,
    );
    expect([body, warnings]).toEqual([drawn('#'), ['rings-open']]);
  });
});

describe('step 7: maps without labelled rings', () => {
  const MESH = lines(`
    ...........
    ...........
    ..####===..
    ..#cc#CC=..
    ..#cn#NC=..
    ..####===..
    ...........
    ...........`);

  test('with a mesh of 0 and 1, a body is the nucleus and cytoplasm', async () => {
    const { labelledRings, pixelsOf, drawn } = await read(MESH, { mesh: true });
    expect([labelledRings, pixelsOf(1), pixelsOf(2)]).toEqual([false, drawn('nc'), drawn('NC')]);
  });

  test('so it is with a labelled mesh, where no more than half of the labels enclose a pixel', async () => {
    const { labelledRings, pixelsOf, drawn } = await read(MESH);
    expect([labelledRings, pixelsOf(1), pixelsOf(2)]).toEqual([false, drawn('nc'), drawn('NC')]);
  });

  test('and with no membrane page, which is a warning', async () => {
    const { body, drawn, warnings } = await read(MESH, { pages: ['nucleus', 'cytoplasm'] });
    expect([body, warnings]).toEqual([drawn('nc'), ['map-page-missing']]);
  });

  test('a mesh alone gives no bodies, and is refused if step 8 needs them', async () => {
    await expect(read(MESH, RINGS_ONLY)).rejects.toThrow(
      /maps\.tif.*neither labelled membrane rings nor a nucleus page/,
    );
    const { body, warnings } = await read(MESH, { ...RINGS_ONLY, needed: false });
    expect([body, warnings]).toEqual([[], ['map-page-missing']]);
  });
});
