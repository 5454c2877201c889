import { large, merge, row, STANDARD } from './made-up-field';

const twin = (x, Membrane = {}) => row(x, 10, 'CD8', { Membrane });

describe('step 3: twins', () => {
  test('the one close to a possible partner stays, however dim', () => {
    const { cells, decisions } = merge(STANDARD, [twin(10, { 650: 9 }), twin(15), row(20, 10, 'FoxP3')]);
    expect(cells).toEqual(['FoxP3CD8 2']);
    expect(decisions['CD8 1']).toBe('twin-without-partner CD8 2');
  });

  test("so it is for the combination's higher Opal", () => {
    const { decisions } = merge(STANDARD, [row(5, 10, 'CD8'), row(10, 10, 'FoxP3'), row(15, 10, 'FoxP3')]);
    expect(decisions['FoxP3 3']).toBe('twin-without-partner FoxP3 2');
  });

  test('a partner that is itself a losing twin counts', () => {
    const rows = [twin(5, { 650: 9 }), twin(10), row(15, 10, 'FoxP3'), row(20, 10, 'FoxP3'), twin(25)];
    const { decisions } = merge(STANDARD, rows);
    expect(decisions).toMatchObject({ 'CD8 1': 'twin-without-partner CD8 2', 'FoxP3 3': 'dimmer-twin FoxP3 4' });
  });

  test('the first combination that tells them apart decides', () => {
    const markers = {
      A: { dye: 520, rank: 1 },
      CD8: { dye: 540, rank: 1, with: [570, 520] },
      B: { dye: 570, rank: 1 },
    };
    const rows = [twin(10), twin(15), row(5, 10, 'B'), row(20, 10, 'A')];
    expect(merge(markers, rows).decisions['CD8 1']).toBe('twin-without-partner CD8 2');
    expect(merge(markers, [...rows, row(10, 5, 'A')]).decisions['CD8 2']).toBe('twin-without-partner CD8 1');
  });

  test('a combination without their lineage is skipped', () => {
    const { decisions } = merge(STANDARD, [row(5, 10, 'CD8'), row(10, 10, 'CD163'), row(15, 10, 'CD163')]);
    expect(decisions['CD163 2']).toBe('dimmer-twin CD163 3');
  });

  test('if both are close to a partner, the membranes decide, and the loser does not co-express', () => {
    const { cells, decisions, compared } = merge(STANDARD, [
      twin(10, { 650: 2 }),
      twin(14, { 650: 1 }),
      row(12, 10, 'FoxP3'),
    ]);
    expect(cells).toEqual(['FoxP3CD8 1']);
    expect(decisions['CD8 2']).toBe('dimmer-twin CD8 1');
    expect(compared['CD8 2']).toEqual([1, 2]);
  });

  test('only markers that list the lineage are summed', () => {
    expect(merge(STANDARD, [twin(10, { 650: 2 }), twin(14, { 650: 1, 520: 9 })]).cells).toEqual(['CD8 1']);
    const tumour = [large(10, 10, 'Tumor', { Membrane: { 520: 1 } }), large(14, 10, 'Tumor', { Membrane: { 650: 9 } })];
    expect(merge(STANDARD, tumour).cells).toEqual(['Tumor 1']);
  });

  const listing = (dye) => ({ dye, with: [540] });
  const THREE = { E: listing(520), CD8: { dye: 540, rank: 1 }, F: listing(570), G: listing(620) };
  test.each([
    ['the greater sum stays', [2, 2, 0], [0, 0, 3], 1],
    ['a tie keeps the second', [1, 2, 0], [2, 1, 0], 2],
    ['values are added in float32', [1, 2 ** -30, 0], [1, 0, 0], 2],
    ['in config order: small terms after a large one are lost', [2 ** 24, 1, 1], [2 ** 24, 0, 0], 2],
    ['in config order: small terms before it add up', [1, 1, 2 ** 24], [0, 0, 2 ** 24], 1],
    ["a term missing from the first's sum removes the first", [9, NaN, 0], [1, 1, 0], 2],
    ["so does one missing from the second's", [9, 9, 0], [NaN, 1, 0], 2],
  ])('%s', (_, first, second, kept) => {
    const means = ([e, f, g]) => ({ 520: e, 570: f, 620: g });
    const { cells, decisions } = merge(THREE, [twin(10, means(first)), twin(14, means(second))]);
    expect(cells).toEqual([`CD8 ${kept}`]);
    expect(decisions[`CD8 ${3 - kept}`]).toBe(`dimmer-twin CD8 ${kept}`);
  });

  test('in a chain, the loser of one pair wins the next', () => {
    const { cells, decisions } = merge(STANDARD, [twin(10, { 650: 3 }), twin(15, { 650: 2 }), twin(20, { 650: 1 })]);
    expect(cells).toEqual(['CD8 1']);
    expect(decisions['CD8 3']).toBe('dimmer-twin CD8 2');
  });

  test('with no marker that lists them, both stay until step 6', () => {
    const { cells, decisions } = merge({ CD8: { dye: 540, rank: 1 } }, [twin(10), twin(14)]);
    expect(cells).toEqual(['CD8 1']);
    expect(decisions['CD8 2']).toBe('same-name CD8 1');
  });
});
