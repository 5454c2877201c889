import type { MergedField } from '../../merge/merge-field';
import type { Panel, Rgb } from '../../panel/panel';
import { BLACK, type Canvas } from './canvas';

export const OUTLINE_COLOUR: Rgb = [200, 0, 0];
const OTHER_COLOUR: Rgb = [0, 0, 255];
const DOT_RADIUS = 3;

/** A colour for each of its lineages. */
export function phenotypeColours(panel: Panel, phenotype: number): Rgb[] {
  const { lineages } = panel.phenotypes[phenotype];
  return lineages.length > 0 ? lineages.map((lineage) => panel.lineages[lineage].colour) : [OTHER_COLOUR];
}

/** 0, +1, -1, +2 and so on, for the panel's expression markers in order. */
export function stripeOffset(marker: number): number {
  return marker % 2 === 1 ? (marker + 1) / 2 : -marker / 2;
}

/** A dot on each merged cell, shared from left to right among its lineages, and a stripe for each marker it expresses. */
export function drawDots(canvas: Canvas, { panel, cells }: MergedField): void {
  const palette = panel.phenotypes.map((_, phenotype) => phenotypeColours(panel, phenotype));
  const diameter = 2 * DOT_RADIUS + 1;
  for (let cell = 0; cell < cells.count; cell++) {
    const colours = palette[cells.phenotype[cell]];
    for (let dx = -DOT_RADIUS; dx <= DOT_RADIUS; dx++) {
      const reach = Math.floor(Math.sqrt((DOT_RADIUS + 0.5) ** 2 - dx * dx));
      const colour = colours[Math.floor(((dx + DOT_RADIUS + 0.5) * colours.length) / diameter)];
      canvas.fill(cells.x[cell] + dx, cells.y[cell] - reach, 1, 2 * reach + 1, colour, 0.5);
    }
    panel.expressions.forEach(({ bit, colour }, marker) => {
      if ((cells.expression[cell] & bit) === 0) return;
      canvas.fill(cells.x[cell] - DOT_RADIUS, cells.y[cell] + stripeOffset(marker), diameter, 1, colour);
    });
  }
}

/** Its dark edge keeps it in sight on a bright cell. */
export function drawCross(canvas: Canvas, x: number, y: number, arm: number, colour: Rgb): void {
  const length = 2 * arm + 1;
  canvas.fill(x - arm, y - 1, length, 3, BLACK, 0.4);
  canvas.fill(x - 1, y - arm, 3, length, BLACK, 0.4);
  canvas.fill(x - arm, y, length, 1, colour);
  canvas.fill(x, y - arm, 1, length, colour);
}
