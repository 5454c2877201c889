// The images that one export or several give a project: one a slide, or one a field.
import { distinct, groupBy } from '../../../base/collections';
import type { Host } from '../../../base/host';
import { baseName, isWithin, joinPath, parentOf, relativePath } from '../../../base/paths';
import { listSome, problem, refusal } from '../../../base/problems';
import { words } from '../../../base/text';
import type { Export } from '../../../inform/export/find-export';
import { matchComponents } from '../../../inform/table/measures';
import { DAPI } from '../../../panel/dyes';
import type { Rgb } from '../../../panel/panel';
import { readPanel } from '../../../panel/read-panel';
import { warnOfTwins } from '../../../run/slide-warnings';
import { listExports, warnOfUnlisted } from '../plan/find-export';
import type { ImageRequest } from '../plan/image';
import { knownExport } from '../plan/known-export';
import { estimateMemory, threadsThatFit, tooLarge } from '../plan/memory';
import { withConfig, type RecallConfig } from './choices';
import { describeExport } from './describe-export';
import { notesOf, type Note } from './notes';

/** Our folder in a project's. */
export const PICTURES = 'Multipass slides';
/** It names the folder whose slides are being added, until they are all merged. */
const UNFINISHED = `${PICTURES}/unfinished.txt`;
const PROJECT_FILE = 'project.qpproj';

export interface SlideToAdd {
  name: string;
  informData: string;
  /** Empty if it is unknown. */
  slide: string;
  /** For its merge. */
  request: ImageRequest;
  /** Names its channels. */
  config?: string;
}

export interface ProjectPlan {
  /** One of the two is empty. `config` names an image's channels. */
  slides: SlideToAdd[];
  images: { name: string; file: string; config?: string }[];
  /** What is left out, and why. */
  notes: Note[];
  /** For merging those images. */
  request: ImageRequest;
  /** The project's file, if it is there already. */
  existing?: string;
}

/** An export's component TIFFs. Fields that have none add to `notes`. */
function listFieldImages({ path, images, fields }: Export, notes: Note[]): ProjectPlan['images'] {
  const lacking = fields.flatMap(({ name, component }) => (component ? [] : name));
  const fault =
    images.length === 0
      ? 'there is no component TIFF to make an image of.'
      : `${listSome(lacking)} will not be in the project or its totals, for want of a component TIFF.`;
  const mend = 'Choose one image a slide, or export the component images from inForm.';
  if (lacking.length > 0)
    notes.push(
      ...notesOf(images.length === 0 ? 'error' : 'warning', [problem('component-missing', path, fault, mend)]),
    );
  return images;
}

/** Enough to show a cohort's trouble, and quick. */
const MOST_PREVIEWED = 5;
const USUAL_CHANNELS = 8;

/** What would go wrong with this kind of image. It needs no panel. */
export function previewImages(
  host: Host,
  source: string,
  chosen: ImageRequest,
  perField: boolean,
  freeBytes: (afterCollecting: boolean) => number,
): Note[] {
  const listed = listExports(host, source);
  const notes = notesOf('warning', warnOfUnlisted(host, source, listed));
  for (const informData of listed.slice(0, MOST_PREVIEWED)) {
    const found = knownExport(host, informData);
    if (perField) listFieldImages(found, notes);
    for (const [slide, fields] of perField ? [] : groupBy(found.fields, (field) => field.slide)) {
      const tables = fields.map(({ files }) => ({ passes: [...files.values()] }));
      const estimate = estimateMemory(host, USUAL_CHANNELS, tables, chosen);
      const fits = (free: number): boolean => threadsThatFit(estimate, free, 1) > 0;
      const free = freeBytes(!fits(freeBytes(false)));
      if (!fits(free)) notes.push(...notesOf('error', [tooLarge(slide || informData, estimate, free)]));
    }
  }
  return notes;
}

export interface Unfinished {
  source: string;
  perField: boolean;
}

/** What was being added to a project when that was cancelled, or cut short. */
export function readUnfinished(host: Host, project: string): Unfinished | undefined {
  const marker = joinPath(host.resolve(project), UNFINISHED);
  const size = host.stat(marker)?.size;
  const [kind, source] = (size ? host.decode(host.read(marker, 0, size), 'utf-8') : '')?.split('\n') ?? [];
  return source ? { source, perField: kind === 'fields' } : undefined;
}

/** With no source, the work is finished. */
export function markUnfinished(host: Host, { folder, perField }: ProjectChoice, source?: string): void {
  const marker = joinPath(host.resolve(folder), UNFINISHED);
  if (source) host.replace(marker, `${perField ? 'fields' : 'slides'}\n${host.resolve(source)}`);
  else host.remove(marker);
}

