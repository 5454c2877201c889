import { large, merge, row, STANDARD } from './made-up-field';

const lineage = (dye, partners = [], rank = 1) => ({ dye, rank, with: partners });
const CHAIN = { A: lineage(520, [540]), B: lineage(540, [570], 2), C: lineage(570, [], 3) };
const TRIPLE = { A: lineage(520, [540, 570]), B: lineage(540, [570]), C: lineage(570) };

describe('step 4: co-expression', () => {
  test('the lower Opal keeps its row and takes the name, higher Opal first', () => {
    const { cells, decisions } = merge(STANDARD, [row(10, 10, 'FoxP3'), row(16, 10, 'CD8')]);
    expect(cells).toEqual(['FoxP3CD8 2']);
    expect(decisions).toMatchObject({ 'CD8 2': 'combined FoxP3 1', 'FoxP3 1': 'co-expression CD8 2' });
  });

  test('calls that are not close stay apart', () => {
    expect(merge(STANDARD, [row(10, 10, 'FoxP3'), row(17, 10, 'CD8')]).cells).toEqual(['CD8 2', 'FoxP3 1']);
  });

  test.each([
    ['only the lower lists the other', { A: lineage(520, [540]), B: lineage(540) }, 'BA 1'],
    ['only the higher does', { A: lineage(520), B: lineage(540, [520]) }, 'BA 1'],
    ['the config has the higher Opal first', { A: lineage(690, [540]), B: lineage(540) }, 'AB 2'],
    ['another dye is above every Opal', { A: lineage('FITC', [780]), B: lineage(780) }, 'AB 2'],
    ['of two other dyes, the later is higher', { A: lineage('FITC', ['Cy5']), B: lineage('Cy5') }, 'BA 1'],
  ])('the name where %s', (_, markers, cell) => {
    expect(merge(markers, [row(10, 10, 'A'), row(12, 10, 'B')]).cells).toEqual([cell]);
  });

  test('one call can be absorbed by two', () => {
    const { cells } = merge(STANDARD, [row(10, 10, 'CD8'), row(15, 10, 'FoxP3'), row(20, 10, 'CD8')]);
    expect(cells).toEqual(['FoxP3CD8 1', 'FoxP3CD8 3']);
  });

  test('a later combination renames a cell', () => {
    const markers = { ...CHAIN, A: lineage(520, [540, 570]) };
    const { cells, decisions } = merge(markers, [row(10, 10, 'B'), row(15, 10, 'A'), row(20, 10, 'C')]);
    expect(cells).toEqual(['CA 2']);
    expect(decisions).toMatchObject({ 'A 2': 'combined C 3', 'B 1': 'co-expression A 2', 'C 3': 'co-expression A 2' });
  });

  test('a later combination brings back an absorbed call', () => {
    const markers = { A: lineage(520, [540], 2), B: lineage(540, [570]), C: lineage(570) };
    const { cells, decisions } = merge(markers, [row(10, 10, 'A'), row(15, 10, 'B'), row(20, 10, 'C')]);
    expect(cells).toEqual(['CB 2']);
    expect(decisions).toMatchObject({ 'B 2': 'combined C 3', 'A 1': 'worse-rank B 2' });
  });

  test("a combination across segmentations has the body of its own row's", () => {
    const markers = { A: lineage(520, [540]), B: { ...lineage(540), segmentation: 2 } };
    const rows = [row(10, 10, 'A', { box: [5, 5, 15, 15] }), large(12, 10, 'B', { box: [0, 0, 30, 20] }), row(25, 10)];
    expect(merge(markers, rows).cells).toEqual(['BA 1', 'Other 3']);
  });
});

