import type { Host } from '../base/host';
import type { Points, Primitives, Rows, Runs } from '../base/primitives';
import { letters } from '../base/text';
import { NO_INDEXES, unsigned } from '../base/vectors';
import type { MergedField } from '../merge/merge-field';
import type { Rgb } from '../panel/panel';

/** A field's tissue map. One without a tissue page has no classes and no runs, and counts whole. */
export interface TissueRuns extends Runs {
  width: number;
  height: number;
  /** A run's value indexes these; the next value is unclassified. */
  classes: { name: string; colour: Rgb }[];
}

export const UNCLASSIFIED = '(unclassified)';
export const NO_TISSUE_MAP = '(no tissue map)';

/** From the primary segmentation's map. */
export async function encodeTissue(host: Host, { field }: MergedField): Promise<TissueRuns> {
  const { width, height } = field.geometry;
  const tissue = await field.maps[0]?.tissue();
  if (!tissue?.classes.length) return { width, height, classes: [], lengths: NO_INDEXES, values: NO_INDEXES };
  const classes = tissue.classes.map(({ name, colour }, i) => ({
    name: name.replace(/\s+/g, ' ') || `Class ${i + 1}`,
    colour,
  }));
  const { lengths, values } = host.primitives.encodeRuns(tissue.image, classes.length);
  return { width, height, classes, lengths, values };
}

/** Whether a class is left out of every area. */
export function isBlank(name: string): boolean {
  return name === UNCLASSIFIED || ['blank', 'nontissue', 'background'].includes(letters(name));
}

/** Looks into a field's runs. A class is an index into `names`. */
export class TissueMap {
  readonly names: string[];
  private readonly width: number;
  private readonly runs: Runs;

  constructor(
    private readonly primitives: Primitives,
    { width, height, classes, lengths, values }: TissueRuns,
  ) {
    const mapped = classes.length > 0;
    this.names = mapped ? [...classes.map(({ name }) => name), UNCLASSIFIED] : [NO_TISSUE_MAP];
    this.width = width;
    this.runs = mapped
      ? { lengths, values }
      : { lengths: primitives.repeat(width, height), values: primitives.repeat(0, height) };
  }

  /** The class under each point of the field. */
  classesAt({ x, y }: Points): Int32Array {
    const { accumulate, add, pick, search } = this.primitives;
    return pick(this.runs.values, search(unsigned(accumulate(this.runs.lengths)), unsigned(add(x, y, this.width))));
  }

  /** Each class's part of an area. */
  split(area: Rows): Rows[] {
    return this.primitives.splitRows(area, this.runs, this.width, this.names.length);
  }

  pixelsIn(area: Rows): Int32Array {
    return this.primitives.countPixels(area, this.runs, this.width, this.names.length);
  }
}
