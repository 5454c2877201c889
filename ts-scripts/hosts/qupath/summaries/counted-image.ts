// Counts a project's images one at a time, so that no two are in memory together.
import type { Host } from '../../../base/host';
import { problemsOf, refusal } from '../../../base/problems';
import type { TissueTallies } from '../../../count/field-counter';
import type { Population } from '../../../count/populations';
import type { FieldCells } from '../../../count/slide-cells';
import type { ImageField, ImageRecord } from '../objects/image-record';
import { ImageCells, type ImageObjects } from './image-cells';
import { countRegions, type ImageCounts } from './regions';

/** What a project's totals need of a merged image. */
export interface CountedImage {
  record: ImageRecord;
  counted: ImageField[];
  strays: number;
  hasEditedTissue: boolean;
  populations: Population[];
  tissues: TissueTallies;
  /** Its fields' cells again, for a slide whose images overlap. */
  reread(): (field: ImageField) => FieldCells;
}

/** An image's counts, or why it has none. */
export function countImage(
  host: Host,
  objects: ImageObjects | null,
  onField?: (field: FieldCells) => void,
): { cells: ImageCells; counts: ImageCounts } | string {
  const cells = objects && new ImageCells(host, objects);
  if (!cells?.counted.length) return 'not merged';
  try {
    return { cells, counts: countRegions(host.primitives, cells, onField) };
  } catch (error) {
    if (problemsOf(error, '')[0].code === 'run-record-misfit')
      return 'left out: its record is of other cells; merge it again';
    throw error;
  }
}

type ReadImage = () => ImageObjects | null;

/** About 50 MB. QuPath takes longer to read an image than we take to count it. */
const MOST_KEPT_CELLS = 2_000_000;

/** Counts images as totals need them. The first images of one field keep their cells' positions, and are read once. */
export function imageCounter(
  host: Host,
  room = MOST_KEPT_CELLS,
): (read: ReadImage) => { image: CountedImage; counts: ImageCounts } | string {
  return (read) => {
    let last: FieldCells | undefined;
    const result = countImage(host, read(), (field) => (last = field));
    if (typeof result === 'string') return result;
    const { cells, counts } = result;
    const { record, counted, populations, objects } = cells;
    const kept = counted.length === 1 && (room -= counted[0].cells) >= 0 ? last : undefined;
    const image = {
      record,
      counted,
      populations,
      strays: objects.strays,
      hasEditedTissue: objects.regions.some(({ mark }) => mark?.kind === 'tissue' && !mark.asMade),
      tissues: counts.image,
      reread: rereader(host, read, record, kept),
    };
    return { image, counts };
  };
}

/** A function of its own, since a closure would hold on to the image's objects. */
function rereader(host: Host, read: ReadImage, record: ImageRecord, kept?: FieldCells): CountedImage['reread'] {
  return () => {
    if (kept) return () => kept;
    const objects = read();
    const again = objects && new ImageCells(host, objects);
    if (again?.record.run === record.run && again) return (field) => again.field(field);
    const fault = 'an image changed during the export.';
    throw refusal('summary-image-changed', record.fields[0].slide, fault, 'Export again.');
  };
}
