// Which of a project's images are of one slide, and what a total should say of them.
import { distinct, groupBy } from '../../../base/collections';
import type { Host } from '../../../base/host';
import { optionsAffecting, spelt } from '../../../base/options';
import { plural } from '../../../base/text';
import { fieldCentre } from '../../../inform/field-name';
import type { ImageRecord } from '../objects/image-record';
import type { CountedImage } from './counted-image';

/** A position in its name makes a field unique. Fields that are merely numbered must have tables of one size too. */
function keysOf(record: ImageRecord): string[] {
  const [{ slide }] = record.fields;
  const fields = record.slideFields ?? record.fields.map(({ name }) => ({ name, size: -1 }));
  const keys = fields.map(({ name, size }) => (fieldCentre(name) ? name : `${name}\n${size}`));
  // before format 3 a record knew only its own fields, so its export's path must stand in
  return [...keys, record.informData].map((key) => `${slide}\n${key}`);
}

/** Whether an image holds every field of its slide, so that no other image can add to it. */
export function isWholeSlide(_host: Host, record: ImageRecord): boolean {
  return record.fields.length === record.slideFields?.length;
}

export function isSameSlide(one: ImageRecord, other: ImageRecord): boolean {
  const keys = new Set(keysOf(one));
  return keysOf(other).some((key) => keys.has(key));
}

/** Images are of one slide if their exports share a field, if only by way of others. In order of appearance. */
export function groupSlides(images: CountedImage[]): CountedImage[][] {
  const groupOf = images.map((_, i) => i);
  const root = (i: number): number => (groupOf[i] === i ? i : (groupOf[i] = root(groupOf[i])));
  const firsts = new Map<string, number>();
  images.forEach((image, i) => {
    for (const key of keysOf(image.record)) {
      groupOf[root(i)] = root(firsts.get(key) ?? i);
      firsts.set(key, i);
    }
  });
  return [...groupBy([...images.keys()], root).values()].map((own) => own.map((i) => images[i]));
}

/** The names of a slide's fields that none of its images counts. */
export function fieldsLeftOut(images: CountedImage[]): string[] {
  const counted = new Set(images.flatMap((image) => image.counted.map(({ name }) => name)));
  const known = images.flatMap(({ record }) => (record.slideFields ?? record.fields).map(({ name }) => name));
  return distinct(known).filter((name) => !counted.has(name));
}

/** What is not the same for all the images, or not as their objects show it. */
export function doubtsOf(images: CountedImage[]): string[] {
  const settings = images.map(({ record }) => ({
    ...optionsAffecting(record.options, 'fields'),
    panel: record.panel.channels,
  }));
  const differing = distinct(settings.flatMap(Object.keys)).filter(
    (name) => distinct(settings, (each) => JSON.stringify(each[name as keyof typeof each])).length > 1,
  );
  const strays = images.reduce((sum, image) => sum + image.strays, 0);
  return [
    differing.length > 0 && `the settings differ: ${differing.map((name) => spelt(name)).join(', ')}`,
    images.some(({ hasEditedTissue }) => hasEditedTissue) && "tissue rows follow inForm's map, not the edited regions",
    strays > 0 && `${plural(strays, 'cell')} of another merge not counted`,
  ].flatMap((text) => text || []);
}
