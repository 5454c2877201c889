import { distinct } from '../../../base/collections';
import { listFolder, peekFolder } from '../../../base/files';
import type { Host } from '../../../base/host';
import { baseName, isWithin, joinPath, parentOf } from '../../../base/paths';
import { listSome, problem, refusal, type Problem } from '../../../base/problems';
import { words } from '../../../base/text';
import { findInformData, type Export, type ExportField } from '../../../inform/export/find-export';
import { readFolder, walk, type FoundFile } from '../../../inform/export/walk';
import { unlessRefused } from '../../../inform/faults';
import { slideName, slideOf } from '../../../inform/field-name';
import { componentFields, isPaired, type ImageFacts, type ImageRequest } from './image';
import { knownExport } from './known-export';
import { isLaidOut, readLayout, whereabouts, type Layout } from './layout';

/** An image's export and the fields in it that are the image's, in lower case; or why it has none. */
export type ExportSearch = { found: Export; fields: Set<string> } | { skipped: string };

// what scanners and stitchers add to a slide's name; any other word may mean another section or stain
const ADDED_WORDS = /^( (scan ?\d*|stitched|stitch|merged|fused|unmixed|pyramid|components?|data|ome))*$/;

function isNamedAfter(file: string, slide: string): boolean {
  const stem = words(baseName(file).replace(/\.[a-z0-9]+$/i, ''));
  return stem.startsWith(words(slide)) && ADDED_WORDS.test(stem.slice(words(slide).length));
}

/** Whether a folder beside an image's has a table of its field too, and so may be another pass. */
function hasSiblingPass(host: Host, folder: string, fields: string[]): boolean {
  const read = (each: string): ReturnType<typeof readFolder> | undefined =>
    unlessRefused([], () => readFolder(host, each));
  return (read(parentOf(folder))?.folders ?? []).some(
    (other) =>
      other !== folder &&
      read(other)?.files.some(({ kind, stem }) => kind === 'table' && fields.includes(stem.toLowerCase())),
  );
}

/** AstroPath's exports in a folder's subfolders, or else the one that it is. */
export function listExports(host: Host, path: string): string[] {
  const folder = host.resolve(path);
  const within = findInformData(host, folder)
    ? []
    : listFolder(host, folder).flatMap(({ name, isFolder }) =>
        isFolder ? (findInformData(host, joinPath(folder, name)) ?? []) : [],
      );
  return within.length > 0 ? within : [knownExport(host, folder).path];
}

/** Tables that lie beside the exports that `listExports` gave: deeper down, or in another layout. */
export function warnOfUnlisted(host: Host, path: string, listed: string[]): Problem[] {
  const folder = host.resolve(path);
  if (listed.some((each) => isWithin(each, folder)) || findInformData(host, folder)) return [];
  const { files, folders } = readFolder(host, folder);
  const hasTables = (found: FoundFile[]): boolean => found.some(({ kind }) => kind === 'table');
  const unlisted = folders
    .filter((other) => !listed.some((each) => isWithin(other, each)))
    .filter((other) => hasTables(unlessRefused([], () => walk(host, other, []).files) ?? []));
  const where = [...files.flatMap((file) => (hasTables([file]) ? file.path : [])), ...unlisted];
  const fault = "these cell tables are left out, as they are in no slide's inform_data directly below this folder.";
  const mend = `To add them afterwards, choose each under "Add the export's slides".`;
  return where.length === 0 ? [] : [problem('slide-left-out', listSome(where), fault, mend)];
}

/** Of an image that we made. Fields that the slide has gained since are among those found, so that they are missed. */
function findLaidOut(host: Host, image: ImageFacts, layout: Layout, given?: string): ExportSearch {
  const known = whereabouts(host, layout, image);
  const folders = function* (): Generator<string> {
    yield* distinct(known).filter((folder) => given === undefined || isWithin(given, folder));
    if (given !== undefined) yield* listExports(host, given);
  };
  for (const folder of folders()) {
    const found = unlessRefused([], () => knownExport(host, folder));
    if (!found?.fields.some((field) => isLaidOut(host, layout, found.path, field))) continue;
    const own = found.fields.filter(({ slide }) => slide === layout.slide);
    return { found, fields: new Set(own.map(({ name }) => name.toLowerCase())) };
  }
  return {
    skipped: `The export that this image was made of is not in ${given ?? layout.informData}. Choose where it is now; or, for another slide, choose "Add the export's slides".`,
  };
}

