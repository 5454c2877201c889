// Lays a slide out for its image, unless the project has that image already.
import type { Host } from '../../../base/host';
import { joinPath } from '../../../base/paths';
import type { Problem } from '../../../base/problems';
import { unlessRefused } from '../../../inform/faults';
import { asFileName } from '../../../inform/field-name';
import { openJob } from '../../../run/job';
import { findLostExport } from '../../../run/lost-folder';
import { knownExport } from '../plan/known-export';
import { LAYOUT_FORMAT_VERSION, PICTURE_ENDING, readLayout, sizeOfField, type Layout } from '../plan/layout';
import { layOut, measureField, type MeasuredField } from './lay-out';
import { PICTURES, type SlideToAdd } from './new-project';
import { notesOf, type Note } from './notes';
import { chooseShown, describePicture, type SlidePicture } from './slide-picture';

/** Whether a picture is to be made, or the slide is in the project already. Neither if no field can be read. */
export interface LaidOutSlide {
  picture?: SlidePicture;
  /** Into the project's images, or -1. */
  existing: number;
  notes: Note[];
}

/** `images` has the files of each of the project's images. Undefined if it is cancelled. */
export function layOutSlide(
  host: Host,
  { informData, slide, name, request }: SlideToAdd,
  project: string,
  images: string[][],
  update: (done: number, total: number) => boolean,
): LaidOutSlide | undefined {
  const found = knownExport(host, informData);
  const own = openJob(host, { ...request, informData }, found).source.fields.filter((files) => files.slide === slide);
  const faults: Problem[] = [];
  const measured: MeasuredField[] = [];
  for (const [done, files] of own.entries()) {
    if (!update(done, own.length)) return undefined;
    // the merge reports a field that cannot be read, unless none can
    const field = unlessRefused(faults, () => measureField(host, files, request.pixelSize));
    const lost = field?.channels ? undefined : findLostExport(host, informData, files);
    if (lost) throw lost;
    if (field) measured.push(field);
  }
  if (measured.length === 0) return { existing: -1, notes: notesOf('error', faults) };

  const warnings: Problem[] = [];
  const warn = (warning: Problem): void => void warnings.push(warning);
  const { places, ...canvas } = layOut(measured, informData, warn);
  const shown = chooseShown(measured, informData, warn);
  const exported = new Map(found.fields.map((field) => [field.name, field]));
  const layout: Layout = {
    formatVersion: LAYOUT_FORMAT_VERSION,
    slide,
    informData,
    picture: freePath(host, joinPath(host.resolve(project), PICTURES, asFileName(name))),
    component: shown[0]?.channels && shown[0].files.component,
    pixelSize: request.pixelSize,
    fields: measured.map(({ files, geometry, channels }, i) => ({
      name: files.name,
      size: sizeOfField(host, exported.get(files.name)),
      geometry,
      place: places[i],
      hasComponent: channels !== undefined,
    })),
  };
  const existing = images.findIndex((files) =>
    isSameImage(
      host,
      layout,
      unlessRefused([], () => readLayout(host, { files })),
    ),
  );
  if (existing >= 0) return { existing, notes: [] };
  const fields = shown.map((field) => ({ ...field, place: places[measured.indexOf(field)] }));
  return { picture: describePicture(name, canvas, fields, layout), existing, notes: notesOf('warning', warnings) };
}

function freePath(host: Host, stem: string): string {
  let path = stem + PICTURE_ENDING;
  for (let i = 2; host.stat(path); i++) path = `${stem} (${i})${PICTURE_ENDING}`;
  return path;
}

/** Tables that were exported again suit the same image. Another export of the slide gets its own, unless it is the first, moved. */
function isSameImage(host: Host, layout: Layout, other: Layout | undefined): boolean {
  const isInPlace = other?.informData === layout.informData;
  if (other?.slide !== layout.slide || (!isInPlace && host.stat(other.informData))) return false;
  const keyOf = ({ fields }: Layout): string =>
    JSON.stringify(fields.map((field) => (isInPlace ? { ...field, size: 0 } : field)));
  return keyOf(other) === keyOf(layout);
}
