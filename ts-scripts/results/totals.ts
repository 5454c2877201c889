import type { Panel } from '../panel/panel';
import type { TissueTallies } from './field-counter';
import { ALL_CELLS, phenotypePopulation, type Population } from './populations';
import { emptyTally, formatSummary, sumTallies, unitePopulations, type SummaryRow, type Tally } from './tally';
import { NO_TISSUE_MAP, UNCLASSIFIED } from './tissue';

/** A slide's figures, with no cell or place counted twice. It is plain data. */
export interface SlideTotals {
  slide: string;
  fieldsCounted: number;
  fieldsLeftOut: number;
  populations: Population[];
  all: Tally;
  tissues: { name: string; tally: Tally }[];
}

export function phenotypeTotals({ phenotypes }: Panel, slides: SlideTotals[]): { name: string; cells: number }[] {
  return phenotypes.map(({ name }) => ({
    name,
    cells: slides.reduce((sum, { all }) => sum + all.counts[phenotypePopulation(name)], 0),
  }));
}

const ALL_TISSUE = 'All';

/** The classes that get a row: inForm's own, then those of ours that tell something. */
export function listTissues(sums: TissueTallies): string[] {
  const own = [...sums.keys()].filter((name) => name !== UNCLASSIFIED && name !== NO_TISSUE_MAP);
  const matters = (tally?: Tally): boolean => tally !== undefined && (tally.counts[ALL_CELLS] > 0 || tally.area !== 0);
  return own.length === 0 ? [] : [...own, ...[UNCLASSIFIED, NO_TISSUE_MAP].filter((name) => matters(sums.get(name)))];
}

export function totalsOf(
  slide: string,
  populations: Population[],
  sums: TissueTallies,
  fieldsCounted: number,
  fieldsLeftOut: number,
): SlideTotals {
  const all = sumTallies(populations, sums.values());
  const tissues = listTissues(sums).map((name) => ({ name, tally: sums.get(name) ?? emptyTally(populations) }));
  return { slide, fieldsCounted, fieldsLeftOut, populations, all, tissues };
}

/** A region's row, then one for each of the classes named. */
export function tissueRows(
  populations: Population[],
  level: string,
  labels: SummaryRow['labels'],
  tissues: TissueTallies,
  names = listTissues(tissues),
): SummaryRow[] {
  return [
    { labels: { ...labels, Level: level, Tissue: ALL_TISSUE }, tally: sumTallies(populations, tissues.values()) },
    ...names.map((name) => ({
      labels: { ...labels, Level: `${level} tissue`, Tissue: name },
      tally: tissues.get(name) ?? emptyTally(populations),
    })),
  ];
}

export const FIELD_COUNT_COLUMNS = ['Fields counted', 'Fields left out'];

export function totalRows(
  { slide, fieldsCounted, fieldsLeftOut, all, tissues }: SlideTotals,
  level = 'Slide',
): SummaryRow[] {
  const labels = { Slide: slide, 'Fields counted': fieldsCounted, 'Fields left out': fieldsLeftOut };
  return [
    // with no field counted, zeros would pass for a finding
    { labels: { ...labels, Level: level, Tissue: ALL_TISSUE }, tally: fieldsCounted > 0 ? all : undefined },
    ...tissues.map(({ name, tally }) => ({ labels: { ...labels, Level: `${level} tissue`, Tissue: name }, tally })),
  ];
}

/** One table of many slides' totals, each after its own `labels`. What a slide's panel lacks is empty. */
export function formatStudySummary(slides: { labels: Record<string, string>; totals: SlideTotals }[]): string {
  const own = new Set(slides.flatMap(({ labels }) => Object.keys(labels)));
  return formatSummary(
    [...new Set(['Slide', ...own, 'Level', 'Tissue', ...FIELD_COUNT_COLUMNS])],
    unitePopulations(slides.map(({ totals }) => totals.populations)),
    slides.flatMap(({ labels, totals }) =>
      totalRows(totals).map((row) => ({ ...row, labels: { ...row.labels, ...labels } })),
    ),
  );
}
