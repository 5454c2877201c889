import type { Host } from '../../../base/host';
import { joinPath } from '../../../base/paths';
import type { SpatialPrimitives } from '../../../base/primitives';
import { refusal, type Problem } from '../../../base/problems';
import { ANALYSIS_FOLDER } from '../../../base/results-folder';
import { partOf, type Steps } from '../../../base/steps';
import { Ownership, placeOnSlide } from '../../../count/overlap';
import type { NamedSlide } from '../../../count/slide-cells';
import { formatCharts } from '../../../export/charts';
import { withoutFields, type SlideResults } from '../../../export/slide-results';
import { writeWorkbook } from '../../../export/workbook';
import { writeWorkbookAndCharts } from '../../../qc/report/spatial/write-figures';
import { analyseSlide } from '../../../spatial/analyse';
import { completePlan, tissuesOf } from '../../../spatial/complete-plan';
import { CHARTS_PAGE, writeAnalysis } from '../../../spatial/files';
import { analysisStep, CHOICES, requestOf, type AnalysisChoices } from './choices';
import { imageSlide, type ImageName, type MeasuredObjects } from './image-slide';
import { mainFigures, type PartFigures } from './main-figures';

export interface AnalysisTarget extends ImageName {
  /** Tells it from another image of the same name. */
  key: string;
  /** Its project's folder. */
  project?: string;
}

export interface AnalysisTools {
  host: Host;
  spatial: SpatialPrimitives;
}

export interface AnalysisOutcome {
  folder: string;
  workbook: string;
  chartsPage: string;
  measurements: string[];
  warnings: string[];
  figures: PartFigures[];
  step: string;
  /** For the QC report. */
  charts: string;
  /** For `writeProjectWorkbook`: `SlideResults` as JSON, and what to say of them. */
  results: string;
  note: string;
}

export interface ImageAnalysis {
  outcome: AnalysisOutcome;
  /** Of each analysed cell: its field's number, its `CellID - 1`, and a column for each of the `measurements`. */
  field: Int32Array;
  cell: Int32Array;
  columns: Float64Array[];
}

/** Never into the export unasked: its own analysis knows nothing of the user's edits. */
function parentOf(host: Host, project: string | undefined, output: string | undefined): string {
  if (output !== undefined) return host.resolve(output);
  if (project !== undefined) return joinPath(host.resolve(project), ANALYSIS_FOLDER);
  throw refusal('analysis-no-folder', CHOICES, 'the image is in no project.', 'Name a folder with output().');
}

export function folderOf(host: Host, { name, key, project }: AnalysisTarget, output?: string): string {
  const plain = name.replace(/[^\p{L}\p{N} ,()[\]+_-]+/gu, '_').slice(0, 60);
  const code = host.checksum(host.encode(key)).toString(16).padStart(8, '0');
  return joinPath(parentOf(host, project, output), `${plain}-${code}`);
}

function refuseOverlap({ fields }: NamedSlide): void {
  const places = placeOnSlide(fields.map(({ geometry }) => geometry)).filter((place) => place !== undefined);
  const ownership = new Ownership(places);
  if (places.every((_, i) => ownership.rivalsOf(i).length === 0)) return;
  const fault = 'it takes each field by itself, but where fields overlap this image holds each cell only once.';
  throw refusal('plan-invalid', CHOICES, fault, 'Analyse the whole slide, or use the command line for this plan.');
}

function* analyse(
  { host, spatial }: AnalysisTools,
  objects: MeasuredObjects,
  target: AnalysisTarget,
  choices: AnalysisChoices,
): Steps<ImageAnalysis> {
  const [request, folder] = [requestOf(host, choices), folderOf(host, target, choices.output)];
  const { slide, regions, numbers, notes } = yield* partOf(imageSlide(host, objects, target), 0, 0.1);
  const problems: Problem[] = [];
  const warn = (warning: Problem): void => void problems.push(warning);
  const plan = completePlan(request, slide.panel, tissuesOf(host.primitives, [slide]), warn);
  if (plan.mode === 'field') refuseOverlap(slide);
  const analysis = yield* partOf(analyseSlide(host.primitives, spatial, slide, plan, regions), 0.1, 0.7);
  yield* partOf(writeAnalysis(host, spatial, folder, slide.panel, plan, [analysis], warn), 0.7, 0.8);

  const note = notes.join(' ');
  const written = writeWorkbookAndCharts(host, folder, [{ slide, analysis }], { note, warn });
  const { cells, columns, warnings } = analysis;
  return {
    outcome: {
      folder,
      workbook: written.workbook,
      chartsPage: joinPath(folder, CHARTS_PAGE),
      measurements: columns.map(({ name }) => name),
      warnings: [...notes, ...[...problems, ...warnings].map(({ message }) => message)],
      figures: mainFigures(analysis),
      step: analysisStep(request, choices.output),
      charts: formatCharts(host, '', written.charts),
      results: JSON.stringify(withoutFields(written.results[0])),
      note,
    },
    field: host.primitives.pick(Int32Array.from(numbers), cells.field),
    cell: cells.cell,
    columns: columns.map(({ values }) => values),
  };
}

/** Analyses an image's cells as they now are, into its folder. If `goOn` says no, it gives and changes nothing. */
export function analyseImage(
  tools: AnalysisTools,
  objects: MeasuredObjects,
  target: AnalysisTarget,
  choices: AnalysisChoices,
  goOn: (percent: number) => boolean,
): ImageAnalysis | undefined {
  const steps: Steps<ImageAnalysis | undefined> = analyse(tools, objects, target, choices);
  try {
    for (;;) {
      const { done, value } = steps.next();
      if (done) return value;
      if (!goOn(Math.floor(100 * value))) return undefined;
    }
  } finally {
    steps.return(undefined);
  }
}

export interface ProjectRow {
  image: string;
  /** Absent for an image that was not analysed. */
  results?: string;
  note: string;
}

/** One workbook of a project's images, above their own folders. */
export function writeProjectWorkbook(
  host: Host,
  project: string,
  rows: ProjectRow[],
): { folder: string; workbook: string; warnings: string[] } {
  const slides = rows.map(({ image, results, note }) => ({
    labels: { Image: image },
    results: results === undefined ? undefined : (JSON.parse(results) as SlideResults),
    note,
  }));
  const [folder, warnings] = [parentOf(host, project, undefined), [] as string[]];
  const workbook = writeWorkbook(host, folder, slides, ({ message }) => warnings.push(message));
  return { folder, workbook, warnings };
}
