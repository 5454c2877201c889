import { joinPath, relativePath } from '../../../base/paths';
import type { Problem } from '../../../base/problems';
import { STUDY_FOLDERS } from '../../../base/results-folder';
import { checkWritable, saveResult, setAside } from '../../../base/saving';
import { formatCount, plural } from '../../../base/text';
import { ALL_CELLS } from '../../../count/populations';
import { emptyTally } from '../../../count/tally';
import type { SlideTotals } from '../../../count/totals';
import { tsvText } from '../../../formats/spreadsheet';
import { formatStudySummary } from '../../../formats/summary-table';
import { retireAnalysis } from '../../../run/earlier-analysis';
import { retireExports } from '../../../run/earlier-exports';
import { warnOfTwins } from '../../../run/slide-warnings';
import { nodeHost as host } from '../files/node-host';
import { formatColumns, printable, printProblems } from '../terminal/print';
import { EXIT } from '../terminal/usage';
import type { SlideOutcome } from './outcome';
import type { CohortPlan, PlannedSlide } from './plan';

const SUMMARY = 'study_summary.tsv';
const FAILURES = 'study_failures.tsv';

const NO_TOTALS: SlideTotals = {
  slide: '',
  fieldsCounted: 0,
  fieldsLeftOut: 0,
  populations: [],
  all: emptyTally([]),
  tissues: [],
};

type Slide = PlannedSlide & SlideOutcome;

/** Puts an earlier run's files aside, since this one may never get to its end. Fails early if they cannot be written. */
export function startStudy({ out }: CohortPlan): void {
  checkWritable(host, joinPath(out, SUMMARY));
  // one that is held gets a newer one beside it at the end
  for (const name of [SUMMARY, FAILURES]) setAside(host, joinPath(out, name));
}

/** Writes the study's files, prints each slide's outcome, and returns the exit status. */
export function finishStudy(plan: CohortPlan, outcomes: SlideOutcome[]): number {
  const slides = plan.slides.map((slide, i) => ({ ...slide, ...outcomes[i] }));
  const warn = (warning: Problem): void => printProblems('warning', [warning]);
  const save = (name: string, text: string): string => saveResult(host, joinPath(plan.out, name), text, warn);
  if (outcomes.some((each) => each.hasOtherCells)) {
    retireAnalysis(host, joinPath(plan.out, STUDY_FOLDERS.analysis), warn);
    retireExports(host, joinPath(plan.out, STUDY_FOLDERS.export), warn);
  }
  const failures = save(FAILURES, formatFailures(slides));
  const summary = save(SUMMARY, formatSummary(plan.root, slides));

  const held = slides.flatMap(({ name, totals }) => totals.map(({ slide }) => ({ slide, folder: name })));
  printProblems('warning', warnOfTwins(held, 'If one is a copy, move it out of the cohort.'));
  const whole = slides.filter((slide) => stateOf(slide) === 'merged').length;
  console.log(formatColumns([['Folder', 'Outcome', 'Fields', 'Left out', 'Cells'], ...slides.map(describe)], 2));
  console.log(`\n${formatCount(whole)} of ${plural(slides.length, 'slide')} merged whole.`);
  console.log(`Summary: ${printable(summary)}`);
  if (whole === slides.length) return EXIT.done;
  console.log(`Failures: ${printable(failures)}`);
  return EXIT.someFailed;
}

function stateOf({ totals, failures }: SlideOutcome): 'merged' | 'partial' | 'failed' {
  if (!totals.some(({ fieldsCounted }) => fieldsCounted > 0)) return 'failed';
  return failures.length > 0 ? 'partial' : 'merged';
}

function describe(slide: Slide): string[] {
  const sum = (figure: (totals: SlideTotals) => number): string =>
    slide.totals.length > 0 ? formatCount(slide.totals.reduce((total, each) => total + figure(each), 0)) : '';
  const cells = stateOf(slide) === 'failed' ? '' : sum(({ all }) => all.counts[ALL_CELLS]);
  return [slide.name, stateOf(slide), sum((each) => each.fieldsCounted), sum((each) => each.fieldsLeftOut), cells];
}

/** A slide that failed has a row with no figures, so that it is not forgotten. */
function formatSummary(root: string, slides: Slide[]): string {
  return formatStudySummary(
    slides.flatMap((slide) => {
      const { name, batch, request, totals } = slide;
      const config = request.config
        ? relativePath(root, request.config)
        : totals.some(({ asCalled }) => asCalled)
          ? 'none: as called'
          : '';
      const labels = { Folder: name, Batch: String(batch ?? ''), Config: config, Outcome: stateOf(slide) };
      if (totals.length === 0) return [{ labels: { ...labels, 'Fields left out': '' }, totals: NO_TOTALS }];
      return totals.map((each) => ({ labels, totals: each }));
    }),
  );
}

function formatFailures(slides: Slide[]): string {
  const rows = slides.flatMap(({ name, failures }) =>
    failures.map(({ field, code, message }) => [name, field, code, message]),
  );
  return [['Folder', 'Field', 'Code', 'Message'], ...rows].map((row) => `${row.map(tsvText).join('\t')}\n`).join('');
}
