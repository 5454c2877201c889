import type { Host } from '../../../base/host';
import { joinPath } from '../../../base/paths';
import { InputError, type Problem } from '../../../base/problems';
import { SUMMARY } from '../../../base/results-folder';
import { checkWritable } from '../../../base/saving';
import { restorePanel, storePanel, type StoredPanel } from '../../../panel/stored-panel';
import { runFieldTask, type FieldResult, type FieldTask } from '../../../run/field-task';
import type { Job } from '../../../run/job';
import { mergeSlide } from '../../../run/slide';
import type { ImagePlan } from '../plan/plan';
import type { FieldOutcome } from './field-objects';

const OF_FILES = ['saved-beside', 'file-outdated', 'log-incomplete'];

/** What crosses to another thread, as JSON. */
interface Errand {
  job: Omit<Job, 'panel'> & { panel: StoredPanel };
  task: FieldTask;
}

/** Starts `writeFieldFiles` on another thread. What it returns waits for the result, as JSON. */
type Start = (errand: string) => () => string;

/** The files are written last, and exports are often read-only: so this is asked before any field is merged. */
export function checkFilesFolder(host: Host, { filesFolder }: ImagePlan): void {
  if (filesFolder !== undefined) checkWritable(host, joinPath(filesFolder, SUMMARY));
}

export async function writeFieldFiles(host: Host, errand: string): Promise<string> {
  const { job, task } = JSON.parse(errand) as Errand;
  return JSON.stringify(await runFieldTask(host, { ...job, panel: restorePanel(job.panel) }, task));
}

/** Writes MaSS's files for the image's fields, as the command line would. The warnings are of held files: the image has the rest. */
export async function writeImageFiles(
  host: Host,
  { settings, fields, threads }: ImagePlan,
  outcomes: FieldOutcome[],
  start: Start,
  onField: () => void,
  shouldStop: () => boolean,
): Promise<{ folder: string; warnings: Problem[] }> {
  const { informData, config, options, request } = settings;
  const names = outcomes.map(({ index }) => fields[index].files.name);
  const slide = { informData, config, ...options, out: request.output, fields: names };
  const result = await mergeSlide(host, slide, {
    onField: () => onField(),
    shouldStop: () => shouldStop(),
    parallel: threads,
    runTask: async (job, task) => {
      const errand: Errand = { job: { ...job, panel: storePanel(job.panel) }, task };
      const wait = start(JSON.stringify(errand));
      // waiting blocks this thread, so the other lanes start theirs first
      await Promise.resolve();
      return JSON.parse(wait()) as FieldResult;
    },
  });
  const merged = new Set(
    outcomes.filter(({ errors }) => errors.length === 0).map(({ index }) => fields[index].files.name),
  );
  const unwritten = result.fields.flatMap((field) =>
    field.outcome === 'failed' && merged.has(field.name) ? field.errors : [],
  );
  if (unwritten.length > 0) throw new InputError(unwritten);
  return { folder: result.out, warnings: result.warnings.filter(({ code }) => OF_FILES.includes(code)) };
}
