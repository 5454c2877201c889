// A cohort's analysis: each slide's own, and tables of them all.
import { distinct } from '../../../base/collections';
import { joinPath } from '../../../base/paths';
import { problem, problemsOf, type Problem } from '../../../base/problems';
import { STUDY_FOLDERS } from '../../../base/results-folder';
import { checkWritable, saveResult } from '../../../base/saving';
import { formatCount, plural } from '../../../base/text';
import { withoutFields, type SlideResults } from '../../../export/slide-results';
import { writeWorkbook, type WorkbookSlide } from '../../../export/workbook';
import { formatTable, PROBLEMS_FILE, setResultsAside, tableFile, writePlan } from '../../../spatial/files';
import type { PlanRequest } from '../../../spatial/plan';
import { formatPlan } from '../../../spatial/plan-file';
import { TABLE_NAMES, TABLES, type Columns } from '../../../spatial/tables';
import type { CohortPlan, PlannedSlide } from '../cohort/plan';
import { nodeHost as host } from '../files/node-host';
import { printable, printProblems } from '../terminal/print';
import { EXIT } from '../terminal/usage';
import { analyseInTerminal } from './terminal-analysis';

/** What the study keeps of a slide's analysis. It is plain data. */
export interface AnalysisOutcome {
  /** None if it failed. They lack the fields' rows. */
  slides: SlideResults[];
  problems: Problem[];
}

const folderOf = ({ out }: CohortPlan): string => joinPath(out, STUDY_FOLDERS.analysis);

/** Puts an earlier run's tables aside, since this one may never get to its end. */
export function startStudyAnalysis(cohort: CohortPlan): void {
  checkWritable(host, joinPath(folderOf(cohort), PROBLEMS_FILE));
  setResultsAside(host, folderOf(cohort));
}

/** A fault is returned, not thrown, so that the other slides go on. If it is interrupted, it gives the exit status. */
export async function analysePlanned(
  { name, request }: PlannedSlide,
  choices: PlanRequest,
  label: string,
): Promise<AnalysisOutcome | number> {
  try {
    const analysed = await analyseInTerminal(request, choices, label);
    if (typeof analysed === 'number') return analysed;
    return { slides: analysed.slides.map(withoutFields), problems: analysed.warnings };
  } catch (error) {
    const problems = problemsOf(error, request.informData);
    printProblems('error', problems, `${name} failed`);
    return { slides: [], problems };
  }
}

/** Writes the study's tables, says where they are, and returns the exit status. */
export function finishStudyAnalysis(cohort: CohortPlan, outcomes: AnalysisOutcome[]): number {
  const folder = folderOf(cohort);
  const exports = outcomes.map((outcome, i) => ({ Folder: cohort.slides[i].name, ...outcome }));
  const analysed = exports.flatMap(({ Folder, slides }) => slides.map((slide) => ({ Folder, ...slide })));
  const plans = distinct(
    analysed.map(({ plan }) => plan),
    formatPlan,
  );
  writePlan(host, folder, plans.length === 1 ? plans[0] : undefined);
  const fault = "the slides' markers or tissue classes differ, and so do their plans.";
  const differing =
    plans.length > 1 ? [problem('plans-differ', cohort.root, fault, 'Name those that you want to compare.')] : [];
  printProblems('warning', differing);

  const warn = (warning: Problem): void => printProblems('warning', [warning]);
  const write = (file: string, columns: Columns, rows: Parameters<typeof formatTable>[1]): string =>
    saveResult(host, joinPath(folder, file), formatTable({ Folder: 'text', ...columns }, rows), warn);
  for (const table of TABLE_NAMES)
    write(
      tableFile(table),
      TABLES[table],
      analysed.flatMap(({ Folder, tables }) => tables[table].map((row) => ({ Folder, ...row }))),
    );
  const rowsOf = (Folder: string, Kind: string, problems: Problem[]): Record<string, string>[] =>
    problems.map(({ code, message }) => ({ Folder, Kind, Code: code, Message: message }));
  write(PROBLEMS_FILE, { Kind: 'text', Code: 'text', Message: 'text' }, [
    ...exports.flatMap(({ Folder, slides, problems }) =>
      rowsOf(Folder, slides.length > 0 ? 'warning' : 'error', problems),
    ),
    ...rowsOf('', 'warning', differing),
  ]);
  const sheets = exports.flatMap(({ Folder, slides, problems }): WorkbookSlide[] =>
    slides.length > 0
      ? slides.map((results) => ({ labels: { Folder }, results }))
      : [{ labels: { Folder }, note: problems[0]?.message }],
  );
  const workbook = writeWorkbook(host, folder, sheets, warn);

  const done = exports.filter(({ slides }) => slides.length > 0).length;
  console.log(`${formatCount(done)} of ${plural(exports.length, 'slide')} analysed.`);
  console.log(`Tables: ${printable(folder)}\nWorkbook: ${printable(workbook)}`);
  return done === exports.length ? EXIT.done : EXIT.someFailed;
}
