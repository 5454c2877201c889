import type { Host } from '../../../base/host';
import { refusal } from '../../../base/problems';
import { compareText } from '../../../base/text';
import type { TissueTallies } from '../../../count/field-counter';
import type { Population } from '../../../count/populations';
import { sumTallies, unitePopulations } from '../../../count/tally';
import { listTissues, sumUnphenotyped, totalsOf } from '../../../count/totals';
import {
  EXCLUDED_AREA,
  figuresOf,
  formatSummary,
  labelColumns,
  tissueRows,
  totalRows,
  type SummaryRow,
} from '../../../formats/summary-table';
import { maskedField } from '../objects/image-record';
import { countImage, imageCounter, type CountedImage } from './counted-image';
import type { ImageObjects } from './image-cells';
import { projectTotals, withNotes } from './project-totals';
import type { ImageCounts } from './regions';
import { doubtsOf, groupSlides } from './slides';

export interface Measurements {
  names: string[];
  /** The root's values, then each region's; none for a region that has no figures. */
  values: Float64Array[];
}

/** The figures to put on an image's objects; none if it cannot be counted. */
export function measureRegions(host: Host, objects: ImageObjects): Measurements {
  const counted = countImage(host, objects);
  if (typeof counted === 'string') return { names: [], values: [] };
  const { cells, counts } = counted;
  const hasExcluded = [...counts.image.values()].some(({ excluded }) => excluded);
  const figures = [...figuresOf(cells.populations), ...(hasExcluded ? [EXCLUDED_AREA] : [])];
  const valuesOf = (tissues?: TissueTallies): Float64Array => {
    const tally = tissues && sumTallies(cells.populations, tissues.values());
    return new Float64Array(tally ? figures.map((figure) => figure.of(tally)) : []);
  };
  return {
    names: figures.map(({ name }) => name),
    values: [counts.image, ...counts.regions.map(({ tissues }) => tissues)].map(valuesOf),
  };
}

export interface TableRequest {
  path: string;
  /** The project masks its images' names. */
  masked: boolean;
  /** Adds the slides' and the project's rows. */
  totals: boolean;
  images: { name: string; metadata: [key: string, value: string][] }[];
}

const COLUMNS = labelColumns('project');

/** Writes one table of the images. `read` gives null for an image that was never merged. */
export function exportSummary(host: Host, request: TableRequest, read: (image: number) => ImageObjects | null): void {
  const { masked } = request;
  const path = host.resolve(request.path);
  const keys = new Set<string>();
  const count = imageCounter(host);
  const entries = request.images.map(({ name, metadata }, index): { image?: CountedImage; rows: SummaryRow[] } => {
    const own = metadata.map(([key, value]) => [COLUMNS.includes(key) ? `${key} (metadata)` : key, value]);
    for (const [key] of own) keys.add(key);
    const more = Object.fromEntries(own) as Record<string, string>;
    const counted = count(() => read(index));
    if (typeof counted === 'string')
      return { rows: [{ labels: { Image: name, Level: 'Image', Note: counted }, more }] };
    const { image, counts } = counted;
    const rows = imageRows(image, counts, masked);
    return { image, rows: rows.map((row) => ({ ...row, labels: { ...row.labels, Image: name }, more })) };
  });

  const images = entries.flatMap(({ image }) => image ?? []);
  if (images.length === 0) {
    throw refusal(
      'summary-nothing-merged',
      path,
      'there are no merged cells to summarise.',
      'Run Merge multipass first.',
    );
  }
  const slides = groupSlides(images).map((own, i) => ({
    name: masked ? `Slide ${i + 1}` : own[0].record.fields[0].slide,
    images: own,
  }));
  const rows = entries.flatMap(({ image, rows: own }) => {
    const Slide = slides.find((slide) => image && slide.images.includes(image))?.name;
    return own.map((row) => ({ ...row, labels: { ...row.labels, Slide } }));
  });
  const populations = unitePopulations(images.map((each) => each.populations));
  const all = request.totals ? [...projectTotals(host.primitives, slides, masked), ...rows] : rows;
  const separator = /\.csv$/i.test(path) ? ',' : '\t';
  host.replace(
    path,
    formatSummary([...COLUMNS, ...[...keys].sort(compareText)], populations, all, separator, [EXCLUDED_AREA]),
  );
}

function imageRows(own: CountedImage, { image, regions }: ImageCounts, masked: boolean): SummaryRow[] {
  const { populations, record, counted } = own;
  const totals = totalsOf('', populations, image, counted.length, record.fields.length - counted.length);
  const names = listTissues(image);
  return [
    ...withNotes(
      totalRows({ ...totals, asCalled: record.options.asCalled, unphenotyped: sumUnphenotyped(counted) }, 'Image'),
      doubtsOf([own]),
    ),
    ...regions.flatMap((region) => regionRows(populations, region, names, masked)),
  ];
}

function regionRows(
  populations: Population[],
  { id, name, classification, mark, core, tissues }: ImageCounts['regions'][number],
  names: string[],
  masked: boolean,
): SummaryRow[] {
  const isField = mark !== undefined && mark.kind !== 'tissue';
  const level = core ? 'TMA core' : isField ? 'Field' : mark ? 'Tissue region' : 'Annotation';
  const labels = {
    Name: masked && isField ? maskedField(mark.field) : name,
    Classification: classification.join(': '),
    'Object ID': id,
    'Case ID': core?.caseId,
    Note: core?.missing ? 'missing' : mark?.asMade === false ? 'edited' : undefined,
  };
  const why = mark?.kind === 'failed-field' ? 'left out: failed' : mark ? 'left out: no cell is left' : 'not an area';
  if (!tissues) return [{ labels: { ...labels, Level: level, Note: why } }];
  return tissueRows(populations, level, labels, tissues, mark?.kind === 'tissue' ? [] : names);
}
