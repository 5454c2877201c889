import type { MergedField } from '../../merge/merge-field';
import { Canvas } from './canvas';
import { drawHeatMap } from './heat-map';
import { drawPies } from './pies';
import type { Studio } from './studio';
import { element, rect, svg, text } from './svg';

const WIDTH = 1900;
const MARGIN = 40;
const TITLE_HEIGHT = 90;

/** The pies above the heat map, on white. */
export function drawCharts(studio: Studio, merged: MergedField): Canvas {
  let height = TITLE_HEIGHT;
  const charts = [drawPies, drawHeatMap].map((draw) => {
    const chart = draw(studio, merged, WIDTH - 2 * MARGIN);
    const transform = `translate(${MARGIN} ${height})`;
    height += chart.height + MARGIN / 2;
    return element('g', { transform }, chart.markup);
  });
  const title = text(merged.field.name, MARGIN, MARGIN, 27);
  const canvas = new Canvas(WIDTH, height);
  canvas.cover(studio.rasterise(svg(WIDTH, height, rect(0, 0, WIDTH, height, { fill: 'white' }), title, ...charts)));
  return canvas;
}
