import type { Host } from '../../../base/host';
import { joinPath } from '../../../base/paths';
import type { Warn } from '../../../base/problems';
import { QC_FOLDER } from '../../../base/results-folder';
import { saveResult } from '../../../base/saving';
import type { NamedSlide } from '../../../count/slide-cells';
import { chartsOf, formatCharts, type SlideCharts } from '../../../export/charts';
import { resultsOf, type SlideResults } from '../../../export/slide-results';
import { writeWorkbook } from '../../../export/workbook';
import { mergeStamp } from '../../../run/earlier-analysis';
import { CHARTS_FILE, CHARTS_PAGE } from '../../../spatial/files';
import type { SlideAnalysis } from '../../../spatial/tables';
import type { StoredRun } from '../../stored-run';
import { formatChartsPage, PAGE } from '../page';
import { replaceSpatialSection } from './section';

export interface AnalysedSlide {
  slide: NamedSlide;
  analysis: SlideAnalysis;
}

/**
 * Writes `Results.xlsx` and `charts.html` into an analysis's folder. If the cells are those of a results folder, `run`
 * names it, and its report gets the charts too. The caller holds that folder's lock.
 */
export function writeWorkbookAndCharts(
  host: Host,
  folder: string,
  analysed: AnalysedSlide[],
  { run, note, warn }: { run?: StoredRun; note?: string; warn: Warn },
): { results: SlideResults[]; charts: SlideCharts[]; workbook: string } {
  const charts = analysed.map(({ slide, analysis }) => chartsOf(slide, analysis));
  const merge = run ? mergeStamp(host, run.record) : '';
  const spatial = { merge, slides: charts, note };
  saveResult(host, joinPath(folder, CHARTS_PAGE), formatChartsPage(spatial), warn);
  if (run) {
    saveResult(host, joinPath(folder, CHARTS_FILE), formatCharts(host, merge, charts), warn);
    const report = joinPath(run.job.out, QC_FOLDER, PAGE);
    const size = host.stat(report)?.size;
    const page = size && replaceSpatialSection(host.decode(host.read(report, 0, size), 'utf-8') ?? '', spatial);
    if (page) host.replace(report, page);
  }

  const results = analysed.map(({ slide, analysis }) => resultsOf(host.primitives, slide, analysis));
  const slides = results.map((each) => ({ results: each, note }));
  return { results, charts, workbook: writeWorkbook(host, folder, slides, warn) };
}
