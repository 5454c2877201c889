import type { Host } from '../base/host';
import { letters } from '../base/text';
import type { MergedField } from '../merge/merge-field';
import type { Rgb } from '../panel/panel';

/** A field's tissue map. One without a tissue page has no classes and no runs, and counts whole. */
export interface TissueRuns {
  width: number;
  height: number;
  classes: { name: string; colour: Rgb }[];
  /** The runs in reading order. None goes past the end of its row. */
  lengths: number[];
  /** Each indexes `classes`; any other value is unclassified. */
  values: number[];
}

export const UNCLASSIFIED = '(unclassified)';
export const NO_TISSUE_MAP = '(no tissue map)';

/** From the primary segmentation's map. */
export async function encodeTissue(host: Host, { field }: MergedField): Promise<TissueRuns> {
  const { width, height } = field.geometry;
  const tissue = await field.maps[0]?.tissue();
  if (!tissue?.classes.length) return { width, height, classes: [], lengths: [], values: [] };
  const classes = tissue.classes.map(({ name, colour }, i) => ({
    name: name.replace(/\s+/g, ' ') || `Class ${i + 1}`,
    colour,
  }));
  const runs = host.primitives.encodeRuns(tissue.image);
  const lengths: number[] = [];
  const values: number[] = [];
  for (let i = 0, start = 0; i < runs.ends.length; start = runs.ends[i++]) {
    lengths.push(runs.ends[i] - start);
    values.push(runs.values[i] < classes.length ? runs.values[i] : classes.length);
  }
  return { width, height, classes, lengths, values };
}

/** Whether a class is left out of every area. */
export function isBlank(name: string): boolean {
  return name === UNCLASSIFIED || ['blank', 'nontissue', 'background'].includes(letters(name));
}

/** Looks into a field's runs. A class is an index into `names`. */
export class TissueMap {
  readonly names: string[];
  private readonly values: number[];
  private readonly lengths: number[];
  /** The first run of each row. */
  private readonly firsts: Int32Array;

  constructor({ width, height, classes, lengths, values }: TissueRuns) {
    const mapped = classes.length > 0;
    this.names = mapped ? [...classes.map(({ name }) => name), UNCLASSIFIED] : [NO_TISSUE_MAP];
    this.values = mapped ? values : new Array<number>(height).fill(0);
    const runs = (this.lengths = mapped ? lengths : new Array<number>(height).fill(width));
    const firsts = (this.firsts = new Int32Array(height + 1));
    for (let run = 0, x = 0, y = 0; run < runs.length; run++) {
      x += runs[run];
      if (x < width) continue;
      firsts[++y] = run + 1;
      x = 0;
    }
  }

  /** The class under each point of the field. */
  classesAt(x: Int32Array, y: Int32Array): Int32Array {
    const { values, lengths, firsts } = this;
    const classes = new Int32Array(x.length);
    for (let i = 0; i < x.length; i++) {
      let run = firsts[y[i]];
      for (let rest = x[i] - lengths[run]; rest >= 0; rest -= lengths[run]) run++;
      classes[i] = values[run];
    }
    return classes;
  }

  /** Each class's pixels in rows like those of `ownedRows`. */
  pixelsIn(rows: Int32Array): Float64Array {
    const { values, lengths, firsts } = this;
    const pixels = new Float64Array(this.names.length);
    for (let i = 0, y = -1, run = 0, runEnd = 0; i < rows.length; i += 3) {
      if (rows[i] !== y) {
        y = rows[i];
        run = firsts[y];
        runEnd = lengths[run];
      }
      let x = rows[i + 1];
      const end = rows[i + 2];
      for (; runEnd < end; runEnd += lengths[++run]) {
        if (runEnd <= x) continue;
        pixels[values[run]] += runEnd - x;
        x = runEnd;
      }
      pixels[values[run]] += end - x;
    }
    return pixels;
  }
}
