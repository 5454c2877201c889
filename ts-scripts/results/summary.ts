import type { Host } from '../base/host';
import { listSome, problem, refusal, type Warn } from '../base/problems';
import { parseCensus, type Census } from './census';
import { countSlide } from './count-slide';
import { sumTissues } from './field-counter';
import type { Job } from './job';
import { fieldPath } from './layout';
import { groupBySlide } from './overlap';
import { ALL_CELLS, populationsOf } from './populations';
import type { MergedRecord } from './run-record';
import { formatSummary, type SummaryRow } from './tally';
import { NO_TISSUE_MAP } from './tissue';
import { FIELD_COUNT_COLUMNS, tissueRows, totalRows, totalsOf, type SlideTotals } from './totals';

/** A field of the export: its results, or why it is not counted. */
export type SummaryField = { name: string; record: MergedRecord } | { name: string; leftOut: string };

const LEFT_TO_NEIGHBOURS = 'Cells left to neighbours';
const COLUMNS = ['Slide', 'Level', 'Field', 'Tissue', ...FIELD_COUNT_COLUMNS, LEFT_TO_NEIGHBOURS, 'Note'];

/** Makes `summary.tsv` from the fields' census files. An export that holds several slides gets totals for each. */
export function summarise(
  host: Host,
  job: Job,
  fields: SummaryField[],
  warn: Warn,
): { text: string; totals: SlideTotals[] } {
  const slides = groupBySlide(fields, ({ name }) => name);
  const { sample } = job.options;
  const parts = [...slides].map(([slide, own]) => {
    const name = (slides.size === 1 || slide === '' ? sample : undefined) ?? slide;
    return summariseSlide(host, job, name, own, warn);
  });
  const rows = parts.flatMap((part) => part.rows);
  return { text: formatSummary(COLUMNS, populationsOf(job.panel), rows), totals: parts.map(({ totals }) => totals) };
}

function summariseSlide(
  host: Host,
  job: Job,
  slide: string,
  fields: SummaryField[],
  warn: Warn,
): { rows: SummaryRow[]; totals: SlideTotals } {
  const populations = populationsOf(job.panel);
  const records = fields.flatMap((field) => ('record' in field ? [field.record] : []));
  const geometries = records.map(({ geometry }) => geometry);
  const counted = countSlide(host.primitives, populations, geometries, job.options.radius, (i) =>
    readCensus(host, job, records[i]),
  );
  const sums = sumTissues(
    populations,
    counted.map(({ tissues }) => tissues),
  );
  const totals = totalsOf(slide, populations, sums, records.length, fields.length - records.length);
  const names = totals.tissues.map(({ name }) => name);

  const doubts = DOUBTS.map((doubt) => ({ ...doubt, fields: [] as string[] }));
  let next = 0;
  const rows = fields.flatMap((field) => {
    const labels = { Slide: slide, Field: field.name };
    if ('leftOut' in field) return [{ labels: { ...labels, Level: 'Field', Note: `left out: ${field.leftOut}` } }];
    const { tissues, placed } = counted[next++];
    const { width, pixelSize } = field.record.geometry;
    const applies = [!placed && records.length > 1, !pixelSize, names.length > 0 && tissues.has(NO_TISSUE_MAP)];
    const own = doubts.filter((_, i) => width > 0 && applies[i]);
    for (const doubt of own) doubt.fields.push(field.name);
    const [whole, ...parts] = tissueRows(populations, 'Field', labels, tissues, names);
    whole.labels[LEFT_TO_NEIGHBOURS] = field.record.cells - (whole.tally?.counts[ALL_CELLS] ?? 0);
    whole.labels.Note = own.map(({ note }) => note).join('; ');
    return [whole, ...parts];
  });
  for (const doubt of doubts) if (doubt.fields.length > 0) warn(doubt.problem(listSome(doubt.fields)));
  return { rows: [...totalRows(totals), ...rows], totals };
}

/** Why a field's figures deserve care. */
const DOUBTS = [
  {
    note: 'no position',
    problem: (fields: string) =>
      problem(
        'summary-no-position',
        fields,
        "its place among the slide's fields is unknown, so it is counted whole, with any cells that it shares with them.",
        'If the fields overlap, export their component TIFFs, all at one pixel size.',
      ),
  },
  {
    note: 'no pixel size',
    problem: (fields: string) =>
      problem(
        'summary-no-pixel-size',
        fields,
        'with no pixel size there is no area or density.',
        'Give the pixel size.',
      ),
  },
  {
    note: 'no tissue map',
    problem: (fields: string) =>
      problem(
        'summary-no-tissue',
        fields,
        'unlike other fields it has no tissue map, so all its area counts, blank or not.',
        'Export its maps with the tissue layer.',
      ),
  },
];

function readCensus(host: Host, { out, panel }: Job, { name, outputs }: MergedRecord): Census {
  const path = fieldPath(out, name, 'census');
  const bytes = host.read(path, 0, outputs.census?.size ?? 0);
  if (host.checksum(bytes) === outputs.census?.crc32)
    return parseCensus(host, panel, host.decode(bytes, 'utf-8') ?? '');
  throw refusal('census-changed', path, 'it is not as the merge wrote it.', 'Remove it, and merge again.');
}
