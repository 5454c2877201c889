import { boxesAround, maskOffsets, shapeHolds, type Shapes } from '../base/boxes';
import type { Boxes, LabelPrimitives } from '../base/primitives';
import { problem, refusal, type Warn } from '../base/problems';
import type { PassCells } from '../inform/cell-table';
import { findNumbering, type Numbering } from '../inform/label-numbering';
import type { CellLayer, CellLayers } from '../inform/segmentation-map';
import { fillRings, findBrokenRings, mendedBoxes } from './rings';

/** One cell's body: a shape among others. */
export interface Body {
  shapes: Shapes;
  shape: number;
  /** Of a broken ring: the cell's inside, whose neighbours are where the ring should be, and the field's size. */
  inside?: Shapes & { width: number; height: number };
}

/** Step 7: the bodies in one segmentation's map. */
export interface Bodies {
  labelledRings: boolean;
  labelOf: Numbering;
  byLabel: Map<number, Body>;
}

export const NO_BODIES: Bodies = { labelledRings: false, labelOf: () => 0, byLabel: new Map() };

/** Cells' boxes overlap a little. Labels strewn over the page would take memory without end. */
const MOST_BOX_COVER = 8;

export function bodyHolds({ shapes, shape, inside }: Body, x: number, y: number): boolean {
  if (shapeHolds(shapes, shape, x, y)) return true;
  if (!inside || x === 0 || y === 0 || x === inside.width - 1 || y === inside.height - 1) return false;
  return (
    shapeHolds(inside, shape, x - 1, y) ||
    shapeHolds(inside, shape, x + 1, y) ||
    shapeHolds(inside, shape, x, y - 1) ||
    shapeHolds(inside, shape, x, y + 1)
  );
}

/** Each label's pixels in any of the layers. */
export function cutShapes(
  primitives: LabelPrimitives,
  path: string,
  layers: CellLayer[],
  labels: Uint32Array,
  boxes: Boxes = boxesAround(labels, layers),
): Shapes {
  const offsets = maskOffsets(boxes);
  const images = layers.map(({ image }) => image);
  if (images.some((image) => offsets[labels.length] > MOST_BOX_COVER * image.labels.length)) {
    throw refusal(
      'map-not-labels',
      path,
      'its labels are strewn about, unlike cells.',
      'Use the map as inForm wrote it.',
    );
  }
  return { boxes, offsets, masks: primitives.cutMasks(images, labels, boxes) };
}

/** The nucleus and cytoplasm pages, or as many of them as the map has. */
export async function innerLayers(map: CellLayers): Promise<CellLayer[]> {
  return [await map.layer('nucleus'), await map.layer('cytoplasm')].filter((layer) => layer !== undefined);
}

/** `table` is the segmentation's leading table. `needed` says that step 8 cannot do without these bodies. */
export async function findBodies(
  primitives: LabelPrimitives,
  map: CellLayers,
  table: PassCells,
  needed: boolean,
  warn: Warn,
): Promise<Bodies> {
  if (table.x.length === 0) {
    const layer = (await map.layer('nucleus')) ?? (await map.layer('membrane'));
    // warns if the map has cells
    if (layer) findNumbering(table, layer, map.path, warn);
    return NO_BODIES;
  }
  const membrane = await map.layer('membrane');
  // a mesh of 0 and 1 has one label, however many cells
  const numbered = membrane && (membrane.bounds.labels.length > 1 || table.x.length === 1);
  const inRings = numbered && (await ringBodies(primitives, map, membrane, table, warn));
  if (inRings) return inRings;

  const nucleus = await map.layer('nucleus');
  const layers = await innerLayers(map);
  const mend = 'Export the maps again with the nucleus, cytoplasm and membrane layers visible.';
  if (!nucleus) {
    const fault = 'it has neither labelled membrane rings nor a nucleus page, so its cells have no bodies.';
    if (needed || !membrane) throw refusal('map-page-missing', map.path, fault, mend);
    warn(problem('map-page-missing', map.path, fault, mend));
    return NO_BODIES;
  }
  const expected = (compartment: 'Membrane' | 'Cytoplasm'): boolean =>
    table.has({ statistic: 'Mean', compartment, dye: 'DAPI' });
  const lacking =
    !membrane && expected('Membrane') ? 'membrane' : layers.length < 2 && expected('Cytoplasm') && 'cytoplasm';
  if (lacking)
    warn(problem('map-page-missing', map.path, `it has no ${lacking} page, so bodies may be too small.`, mend));

  const labelOf = findNumbering(table, nucleus, map.path, warn);
  const labels = new Uint32Array(new Set(layers.flatMap(({ index }) => [...index.keys()])));
  return { labelledRings: false, labelOf, byLabel: bodiesOf(labels, cutShapes(primitives, map.path, layers, labels)) };
}

function bodiesOf(labels: Uint32Array, shapes: Shapes, inside?: Body['inside']): Map<number, Body> {
  const bodies = new Map<number, Body>();
  for (let shape = 0; shape < labels.length; shape++) bodies.set(labels[shape], { shapes, shape, inside });
  return bodies;
}

/** Undefined unless most rings enclose a pixel. */
async function ringBodies(
  primitives: LabelPrimitives,
  map: CellLayers,
  membrane: CellLayer,
  table: PassCells,
  warn: Warn,
): Promise<Bodies | undefined> {
  const { labels, boxes, areas } = membrane.bounds;
  const filled = fillRings(primitives, cutShapes(primitives, map.path, [membrane], labels, boxes), membrane.image);
  let enclosing = 0;
  for (let i = 0; i < labels.length; i++) if (filled.areas[i] > areas[i]) enclosing++;
  if (2 * enclosing <= labels.length) return undefined;
  const labelOf = findNumbering(table, membrane, map.path, warn);
  const bodies = { labelledRings: true, labelOf, byLabel: bodiesOf(labels, filled.shapes) };
  const broken = findBrokenRings(membrane, filled, table, labelOf);
  if (broken.length === 0) return bodies;

  // what a broken ring should enclose is its cell's nucleus and cytoplasm
  const layers = await innerLayers(map);
  if (layers.length < 2) {
    const fault = `${broken.length} membrane rings are open (the first is label ${broken[0]}), so their bodies may be too small.`;
    const mend = 'Export the maps again with the nucleus and cytoplasm layers visible.';
    warn(problem('rings-open', map.path, fault, mend));
  }
  const whole = cutShapes(primitives, map.path, [membrane, ...layers], broken, mendedBoxes(broken, membrane, layers));
  const { width, height } = membrane.image;
  const inside = { ...cutShapes(primitives, map.path, layers, broken, whole.boxes), width, height };
  const mended = bodiesOf(broken, fillRings(primitives, whole, membrane.image).shapes, inside);
  for (const [label, body] of mended) bodies.byLabel.set(label, body);
  return bodies;
}
