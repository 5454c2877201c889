import { large, merge, row, STANDARD } from './made-up-field';

const NO_MEMBRANE = { Membrane: { DAPI: NaN } };
const WIDE = { box: [0, 0, 30, 20] };

describe('step 8: clean-up', () => {
  test("an Other in the body of another segmentation's cell is a fragment, up to the body's last pixel", () => {
    const { cells, decisions } = merge(STANDARD, [large(10, 10, 'Tumor', WIDE), row(30, 20), row(31, 5)]);
    expect(cells).toEqual(['Tumor 1', 'Other 3']);
    expect(decisions['Other 2']).toBe('in-larger-cell Tumor 1');
  });

  test.each([
    ['the body is from the primary segmentation', [row(25, 10), row(10, 10, 'CD163', WIDE)]],
    ['the body is of an uncalled row', [row(25, 10), large(10, 10, '', WIDE)]],
    ['the larger cell was outranked', [row(25, 10), large(10, 10, 'Tumor', WIDE), row(8, 10, 'CD8')]],
    ['the larger cell has no membrane value', [row(25, 10), large(10, 10, 'Tumor', { ...WIDE, ...NO_MEMBRANE })]],
    ['the Other has no membrane value', [row(25, 10, '', NO_MEMBRANE), large(10, 10, 'Tumor', WIDE)]],
  ])('it stays if %s', (_, rows) => {
    const { cells, decisions } = merge(STANDARD, rows);
    expect(cells).toContain('Other 1');
    expect(decisions['Other 1']).toBeUndefined();
  });

  test('a lineage cell in such a body stays', () => {
    expect(merge(STANDARD, [large(10, 10, 'Tumor', WIDE), row(25, 10, 'CD8')]).cells).toEqual(['CD8 2', 'Tumor 1']);
  });

  test('if the export lacks MeanMembraneDAPI, no cell counts as empty', () => {
    const rows = [large(10, 10, 'Tumor', { ...WIDE, ...NO_MEMBRANE }), row(25, 10, '', NO_MEMBRANE)];
    expect(merge(STANDARD, rows, { lacking: ['Membrane'] }).cells).toEqual(['Tumor 1']);
  });
});

describe('step 9: expression', () => {
  // a second pass's calls lie where no Other candidate does
  const TWO_PASSES = { ...STANDARD, PDL1: { ...STANDARD.PDL1, passes: 2 } };
  const whereTo = (x, cells, options) =>
    merge(TWO_PASSES, [...cells, large(x, 10, 'PDL1_2')], options).decisions[`PDL1_2 ${cells.length + 1}`];

  test('a call goes to the body that holds it, though another centre is nearer', () => {
    expect(whereTo(29, [row(10, 10, '', WIDE), row(33, 10)])).toBe('in-body Other 1');
  });

  test('in no body, it goes to the nearest centre at any distance', () => {
    expect(whereTo(900, [row(10, 10, 'CD8', WIDE), row(40, 10)])).toBe('in-no-body Other 2');
  });

  test('in several, it goes to the nearest centre of all, even one without a body', () => {
    expect(whereTo(29, [row(5, 10, '', WIDE), row(15, 10, '', WIDE), row(33, 10, '', NO_MEMBRANE)])).toBe(
      'in-several-bodies Other 3',
    );
  });

  test('a cell without a membrane value has no body', () => {
    expect(whereTo(29, [row(10, 10, '', { ...WIDE, ...NO_MEMBRANE }), row(33, 10)])).toBe('in-no-body Other 2');
  });

  test('the cell earlier in the output wins a tie', () => {
    expect(whereTo(20, [row(30, 10), row(10, 10)])).toBe('in-no-body Other 1');
    expect(whereTo(20, [row(30, 10), row(10, 10, 'CD8')])).toBe('in-no-body CD8 2');
    expect(whereTo(20, [row(10, 10, 'CD8', NO_MEMBRANE), row(30, 10)])).toBe('in-no-body Other 2');
  });

  test("a call on a cell's centre goes to that cell first only without labelled rings", () => {
    const cells = [row(10, 10, '', WIDE), row(25, 10)];
    expect(whereTo(25, cells, { ringless: [1] })).toBe('on-centre Other 2');
    expect(whereTo(25, cells)).toBe('in-body Other 1');
  });

  test("a fragment's call goes to the larger cell", () => {
    const rows = [large(10, 10, 'Tumor', WIDE), row(25, 10, 'PDL1', { box: [22, 7, 28, 13] })];
    expect(merge(STANDARD, rows).cells).toEqual(['Tumor 1 +PDL1']);
  });

  test('each marker sets its bit once, on any lineage', () => {
    const { merged } = merge(TWO_PASSES, [row(10, 10, 'CD163 PDL1 PD1'), large(11, 10, 'PDL1_2')]);
    expect([...merged.cells.expression]).toEqual([4 + 64]);
  });

  test('other dyes take the bits from 512 in config order', () => {
    const markers = { A: { dye: 'FITC', rank: 1 }, E: { dye: 'Cy5' }, F: { dye: 780 } };
    expect([...merge(markers, [row(10, 10, 'E'), row(30, 10, 'F')]).merged.cells.expression]).toEqual([1024, 256]);
  });

  test('with no cell at all, the call is recorded as unassigned', () => {
    expect(whereTo(10, [])).toBe('no-cell');
  });
});

test('the output has calls lineage by lineage, then Others, then the cells without a membrane value', () => {
  const kinds = [['', NO_MEMBRANE], ['CD8', NO_MEMBRANE], [''], ['CD163'], ['CD8'], [''], ['CD8']];
  const { cells } = merge(
    STANDARD,
    kinds.map((kind, i) => row(100 - 10 * i, 10, ...kind)),
  );
  expect(cells).toEqual(['CD8 5', 'CD8 7', 'CD163 4', 'Other 3', 'Other 6', 'CD8 2', 'Other 1']);
});
