import { setImmediate } from 'node:timers/promises';
import { joinPath } from '../../../base/paths';
import { refusal, type Problem } from '../../../base/problems';
import { ANALYSIS_FOLDER } from '../../../base/results-folder';
import { eachInSteps, partOf, type Steps } from '../../../base/steps';
import type { SlideResults } from '../../../export/slide-results';
import { writeWorkbookAndCharts } from '../../../qc/report/spatial/write-figures';
import { openStoredRun, type StoredRequest } from '../../../qc/stored-run';
import { lockFolder } from '../../../run/lock';
import { analyseSlide } from '../../../spatial/analyse';
import { completePlan, tissuesOf } from '../../../spatial/complete-plan';
import { writeAnalysis } from '../../../spatial/files';
import { requirePixelSize } from '../../../spatial/layout';
import type { Plan, PlanRequest } from '../../../spatial/plan';
import { checkPlan, readPlan } from '../../../spatial/plan-file';
import { openResults } from '../cohort/stored-results';
import { nodeHost as host } from '../files/node-host';
import { spatialPrimitives } from '../primitives/spatial';

/** How long work may keep signals waiting, and how often the lock is renewed. */
const [PAUSE_MS, RENEW_MS] = [50, 30_000];

export interface AnalysedExport {
  folder: string;
  workbook: string;
  plan: Plan;
  slides: SlideResults[];
  /** How many cells count, and how many of those are in the chosen tissue classes. */
  cells: { counted: number; analysed: number };
  warnings: Problem[];
}

export interface AnalysisHooks {
  onProgress?(share: number): void;
  shouldStop?(): boolean;
}

/** A plan file's choices, overruled by those given beside it, which `where` names. */
export function chooseAnalysis(file: string | undefined, choices: object, where: string): PlanRequest {
  return { ...(file !== undefined && readPlan(host, host.resolve(file))), ...checkPlan(choices, where) };
}

function* analyseAndWrite(request: StoredRequest, choices: PlanRequest): Steps<AnalysedExport> {
  const { run, slides, warnings } = openResults(request);
  const warn = (warning: Problem): number => warnings.push(warning);
  const { out, panel } = run.job;
  if (slides.every(({ fields }) => fields.length === 0))
    throw refusal('results-missing', out, 'no field was merged.', 'Mend what the merge reported, and merge again.');
  slides.forEach(requirePixelSize);
  const plan = completePlan(choices, panel, tissuesOf(host.primitives, slides), warn);
  const each = eachInSteps(slides, (slide) => analyseSlide(host.primitives, spatialPrimitives, slide, plan));
  const analyses = yield* partOf(each, 0, 0.9);
  const folder = joinPath(out, ANALYSIS_FOLDER);
  yield* partOf(writeAnalysis(host, spatialPrimitives, folder, panel, plan, analyses, warn), 0.9, 0.97);
  const analysed = analyses.map((analysis, i) => ({ slide: slides[i], analysis }));
  const { results, workbook } = writeWorkbookAndCharts(host, folder, analysed, { run, warn });

  const cells = { counted: 0, analysed: 0 };
  for (const { owned, tissue, tissues } of analyses.map((analysis) => analysis.cells)) {
    const isChosen = tissues.map(({ name }) => plan.tissues.length === 0 || plan.tissues.includes(name));
    for (let i = 0; i < owned.length; i++) {
      cells.counted += owned[i];
      if (isChosen[tissue[i]]) cells.analysed += owned[i];
    }
  }
  warnings.push(...analyses.flatMap((analysis) => analysis.warnings));
  return { folder, workbook, plan, slides: results, cells, warnings };
}

/** Analyses an export's stored results into their `Analysis` folder. If it is stopped it gives and changes nothing. */
export async function analyseExport(
  request: StoredRequest,
  choices: PlanRequest,
  { onProgress, shouldStop }: AnalysisHooks = {},
): Promise<AnalysedExport | undefined> {
  const lock = lockFolder(host, openStoredRun(host, request).job.out);
  const steps: Steps<AnalysedExport | undefined> = analyseAndWrite(request, choices);
  let [pausedAt, renewedAt] = [0, Date.now()];
  try {
    for (;;) {
      const { done, value } = steps.next();
      if (done) return value;
      if (Date.now() - pausedAt < PAUSE_MS) continue;
      onProgress?.(value);
      await setImmediate();
      if (shouldStop?.()) return undefined;
      pausedAt = Date.now();
      if (pausedAt - renewedAt < RENEW_MS) continue;
      lock.renew();
      renewedAt = pausedAt;
    }
  } finally {
    try {
      steps.return(undefined);
    } finally {
      lock.release();
    }
  }
}