/** Never gives an export of another slide, unless the user paired the two. */
export function findImageExport(host: Host, image: ImageFacts, request: ImageRequest): ExportSearch {
  const given = request.informData === undefined ? undefined : host.resolve(request.informData);
  if (given !== undefined && !host.stat(given)) {
    throw refusal('export-not-found', given, 'there is no such folder or file.', 'Choose the export again.');
  }
  if (image.files.length === 0) return { skipped: 'The image is not a file on this computer.' };
  const layout = readLayout(host, image);
  if (layout) return findLaidOut(host, image, layout, given);
  const [file] = image.files;
  const components = componentFields(image)?.map((field) => field.toLowerCase());
  const paired = isPaired(host, image, request);
  if (image.isRgb && !components && !paired) {
    return { skipped: 'It is an RGB image, such as an H&E, and was not paired with an export.' };
  }

  const isOwn = ({ name, slide }: ExportField): boolean =>
    components
      ? components.includes(name.toLowerCase())
      : [slide, slideOf(name) || name].some((each) => each !== '' && isNamedAfter(file, each));
  const within = (found: Export, fields = found.fields.filter(isOwn)): ExportSearch | undefined =>
    fields.length > 0 ? { found, fields: new Set(fields.map(({ name }) => name.toLowerCase())) } : undefined;
  const faults: Problem[] = [];
  const search = (folders: (string | undefined)[]): ExportSearch | undefined => {
    for (const folder of distinct(folders)) {
      const found = folder === undefined ? undefined : unlessRefused(faults, () => knownExport(host, folder));
      const own = found && within(found);
      if (own) return own;
    }
    return undefined;
  };

  const near = [parentOf(file), parentOf(parentOf(file)), parentOf(parentOf(parentOf(file)))];
  const slideFolders = (root: string): string[] =>
    peekFolder(host, root)
      .filter(({ isFolder }) => isFolder)
      .filter(({ name }) =>
        components
          ? words(slideOf(components[0]) || slideName(components[0])) === words(name)
          : isNamedAfter(file, name),
      )
      .map(({ name }) => joinPath(root, name));
  const inAstroPath = (folders: string[]): (string | undefined)[] =>
    folders.map((folder) => findInformData(host, folder));

  if (given !== undefined) {
    // a study's folder holds too much to search whole for each image
    const isStudy =
      !findInformData(host, given) &&
      listFolder(host, given).some(({ name, isFolder }) => isFolder && findInformData(host, joinPath(given, name)));
    if (isStudy) {
      const own = search([...inAstroPath([...near, ...slideFolders(near[0])]), ...slideFolders(given)]);
      return own ?? { skipped: `No inForm export for this image was found near it, or under ${given}.` };
    }
    const found = knownExport(host, given);
    const slides = listSome(distinct(found.fields.map(({ name, slide }) => slide || name)));
    const skipped = `The export ${found.path} holds ${slides}, and nothing named after this image. If the two do belong together, pair them.`;
    return within(found) ?? (paired ? within(found, found.fields) : undefined) ?? { skipped };
  }

  // any other layout is looked for only where a field's own image would lie in it
  const others = components
    ? hasSiblingPass(host, near[0], components)
      ? [near[1]]
      : [near[0], near[1]]
    : [...slideFolders(near[0]), near[0]];
  const own = search([...inAstroPath([...near, ...slideFolders(near[0])]), ...others]);
  const fault = faults.find(({ code }) => !code.startsWith('export-'));
  return own ?? { skipped: `No inForm export for this image was found near it.${fault ? ` ${fault.message}` : ''}` };
}
