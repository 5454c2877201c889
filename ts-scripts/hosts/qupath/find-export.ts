import { listFolder } from '../../base/files';
import type { Host } from '../../base/host';
import { baseName, joinPath, parentOf } from '../../base/paths';
import { listSome, refusal } from '../../base/problems';
import { words } from '../../base/text';
import { findInformData, phenotypedFolder } from '../../inform/export';
import { parseFileName } from '../../inform/field-name';
import { slideOf } from '../../results/overlap';
import { componentFields, isPaired, type ImageFacts, type ImageRequest } from './image';

/** An image's export and the fields in it that are the image's, in lower case; or why it has none. */
export type ExportSearch = { informData: string; fields: Set<string> } | { skipped: string };

// what scanners and stitchers add to a slide's name; any other word may mean another section or stain
const ADDED_WORDS = /^( (scan ?\d*|stitched|stitch|merged|fused|unmixed|pyramid|components?|data|ome))*$/;

function isNamedAfter(file: string, slide: string): boolean {
  const stem = words(baseName(file).replace(/\.[a-z0-9]+$/i, ''));
  return stem.startsWith(words(slide)) && ADDED_WORDS.test(stem.slice(words(slide).length));
}

/** By the tables' names alone, so that no config is needed to tell whether an export is the image's. */
function fieldsIn(host: Host, informData: string): string[] {
  const phenotyped = phenotypedFolder(host, informData);
  const files = listFolder(host, phenotyped)
    .filter(({ isFolder }) => isFolder)
    .flatMap(({ name }) => host.list(joinPath(phenotyped, name)) ?? [])
    .map(({ name }) => parseFileName(name));
  return [...new Set(files.flatMap((file) => (file?.kind === 'table' ? file.field : [])))];
}

/** Never gives an export of another slide, unless the user paired the two. */
export function findExport(host: Host, image: ImageFacts, request: ImageRequest): ExportSearch {
  const given = request.informData === undefined ? undefined : host.resolve(request.informData);
  if (given !== undefined && !host.stat(given)?.isFolder) {
    throw refusal('export-not-found', given, 'there is no such folder.', 'Choose the export again.');
  }
  if (image.files.length === 0) return { skipped: 'The image is not a file on this computer.' };
  const [file] = image.files;
  const components = componentFields(image)?.map((field) => field.toLowerCase());
  const paired = isPaired(host, image, request);
  if (image.isRgb && !components && !paired) {
    return { skipped: 'It is an RGB image, such as an H&E, and was not paired with an export.' };
  }

  const isOwn = (field: string): boolean =>
    components ? components.includes(field.toLowerCase()) : isNamedAfter(file, slideOf(field));
  const ownFields = (informData: string, fields: string[]): ExportSearch | undefined =>
    fields.length > 0 ? { informData, fields: new Set(fields.map((field) => field.toLowerCase())) } : undefined;

  const chosen = given && findInformData(host, given);
  if (chosen) {
    const all = fieldsIn(host, chosen);
    const own = all.filter(isOwn);
    const slides = listSome([...new Set(all.map(slideOf))]);
    const mend = 'If the two do belong together, pair them.';
    return (
      ownFields(chosen, paired && own.length === 0 ? all : own) ?? {
        skipped: `The export ${chosen} holds ${slides || 'no tables'}, and nothing named after this image. ${mend}`,
      }
    );
  }

  const near = [parentOf(file), parentOf(parentOf(file)), parentOf(parentOf(parentOf(file)))];
  const slideFolders = (root: string): string[] =>
    listFolder(host, root)
      .filter(({ name }) => (components ? words(slideOf(components[0])) === words(name) : isNamedAfter(file, name)))
      .map(({ name }) => joinPath(root, name));
  for (const folder of [...near, ...slideFolders(near[0]), ...(given ? slideFolders(given) : [])]) {
    const informData = findInformData(host, folder);
    const found = informData && ownFields(informData, fieldsIn(host, informData).filter(isOwn));
    if (found) return found;
  }
  return { skipped: `No inForm export for this image was found near it${given ? `, or under ${given}` : ''}.` };
}
