import type { Primitives } from '../../../base/primitives';
import { addTissues, FieldCounter, type TissueTallies } from '../../../count/field-counter';
import { sharedBox, type PlacedField } from '../../../count/overlap';
import type { FieldCells } from '../../../count/slide-cells';
import { className } from '../../../formats/classes';
import type { ImageCells, ImageObjects, Region } from './image-cells';

export interface ImageCounts {
  image: TissueTallies;
  /** A failed field, a line and points have no tallies. */
  regions: (Region & { tissues?: TissueTallies })[];
}

/** Counts the image and each of its regions, one field at a time. */
export function countRegions(
  primitives: Primitives,
  cells: ImageCells,
  onField?: (field: FieldCells) => void,
): ImageCounts {
  const { counted, populations, objects } = cells;
  const image: TissueTallies = new Map();
  const isLeftOut = ({ mark }: Region): boolean =>
    Boolean(mark?.asMade && mark.field && !counted.some(({ number }) => number === mark.field)) ||
    mark?.kind === 'failed-field';
  const regions = objects.regions.map((region) => {
    const tissues: TissueTallies | undefined = region.box && !isLeftOut(region) ? new Map() : undefined;
    return { ...region, tissues };
  });

  for (const recorded of counted) {
    const { number, place, geometry } = recorded;
    const field = cells.field(recorded);
    onField?.(field);
    const counter = new FieldCounter(primitives, populations, field, geometry?.pixelSize);
    const whole = counter.count(field.area);
    let byRow: CellsByRow | undefined;
    addTissues(populations, image, whole);

    regions.forEach(({ box, mark, classification, tissues }, region) => {
      if (!tissues || !box) return;
      if (mark?.asMade) {
        // by what it stands for: a cell at a seam may lie a pixel or two outside its field's outline
        if (mark.field !== number && mark.field !== 0) return;
        const own = [...whole].filter(([name]) => mark.kind === 'field' || className(name) === classification.at(-1));
        addTissues(populations, tissues, new Map(own));
        return;
      }
      const rows = regionRows(objects, region, place);
      if (!rows?.length) return;
      byRow ??= new CellsByRow(field);
      addTissues(populations, tissues, counter.count(rows, byRow.within(rows)));
    });
  }
  return { image, regions };
}

/** A region's pixels in the field that lies at `place`, in that field's own pixels. */
export function regionRows(objects: ImageObjects, region: number, place?: PlacedField): Int32Array | undefined {
  const part = sharedBox(objects.regions[region].box, place);
  if (!part || !place) return undefined;
  const rows = objects.rowsOf(Int32Array.of(region), part);
  const [right, down] = [part.left - place.left, part.top - place.top];
  for (let i = 0; (right || down) && i < rows.length; i += 3) {
    rows[i] += down;
    rows[i + 1] += right;
    rows[i + 2] += right;
  }
  return rows;
}

const STRIDE = 32;

/** Finds a region's cells without a look at all the others. */
class CellsByRow {
  /** The cells' positions in reading order, each with its cell in the low digits. */
  private readonly keys: Float64Array;
  private readonly width: number;

  constructor({ x, y, tissue: { width } }: FieldCells) {
    const keys = new Float64Array(x.length);
    for (let cell = 0; cell < x.length; cell++) keys[cell] = (y[cell] * width + x[cell]) * x.length + cell;
    this.keys = keys.sort();
    this.width = width;
  }

  within(rows: Int32Array): Int32Array {
    const { keys, width } = this;
    const count = keys.length;
    const cells: number[] = [];
    for (let i = 0, at = 0; i < rows.length; i += 3) {
      const start = (rows[i] * width + rows[i + 1]) * count;
      const end = (rows[i] * width + rows[i + 2]) * count;
      while (at + STRIDE < count && keys[at + STRIDE] < start) at += STRIDE;
      for (; at < count && keys[at] < end; at++) if (keys[at] >= start) cells.push(keys[at] % count);
    }
    return new Int32Array(cells);
  }
}
