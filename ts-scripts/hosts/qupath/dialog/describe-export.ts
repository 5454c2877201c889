import type { Host } from '../../../base/host';
import { problemsOf, type Problem } from '../../../base/problems';
import { listConfigs } from '../../../panel/find-config';
import type { Channel } from '../../../panel/panel';
import { readPanel } from '../../../panel/read-panel';
import { checkSlide, tellVerdict } from '../../../run/check';
import { configFor, openJob, type SlideRequest } from '../../../run/job';
import { tellUnderstood } from '../../../run/understood';
import type { ImageRequest } from '../plan/image';
import { knownExport } from '../plan/known-export';
import { note, notesOf, type Note } from './notes';

export interface ExportDescription {
  config?: string;
  /** Those that lie near the export. */
  configs: string[];
  channels: Channel[];
  fieldCount: number;
  /** Its slides, tables and markers, and what it lacks. */
  understood: string[];
  /** Its component TIFFs lie where they find it unaided. */
  isAstroPath: boolean;
  errors: Problem[];
  warnings: Problem[];
}

/** As much as can be read: the panel is shown even if the export does not fit it. */
export function describeExport(host: Host, request: SlideRequest): ExportDescription {
  const read: ExportDescription = {
    configs: [],
    channels: [],
    fieldCount: 0,
    understood: [],
    isAstroPath: false,
    errors: [],
    warnings: [],
  };
  try {
    const found = knownExport(host, host.resolve(request.informData));
    read.isAstroPath = found.isAstroPath;
    read.configs = listConfigs(host, found.folder);
    read.config = configFor(host, request, found);
    if (read.config !== undefined) read.channels = readPanel(host, read.config).channels;
    const { job, source } = openJob(host, request, found);
    const { fields, warnings } = source;
    return {
      ...read,
      channels: job.panel.channels,
      fieldCount: fields.length,
      understood: tellUnderstood(source, job.panel),
      warnings,
    };
  } catch (error) {
    return { ...read, errors: problemsOf(error, request.informData) };
  }
}

/** Merges every field of an export and throws the cells away. The verdict comes first; none if it was stopped. */
export async function checkExport(
  host: Host,
  informData: string,
  request: ImageRequest,
  onProgress: (done: number, total: number) => void,
  shouldStop: () => boolean,
): Promise<Note[]> {
  let [done, total] = [0, 0];
  const { errors, warnings, fields, remaining } = await checkSlide(
    host,
    { ...request, informData },
    {
      onStart: (count) => onProgress(0, (total = count)),
      onField: () => onProgress(++done, total),
      shouldStop: () => shouldStop(),
    },
  );
  if (remaining > 0) return [];
  const notes = [
    ...notesOf('error', errors),
    ...notesOf('warning', warnings),
    ...fields.flatMap((field) => [
      ...notesOf('error', field.errors, `${field.name} would fail: `),
      ...notesOf('warning', field.warnings),
    ]),
  ];
  return [note(errors.length > 0 ? 'No field can be merged yet.' : tellVerdict({ fields, warnings })), ...notes];
}
