import { distinct } from '../base/collections';
import type { Host } from '../base/host';
import { joinPath } from '../base/paths';
import type { Warn } from '../base/problems';
import { saveResult } from '../base/saving';
import { VERSION } from '../base/version';
import { ALL_CELLS } from '../count/populations';
import { figuresOf, type Figure } from '../formats/summary-table';
import { WORKBOOK } from '../spatial/files';
import { FIGURES, LABELS, TABLES, type Columns, type Row, type TableName } from '../spatial/tables';
import { countedPopulations, type SlideResults } from './slide-results';
import { formatXlsx, type Sheet, type SheetCell } from './xlsx';

export interface WorkbookSlide {
  /** Columns that come first in every sheet, such as a cohort's `Folder`. */
  labels?: Record<string, string>;
  /** Absent for a slide that could not be analysed, which still has a row in the summary. */
  results?: SlideResults;
  note?: string;
}

type Values = Record<string, SheetCell>;
type ExpressionColumn = keyof Row<'expression'>;

const AREA = 'Counted area mm^2';
const SUMMARY: Columns = {
  Slide: 'text',
  Mode: 'text',
  'Fields counted': 0,
  'Fields left out': 0,
  [ALL_CELLS]: 0,
  [AREA]: 8,
  'Tissue classes': 'text',
  Populations: 'text',
  'Inside the border': 'text',
  'Outside the border': 'text',
  Version: 'text',
  Note: 'text',
};
const OF_MEANS: ExpressionColumn[] = ['Mean'];
const OF_SPLITS: ExpressionColumn[] = [
  'Count 0+',
  'Count 1+',
  'Count 2+',
  'Count 3+',
  'H-score',
  'Negative',
  'Low',
  'Mid',
  'High',
];
/** The tables' own headers name no unit. */
const IN_MICRONS = new Map<TableName, string[]>([
  ['nearest', ['Min', 'Mean', 'Median', 'Max', 'SD', 'Corrected median']],
  ['within', ['Radius']],
]);

function summaryOf({ results, note }: WorkbookSlide): Values {
  if (!results) return { Note: note };
  const { slide, plan, counts, warnings } = results;
  const notes = [
    note,
    plan.mode === 'field' && 'Each field is taken by itself, so cells and areas count twice where fields overlap.',
    !plan.bands && 'The plan has no border bands.',
    plan.expression.length === 0 && 'The plan asks for no mean expression or H-score.',
    ...warnings.map(({ message }) => message),
  ];
  return {
    Slide: slide,
    Mode: plan.mode,
    'Fields counted': results.fieldsCounted,
    'Fields left out': results.fieldsLeftOut,
    [ALL_CELLS]: counts[0]?.tally.counts[ALL_CELLS],
    [AREA]: counts[0]?.tally.area,
    'Tissue classes': plan.tissues.join('; '),
    Populations: plan.populations.join('; '),
    'Inside the border': plan.bands ? plan.bands.inside.join('; ') : '',
    'Outside the border': plan.bands ? plan.bands.outside.join('; ') : '',
    Version: VERSION,
    Note: notes.filter(Boolean).join(' '),
  };
}

function sheetsOf(slides: WorkbookSlide[]): Sheet[] {
  const own = distinct(slides.flatMap(({ labels = {} }) => Object.keys(labels)));
  const sheet = (
    name: string,
    columns: Columns,
    rowsOf: (slide: WorkbookSlide) => Values[],
    inMicrons: string[] = [],
  ): Sheet => {
    const names = Object.keys(columns);
    const scales = Object.values(columns).map((places) => (places === 'text' ? 0 : 10 ** places));
    const rows = slides.flatMap((slide) => {
      const first = own.map((label): SheetCell => slide.labels?.[label]);
      // rounded as in the .tsv tables, so that the two agree
      const cellsOf = (values: Values): SheetCell[] =>
        names.map((column, i) => {
          const value = values[column];
          return typeof value === 'number' ? Math.round(value * scales[i]) / scales[i] : value;
        });
      return rowsOf(slide).map((values) => first.concat(cellsOf(values)));
    });
    const titled = Object.entries(columns).map(([column, places]) => ({
      name: inMicrons.includes(column) ? `${column} um` : column,
      places: places === 'text' ? 0 : Math.ceil(places / 2),
    }));
    const frozen = own.length + names.indexOf('Slide') + 1;
    return { name, columns: [...own.map((label) => ({ name: label })), ...titled], rows, frozen };
  };

  const figures = figuresOf(
    countedPopulations(distinct(slides.flatMap(({ results }) => results?.plan.populations ?? []))),
  );
  const counts = (name: string, wanted: RegExp): Sheet => {
    const chosen: Figure[] = figures.filter((figure) => wanted.test(figure.name));
    const columns = { ...LABELS, ...Object.fromEntries(chosen.map((figure) => [figure.name, figure.places])) };
    return sheet(name, columns, ({ results }) =>
      (results?.counts ?? []).map(({ tally, ...labels }) => ({
        ...labels,
        ...Object.fromEntries(chosen.map((figure) => [figure.name, figure.of(tally)])),
      })),
    );
  };
  const table = (name: string, key: TableName): Sheet =>
    sheet(name, TABLES[key], ({ results }) => results?.tables[key] ?? [], IN_MICRONS.get(key));
  const expression = (name: string, ofMeans: boolean): Sheet => {
    const others: string[] = ofMeans ? OF_SPLITS : OF_MEANS;
    const columns = Object.fromEntries(Object.entries(TABLES.expression).filter(([each]) => !others.includes(each)));
    return sheet(name, columns, ({ results }) =>
      (results?.tables.expression ?? []).filter(({ Figure }) => (Figure === FIGURES.mean) === ofMeans),
    );
  };
  return [
    sheet('Slide Summary', SUMMARY, (slide) => [summaryOf(slide)]),
    counts('Cell Counts', /: Count$/),
    counts('Cell Percents', /: % of all cells$/),
    counts('Cell Densities', /mm\^2$/),
    expression('Mean Expression', true),
    expression('H-Score', false),
    table('Nearest Neighbors', 'nearest'),
    table('Count Within', 'within'),
    table('Border Bands', 'bands'),
  ];
}

/** Writes `Results.xlsx` into a folder, or beside one that Excel holds. Returns the path written. */
export function writeWorkbook(host: Host, folder: string, slides: WorkbookSlide[], warn: Warn): string {
  const path = joinPath(folder, WORKBOOK);
  return saveResult(host, path, formatXlsx(host, path, sheetsOf(slides)), warn);
}
