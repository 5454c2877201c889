import type { Host } from '../base/host';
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

/** From the primary segmentation's map. */
export async function encodeTissue(host: Host, { field }: MergedField): Promise<TissueRuns> {
  const { width, height } = field.geometry;
  const tissue = await field.maps[0]?.tissue();
  if (!tissue?.classes.length) return { width, height, classes: [], lengths: [], values: [] };
  const { classes } = tissue;
  const runs = host.primitives.encodeRuns(tissue.image);
  const lengths: number[] = [];
  const values: number[] = [];
  for (let i = 0, start = 0; i < runs.ends.length; start = runs.ends[i++]) {
    lengths.push(runs.ends[i] - start);
    values.push(runs.values[i] < classes.length ? runs.values[i] : classes.length);
  }
  return { width, height, classes, lengths, values };
}
