import type { FieldChoice } from '../../qc/field-choice';
import { writeReportWith, type WrittenReport } from '../../qc/report/write-report';
import type { StoredRun } from '../../qc/stored-run';
import { nodeHost } from './node-host';
import { packing } from './report-packing';

/** Writes `QA_QC/report.html`. `onField` is told of each chosen field once it is done. */
export function writeReport(
  run: StoredRun,
  choice: FieldChoice,
  onField?: (name: string) => void,
): Promise<WrittenReport> {
  return writeReportWith(nodeHost, packing, run, choice, { onField });
}
