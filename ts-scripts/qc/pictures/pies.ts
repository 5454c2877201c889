import { arc, pie, pointRadial } from 'd3-shape';
import type { MergedField } from '../../merge/merge-field';
import type { Panel } from '../../panel/panel';
import { phenotypeColours } from './marks';
import type { Studio } from './studio';
import { CENTRED, element, paint, rect, RIGHT_ALIGNED, text } from './svg';

const RADIUS = 105;
const SIZE = 17;
const LINE = 26;
const STRIPE = 6;
/** The numbers of thin slices are moved on, to lie this angle apart. */
const NUMBER_ANGLE = 0.13;

interface Pie {
  title: string;
  /** By phenotype. */
  counts: number[];
}

/** All cells by phenotype, then the cells that carry each expression marker. */
function countPies({ panel, cells }: MergedField): Pie[] {
  return [{ name: '', bit: 0 }, ...panel.expressions].map(({ name, bit }) => {
    const counts = panel.phenotypes.map(() => 0);
    for (let cell = 0; cell < cells.count; cell++) {
      if ((cells.expression[cell] & bit) === bit) counts[cells.phenotype[cell]]++;
    }
    return { title: bit === 0 ? 'All cells' : `Cells with ${name}`, counts };
  });
}

/** A combination is striped in its lineages' colours. */
function fills(panel: Panel): string[] {
  return panel.phenotypes.map((_, phenotype) => {
    const colours = phenotypeColours(panel, phenotype);
    const side = STRIPE * colours.length;
    const pattern = { id: `fill${phenotype}`, width: side, height: side, patternUnits: 'userSpaceOnUse' };
    const stripes = colours.map((colour, i) => rect(STRIPE * i, 0, STRIPE, side, { fill: paint(colour) }));
    return element('pattern', pattern, ...stripes);
  });
}

/** Slices are numbered, as are the rows of the table beside them. */
function drawPie(panel: Panel, { title, counts }: Pie, width: number): string[] {
  const total = counts.reduce((sum, count) => sum + count, 0);
  const style = (phenotype: number): Record<string, string> => ({ fill: `url(#fill${phenotype})`, stroke: '#222' });
  let angle = -Infinity;
  const slices = pie<number>()
    .sortValues(null)(counts)
    .flatMap(({ value, startAngle, endAngle }, phenotype) => {
      if (value === 0) return [];
      const slice = { startAngle, endAngle, innerRadius: 0, outerRadius: RADIUS };
      angle = Math.max((startAngle + endAngle) / 2, angle + NUMBER_ANGLE);
      const [x, y] = pointRadial(angle, RADIUS + 15);
      const number = text(`${phenotype + 1}`, x, y, SIZE, CENTRED);
      return [element('path', { d: arc()(slice) ?? '', ...style(phenotype) }), number];
    });

  const left = 2 * RADIUS + 70;
  const rows = panel.phenotypes.flatMap(({ name }, phenotype) => {
    const y = 62 + LINE * phenotype;
    const share = total > 0 ? `${((100 * counts[phenotype]) / total).toFixed(1)}%` : '';
    return [
      text(`${phenotype + 1}`, left + 10, y, SIZE, RIGHT_ALIGNED),
      rect(left + 18.5, y - 8.5, 18, 17, style(phenotype)),
      text(name, left + 44, y, SIZE),
      text(`${counts[phenotype]}`, width - 110, y, SIZE, RIGHT_ALIGNED),
      text(share, width - 35, y, SIZE, RIGHT_ALIGNED),
    ];
  });
  const content = total > 0 ? slices : [text('none', 0, 0, SIZE, CENTRED)];
  return [
    text(`${title} (${total})`, 0, 12, 21),
    element('g', { transform: `translate(${RADIUS + 25} ${RADIUS + 58})` }, ...content),
    ...rows,
  ];
}

/** As many pies in a row as fit the width. */
export function drawPies(studio: Studio, merged: MergedField, width: number): { markup: string; height: number } {
  const { panel } = merged;
  const longestName = SIZE * Math.max(...panel.phenotypes.map(({ name }) => studio.textWidth(name)));
  const pieWidth = Math.ceil(2 * RADIUS + 290 + longestName);
  const pieHeight = Math.max(2 * RADIUS + 105, 75 + LINE * panel.phenotypes.length);
  const columns = Math.max(Math.floor(width / pieWidth), 1);
  const pies = countPies(merged).map((each, i) => {
    const transform = `translate(${(i % columns) * Math.floor(width / columns)} ${Math.floor(i / columns) * pieHeight})`;
    return element('g', { transform }, ...drawPie(panel, each, pieWidth));
  });
  return { markup: [...fills(panel), ...pies].join(''), height: Math.ceil(pies.length / columns) * pieHeight };
}