export interface Folders {
  canWrite(folder: string): boolean;
  home(): string;
}

/**
 * A folder that is not there yet, or whose project of these slides is unfinished: beside the export, or else in the
 * chosen folder; at home if that is read-only.
 */
export function suggestFolder(host: Host, chosen: string, informData: string, folders: Folders): string {
  const root = host.resolve(chosen);
  const near = isWithin(informData, root) ? parentOf(informData) : root;
  const first = joinPath(folders.canWrite(near) ? near : host.resolve(folders.home()), 'QuPath project');
  let folder = first;
  for (let i = 2; host.stat(folder) && readUnfinished(host, folder)?.source !== root; i++) folder = `${first} ${i}`;
  return folder;
}

function checkFolder(host: Host, folder: string, isKnown: boolean, folders: Folders): void {
  const path = host.resolve(folder);
  const isTaken = host.stat(path)?.isFolder === false || host.list(path)?.some(({ name }) => !name.startsWith('.'));
  if ((isTaken && !isKnown) || !/^([a-z]:)?[/\\]/i.test(folder)) {
    const mend = 'Choose a new or empty one, with its full path. To add slides to a project, open it first.';
    throw refusal('project-folder-taken', folder, 'a new project needs an empty folder.', mend);
  }
  let existing = path;
  while (!host.stat(existing) && parentOf(existing) !== existing) existing = parentOf(existing);
  if (!folders.canWrite(existing)) {
    const mend = `Choose another, such as ${suggestFolder(host, folders.home(), path, folders)}.`;
    throw refusal('project-folder-taken', folder, `you may not write in ${existing}.`, mend);
  }
}

export interface ProjectChoice {
  folder: string;
  /** The folder is that of the open project. */
  isOpen: boolean;
  perField: boolean;
}

/** Of the exports in `source`. Writes nothing. */
export function planProject(
  host: Host,
  source: string,
  { folder, isOpen, perField }: ProjectChoice,
  chosen: ImageRequest,
  recall: RecallConfig,
  folders: Folders,
): ProjectPlan {
  const isResumed = readUnfinished(host, folder)?.source === host.resolve(source);
  checkFolder(host, folder, isOpen || isResumed, folders);
  const projectFile = joinPath(host.resolve(folder), PROJECT_FILE);
  const listed = listExports(host, source);
  const notes = notesOf('warning', warnOfUnlisted(host, source, listed));
  const exports = listed.map((informData) => {
    const request = withConfig(chosen, informData, recall);
    const { channels, config } = describeExport(host, { ...request, informData });
    // without a panel the channels keep their names, and the merge says what is wrong
    return { found: knownExport(host, informData), request, named: channels.length > 0 ? { config } : {} };
  });
  const held = exports.flatMap(({ found: { path, folder: own, fields }, request, named }) =>
    distinct(fields.map(({ slide }) => slide)).map((slide) => ({
      folder: own.replace(/\/inform_data$/i, ''),
      informData: path,
      slide,
      request,
      ...named,
    })),
  );
  notes.push(...notesOf('warning', warnOfTwins(held, 'If one is a copy, remove it from the project.')));
  const nameOf = ({ slide, folder }: (typeof held)[number]): string => slide || baseName(folder);
  const namesakes = groupBy(held, nameOf);
  const slides = held.map((each) => {
    const { folder: own, ...slide } = each;
    const isUnique = namesakes.get(nameOf(each))?.length === 1;
    return { ...slide, name: nameOf(each) + (isUnique ? '' : ` (${relativePath(host.resolve(source), own)})`) };
  });
  // an image that finds its own export gets a workflow step that suits other slides too
  const findsOwn = !perField || exports.every(({ found }) => found.isAstroPath);
  return {
    slides: perField ? [] : slides,
    images: exports.flatMap(({ found, named }) =>
      perField ? listFieldImages(found, notes).map((image) => ({ ...image, ...named })) : [],
    ),
    notes,
    request: { ...chosen, informData: findsOwn ? undefined : source },
    existing: isResumed && host.stat(projectFile) ? projectFile : undefined,
  };
}

/** For each of an image's channels, the name that its measurements bear and its colour; null if it is not in the panel. */
export function nameChannels(
  host: Host,
  config: string,
  file: string,
  names: string[],
): ({ name: string; colour: Rgb } | null)[] {
  const panel = readPanel(host, config);
  const components = names.map(words);
  const matches = matchComponents(file, components, panel);
  return components.map((component) => {
    const channel = panel.channels.find(({ dye }) => matches.get(dye) === component);
    return channel ? { name: channel.dye === DAPI ? DAPI : channel.name, colour: channel.colour } : null;
  });
}
