// What the dialog shows before a merge. Nothing here changes an image.
import type { Host } from '../../../base/host';
import { InputError } from '../../../base/problems';
import { listConfigs } from '../../../panel/find-config';
import { listExports } from '../plan/find-export';
import type { ImageRequest } from '../plan/image';
import { planImage } from '../plan/plan';
import { withConfig, type Located, type RecallConfig } from './choices';
import { describeExport, type ExportDescription } from './describe-export';
import { suggestFolder, type Folders } from './new-project';
import { note, notesOf, type Note } from './notes';

export interface Preview {
  heading: string;
  /** With many images, the one that is shown may be the only bad one. */
  canMerge: boolean;
  /** What stands in the way, and what else is worth knowing. */
  notes: Note[];
  hints: Note[];
  /** These three are absent if no export was found. */
  informData?: string;
  request?: ImageRequest;
  found?: ExportDescription;
  /** Where a new project might go. */
  projectFolder?: string;
  /** The export cannot be merged until a panel is confirmed. */
  needsPanel?: boolean;
  /** The chosen folder, if it holds several slides and none has a panel. */
  study?: string;
}

type Reading = Required<Pick<Preview, 'informData' | 'request' | 'found' | 'notes'>>;

const LACK_OF_PANEL = ['config-not-found', 'config-undecided'];
const CONFIRM_PANEL =
  'This export has several passes, and no confirmed panel says how to merge them. Press "Set up the panel", or choose a MergeConfig.';

const isSound = ({ notes }: Reading): boolean => notes.every(({ level }) => level !== 'error');

function read(host: Host, informData: string, request: ImageRequest): Reading {
  const found = describeExport(host, { ...request, informData });
  return {
    informData,
    request,
    found,
    notes: [...notesOf('error', found.errors), ...notesOf('warning', found.warnings)],
  };
}

function judge(reading: Reading, chosen: ImageRequest, many: boolean): Preview {
  const sound = isSound(reading);
  const lacks = reading.notes.filter(({ codes }) => codes.some((code) => LACK_OF_PANEL.includes(code)));
  const ending = chosen.config === undefined ? ' and MergeConfig.' : ', and all get the MergeConfig that you chose.';
  const hints = [
    many && `One image's export is shown here. Each image is matched with its own export${ending}`,
    ...reading.found.understood,
    sound && 'Check tries every field of this export, and changes nothing.',
  ];
  return {
    ...reading,
    notes: reading.notes.map((each) => (lacks.includes(each) ? { ...each, text: CONFIRM_PANEL } : each)),
    needsPanel: lacks.length > 0,
    heading: sound ? 'Ready to merge' : many ? 'Some images will fail' : 'Not ready yet',
    canMerge: sound || many,
    hints: hints.flatMap((text) => (text ? note(text) : [])),
  };
}

function skipping(why: string): Preview {
  return { heading: 'Not ready yet', canMerge: false, notes: [note(why, 'skipped')], hints: [] };
}

/** Of one of the images to merge. `plan` plans its merge. */
export async function previewImage(
  host: Host,
  { informData, request, skipped = '' }: Located,
  chosen: ImageRequest,
  many: boolean,
  plan: (request: ImageRequest) => ReturnType<typeof planImage>,
): Promise<Preview> {
  if (informData === undefined) return skipping(skipped);
  const reading = read(host, informData, request);
  try {
    const planned = isSound(reading) ? await plan(request) : undefined;
    if (planned && 'skipped' in planned) return skipping(planned.skipped);
    // the plan's warnings include the export's
    if (planned)
      reading.notes = [
        ...notesOf('warning', planned.warnings),
        ...notesOf('error', planned.shortage ? [planned.shortage] : []),
      ];
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    reading.notes.push(...notesOf('error', error.problems));
  }
  return judge(reading, chosen, many);
}

/** For a new project: of the first export in the chosen folder that lacks a MergeConfig, or else of the first. */
export function previewFolder(
  host: Host,
  folder: string,
  chosen: ImageRequest,
  recall: RecallConfig,
  folders: Folders,
): Preview {
  const all = listExports(host, folder).map((path) => ({ path, request: withConfig(chosen, path, recall) }));
  const many = all.length > 1;
  const lacking = all.filter(({ path, request }) => !request.config && listConfigs(host, path).length === 0);
  const { path: first, request } = lacking.at(0) ?? all[0];
  const reading = read(host, first, request);
  const judged = judge(reading, chosen, many);
  return {
    ...judged,
    hints: many ? [note(`The folder holds ${all.length} exports.`), ...judged.hints] : judged.hints,
    projectFolder: suggestFolder(host, folder, first, folders),
    study: many && lacking.length === all.length ? host.resolve(folder) : undefined,
  };
}
