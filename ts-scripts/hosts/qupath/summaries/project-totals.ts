import { distinct } from '../../../base/collections';
import type { Primitives } from '../../../base/primitives';
import { listSome } from '../../../base/problems';
import { compareText } from '../../../base/text';
import { countSlide } from '../../../count/count-slide';
import { sumTissues, type TissueTallies } from '../../../count/field-counter';
import { placedIfKnown } from '../../../count/overlap';
import type { Population } from '../../../count/populations';
import { unitePopulations } from '../../../count/tally';
import { sumUnphenotyped, totalsOf } from '../../../count/totals';
import { totalRows, type SummaryRow } from '../../../formats/summary-table';
import type { FieldGeometry } from '../../../inform/maps/geometry';
import type { ImageField } from '../objects/image-record';
import type { CountedImage } from './counted-image';
import { doubtsOf, fieldsLeftOut } from './slides';

/** The populations that every image's panel has: a total of any other would leave some cells out. */
function sharedPopulations(images: CountedImage[]): Population[] {
  const lists = images.map(({ populations }) => new Set(populations.map(({ name }) => name)));
  return (images.at(0)?.populations ?? []).filter(({ name }) => lists.every((list) => list.has(name)));
}

/** One slide's images may be overlapping fields, or hold the same field twice. The image with most fields comes first. */
function countImages(
  primitives: Primitives,
  images: CountedImage[],
): { tissues: TissueTallies; counted: number; unplaced: number } {
  const sources = new Map<string, { name: string; image: CountedImage; field: ImageField; geometry: FieldGeometry }>();
  for (const image of images.toSorted((a, b) => b.counted.length - a.counted.length)) {
    for (const field of image.counted) {
      const { name, geometry } = field;
      if (geometry && !sources.has(name)) sources.set(name, { name, image, field, geometry });
    }
  }
  const fields = [...sources.values()].sort((a, b) => compareText(a.name, b.name));
  const [{ image: first }] = fields;
  const shared = sharedPopulations(images);
  if (fields.every(({ image }) => image === first)) {
    return { tissues: sumTissues(shared, [first.tissues]), counted: fields.length, unplaced: 0 };
  }

  let open: { image: CountedImage; cellsOf: ReturnType<CountedImage['reread']> } | undefined;
  const populations = unitePopulations(images.map((image) => image.populations));
  const counted = countSlide(primitives, {
    populations,
    radius: first.record.options.radius,
    fields: fields.map(({ image, field, geometry }) => ({
      geometry: placedIfKnown(field.slide, geometry),
      read: () => {
        if (open?.image !== image) open = { image, cellsOf: image.reread() };
        return open.cellsOf(field);
      },
    })),
  });
  return {
    tissues: sumTissues(
      shared,
      counted.map(({ tissues }) => tissues),
    ),
    counted: fields.length,
    unplaced: counted.filter(({ placed }) => !placed).length,
  };
}

/** Adds to the first row's note. */
export function withNotes(rows: SummaryRow[], notes: string[]): SummaryRow[] {
  rows[0].labels.Note = [rows[0].labels.Note ?? [], notes].flat().join('; ');
  return rows;
}

/** The project's rows, then each slide's. Each item of `slides` is one slide's images. */
export function projectTotals(
  primitives: Primitives,
  slides: { name: string; images: CountedImage[] }[],
  masked: boolean,
): SummaryRow[] {
  const parts = slides.map(({ name, images }) => {
    const { tissues, counted, unplaced } = countImages(primitives, images);
    const leftOut = fieldsLeftOut(images);
    const totals = totalsOf(name, sharedPopulations(images), tissues, counted, leftOut.length);
    const merged = distinct(
      images.flatMap((image) => image.counted),
      (field) => field.name,
    );
    const rows = withNotes(totalRows({ ...totals, unphenotyped: sumUnphenotyped(merged) }), [
      ...(leftOut.length > 0 && !masked ? [`left out: ${listSome(leftOut, 50)}`] : []),
      ...(unplaced > 0 ? [`${unplaced} fields have no known slide or position, and are counted whole`] : []),
      ...(slides.some((other) => other.images !== images && other.name === name)
        ? ['another slide has this name']
        : []),
      ...doubtsOf(images),
    ]);
    return { tissues, totals, rows };
  });
  const shared = sharedPopulations(slides.flatMap(({ images }) => images));
  const sum = (key: 'fieldsCounted' | 'fieldsLeftOut'): number =>
    parts.reduce((all, { totals }) => all + totals[key], 0);
  const tissues = sumTissues(
    shared,
    parts.map((part) => part.tissues),
  );
  const project = totalsOf('', shared, tissues, sum('fieldsCounted'), sum('fieldsLeftOut'));
  return [
    ...withNotes(totalRows(project, 'Project'), doubtsOf(slides.flatMap(({ images }) => images))),
    ...parts.flatMap(({ rows }) => rows),
  ];
}
