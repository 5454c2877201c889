// What the dialog shows after a merge: a row and a bar for each slide. The figures are those of the project's summary.
import { distinct } from '../../../base/collections';
import type { Host } from '../../../base/host';
import { formatCount } from '../../../base/text';
import { ALL_CELLS, phenotypePopulation, positivePopulation, UNRECOGNISED } from '../../../count/populations';
import { cellClass, className } from '../../../formats/classes';
import { markersOf, type Rgb } from '../../../panel/panel';
import { restorePanel } from '../../../panel/stored-panel';
import type { ImageRecord } from '../objects/image-record';
import { imageCounter } from './counted-image';
import type { ImageObjects } from './image-cells';
import { projectTotals } from './project-totals';
import { groupSlides } from './slides';

export interface SlideTotal {
  name: string;
  cells: number;
  /** As they are shown, by their columns' titles. */
  figures: { title: string; text: string }[];
  phenotypes: { name: string; cells: number; colour: Rgb }[];
  /** What a reader should know of these figures; often empty. */
  note: string;
  /** Its images hold every field of the slide, merged or failed, so no other image can add to it. */
  isWhole: boolean;
}

/** `names` are the images', as the project shows them. With `masked`, no slide's own name is used. */
export function totalSlides(
  host: Host,
  names: string[],
  masked: boolean,
  read: (image: number) => ImageObjects | null,
): SlideTotal[] {
  const count = imageCounter(host);
  const counted = names.map((_, i) => count(() => read(i)));
  return groupSlides(counted.flatMap((each) => (typeof each === 'string' ? [] : each.image))).map((images) => {
    const [{ record }] = images;
    const own = names[counted.findIndex((each) => typeof each !== 'string' && each.image === images[0])];
    const name = (masked ? '' : record.fields[0].slide) || (images.length > 1 ? `${own} and others` : own);
    const row = projectTotals(host.primitives, [{ name, images }], masked).find(
      ({ labels }) => labels.Level === 'Slide',
    );
    const { counts = {}, area, excluded } = row?.tally ?? {};
    const [fields, leftOut] = (['Fields counted', 'Fields left out'] as const).map((key) => Number(row?.labels[key]));
    const panel = restorePanel(record.panel);
    const phenotypes = panel.phenotypes
      .map(({ name }, i) => ({ name, cells: counts[phenotypePopulation(name)], colour: cellClass(panel, i, 0).colour }))
      .filter(({ cells }) => cells !== undefined);
    const figure = (title: string, count?: number): SlideTotal['figures'] =>
      count === undefined ? [] : [{ title, text: formatCount(count) }];
    const held = distinct(images.flatMap((image) => image.record.fields.map((field) => field.name)));
    return {
      name,
      cells: counts[ALL_CELLS],
      figures: [
        { title: 'Slide', text: name },
        { title: 'Fields', text: leftOut > 0 ? `${fields} of ${fields + leftOut}` : String(fields) },
        ...figure('Cells', counts[ALL_CELLS]),
        { title: 'Tissue mm²', text: area === undefined ? 'unknown' : area.toFixed(3) },
        ...(excluded ? [{ title: 'Ignored mm²', text: excluded.toFixed(3) }] : []),
        ...phenotypes.flatMap((each) => figure(each.name, each.cells)),
        ...figure(UNRECOGNISED.name, counts[UNRECOGNISED.name] || undefined),
        ...panel.expressions.flatMap((marker) => figure(`${marker.name}+`, counts[positivePopulation(marker)])),
      ],
      phenotypes,
      note: String(row?.labels.Note ?? ''),
      isWhole: held.length === record.slideFields?.length,
    };
  });
}

/** The names that a cell's class has for the markers that it is positive for. */
export function listMarkers(_host: Host, record: ImageRecord): string[] {
  return markersOf(restorePanel(record.panel)).map(({ name }) => className(name));
}