describe('step 5: three or more', () => {
  test('close combinations of one rank become a cell of all its lineages', () => {
    const { cells, decisions } = merge(TRIPLE, [row(10, 10, 'A B C')]);
    expect(cells).toEqual(['CBA 1']);
    expect(decisions).toMatchObject({ 'A 1': 'joined B 1', 'B 1': 'three-or-more A 1', 'C 1': 'co-expression B 1' });
  });

  test('a combination on its own keeps its name', () => {
    expect(merge(TRIPLE, [row(10, 10, 'A C')]).cells).toEqual(['CA 1']);
  });

  test('it takes five names in the rank: with four, the hierarchy decides', () => {
    const four = { A: lineage(520, [540]), B: lineage(540), C: lineage(570) };
    const rows = [row(10, 10, 'A B'), row(14, 10, 'A B')];
    expect(merge(four, rows).decisions['A 2']).toBe('same-name A 1');
    expect(merge({ ...four, D: lineage(620) }, rows).cells).toEqual(['DCBA 2']);
  });

  test('the cell with the earlier combination stays, first or second', () => {
    const { A, B, C } = TRIPLE;
    const rows = [row(10, 10, 'A'), row(12, 10, 'B'), row(14, 10, 'C')];
    expect(merge({ A, B, C }, rows).cells).toEqual(['CBA 1']);
    expect(merge({ C, B, A }, rows).cells).toEqual(['CBA 1']);
  });

  test('with the same combination, the second stays', () => {
    const { cells, decisions } = merge(TRIPLE, [row(10, 10, 'A B'), row(14, 10, 'A B')]);
    expect(cells).toEqual(['CBA 2']);
    expect(decisions['A 1']).toBe('three-or-more A 2');
  });

  test('renaming brings back a cell that was removed as a partner', () => {
    const { cells, decisions } = merge(TRIPLE, [row(10, 10, 'A B'), row(15, 10, 'A B'), row(20, 10, 'A B')]);
    expect(cells).toEqual(['CBA 2']);
    expect(decisions).toMatchObject({ 'A 1': 'three-or-more A 2', 'A 2': 'joined A 1', 'A 3': 'same-name A 2' });
  });

  test('a combination of another rank takes no part', () => {
    const markers = { ...TRIPLE, D: lineage(620, [650], 2), E: lineage(650, [], 2) };
    const { cells, decisions } = merge(markers, [row(10, 10, 'A B'), row(14, 10, 'D E')]);
    expect(cells).toEqual(['BA 1']);
    expect(decisions['D 2']).toBe('worse-rank A 1');
  });

  test('the new name beats a lineage of its rank', () => {
    const markers = { ...TRIPLE, D: lineage(620) };
    expect(merge(markers, [row(10, 10, 'A B C'), row(14, 10, 'D')]).decisions['D 2']).toBe('earlier-name A 1');
  });
});

describe('step 6: hierarchy', () => {
  test('the larger rank is removed, and both ranks are recorded', () => {
    const { cells, decisions, compared } = merge(STANDARD, [large(10, 10, 'Tumor'), row(16, 10, 'CD163')]);
    expect(cells).toEqual(['CD163 2']);
    expect(decisions).toMatchObject({ 'Tumor 1': 'worse-rank CD163 2', 'CD163 2': 'unbeaten' });
    expect(compared['Tumor 1']).toEqual([3, 2]);
  });

  test('a combination has the larger rank of its two lineages', () => {
    const markers = { A: lineage(520, [540]), B: lineage(540, [], 3), C: lineage(570, [], 2) };
    expect(merge(markers, [row(10, 10, 'A B'), row(14, 10, 'C')]).cells).toEqual(['C 2']);
  });

  test('at equal rank the earlier name in the config is removed, whatever its Opal', () => {
    const rows = [row(10, 10, 'A B')];
    expect(merge({ A: lineage(520), B: lineage(540) }, rows).decisions['A 1']).toBe('earlier-name B 1');
    expect(merge({ B: lineage(540), A: lineage(520) }, rows).decisions['B 1']).toBe('earlier-name A 1');
  });

  test('a combination comes later than every lineage', () => {
    const markers = { A: lineage(520, [540]), B: lineage(540), C: lineage(570) };
    expect(merge(markers, [row(10, 10, 'A B C')]).decisions['C 1']).toBe('earlier-name A 1');
  });

  test('with the same name the second is removed', () => {
    expect(merge({ A: lineage(520) }, [row(14, 10, 'A'), row(10, 10, 'A')]).decisions['A 2']).toBe('same-name A 1');
  });

  test('in a chain, the loser of one pair wins the next', () => {
    const { cells, decisions } = merge(STANDARD, [row(10, 10, 'CD8'), row(15, 10, 'CD163'), large(20, 10, 'Tumor')]);
    expect(cells).toEqual(['CD8 1']);
    expect(decisions['Tumor 3']).toBe('worse-rank CD163 2');
  });
});
