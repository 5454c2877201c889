import type { Host } from '../../../base/host';
import { withDefaults, type Defaults, type RunOptions } from '../../../base/options';
import { baseName } from '../../../base/paths';
import { InputError, problemsOf, refusal, type Problem, type Warn } from '../../../base/problems';
import { placeOnSlide, type PlacedField } from '../../../count/overlap';
import type { InformExport } from '../../../inform/calls/find-fields';
import type { FieldFiles } from '../../../inform/export/field-files';
import { fieldCentre, slideOf } from '../../../inform/field-name';
import { readGeometry, type FieldGeometry } from '../../../inform/maps/geometry';
import { sizeOf } from '../../../inform/table/table-source';
import { storePanel, type StoredPanel } from '../../../panel/stored-panel';
import { openJob } from '../../../run/job';
import { findImageExport } from './find-export';
import { componentFields, type ImageFacts, type ImageRequest, type PixelProbe } from './image';
import { readLayout } from './layout';
import { placeByLayout } from './place-by-layout';
import { estimateMemory, threadsThatFit, tooLarge, type Estimate } from './memory';
import { checkAgainstPixels } from './pixel-check';
import {
  GIVE_OFFSET,
  keepOnImage,
  proposePlacements,
  USE_STITCHED,
  type Placement,
  type SizedField,
} from './placement';
import { workflowStep } from './workflow-step';

export interface PlannedField {
  files: FieldFiles;
  number: number;
  geometry?: FieldGeometry;
  place?: PlacedField;
  /** Why it has no place. */
  errors: Problem[];
  /** False for a field away from the chosen annotations: it owns its area, and is not merged. */
  wanted: boolean;
  /** Where the image is one field of many: the field's place on the slide, among those of the fields around it. */
  around?: { places: PlacedField[]; own: number };
}

/** What every field's merge needs. */
export interface Settings {
  informData: string;
  config?: string;
  panel: StoredPanel;
  options: RunOptions;
  request: ImageRequest & Defaults;
}

/** A slide is known by these, wherever its export lies. `size` is that of its first table. */
export interface SlideField {
  name: string;
  size: number;
}

export interface ImagePlan {
  /** Above 0, and within the 24 bits that a mark has for it. */
  run: number;
  slideFields: SlideField[];
  settings: Settings;
  placedBy: Placement['by'];
  fields: PlannedField[];
  warnings: Problem[];
  estimate: Estimate;
  /** 0 if the cells will not fit in memory; `shortage` then says so. */
  threads: number;
  shortage?: Problem;
  /** For MaSS's files, if they are wanted. */
  filesFolder?: string;
  /** The Groovy that repeats the merge. */
  step: string;
}

export interface Machine {
  freeBytes: number;
  threads: number;
  /** Collects the garbage, and gives the bytes that are then free. */
  collect?(): number;
}

/** Finds an image's export, where its fields lie, and whether they will fit. Merges nothing. */
export async function planImage(
  host: Host,
  image: ImageFacts,
  given: ImageRequest,
  probe: PixelProbe,
  machine: Machine,
): Promise<ImagePlan | { skipped: string }> {
  const request = withDefaults(given);
  const { config, pixelSize } = request;
  if (config !== undefined && !host.stat(host.resolve(config))) {
    throw refusal('file-missing', host.resolve(config), 'there is no such file.', 'Choose the MergeConfig again.');
  }
  const search = findImageExport(host, image, request);
  if ('skipped' in search) return search;
  const { found } = search;
  const { job, source } = openJob(host, { ...request, informData: found.path, out: request.output }, found);
  const warnings = [...source.warnings];

  const fields = source.fields
    .map((files, i) => ({ files, number: i + 1 }))
    .filter(({ files }) => search.fields.has(files.name.toLowerCase()))
    .map((field): PlannedField => ({ ...field, ...measure(host, field.files, pixelSize), wanted: true }));
  const layout = readLayout(host, image);
  const sized = fields.filter((field): field is PlannedField & SizedField => field.geometry !== undefined);
  let placedBy: Placement['by'] = 'file';
  if (layout) {
    placedBy = 'layout';
    placeByLayout(host, layout, found, fields, pixelSize, (warning) => warnings.push(warning));
  } else if (sized.length > 0) {
    const unmerged = componentFields(image) ? [] : unmergedFields(host, source, fields, pixelSize);
    const proposed = proposePlacements(host, image, sized, unmerged, request.offset);
    const placement = await confirm(host, image, probe, sized, proposed, (warning) => warnings.push(warning));
    sized.forEach((field, i) => (field.place = placement.places[i]));
    placedBy = placement.by;
  }

  const planned = fields.filter(({ geometry, place }) => place || !geometry);
  for (const field of planned) field.wanted = !field.place || touches(field.place, request.within);
  const wanted = planned.filter((field) => field.wanted).map(({ files }) => files);
  if (wanted.length === 0)
    return { skipped: 'No field of the export lies within the image and the chosen annotations.' };
  const estimate = estimateMemory(host, job.panel.channels.length, wanted, request);
  const slides = new Set(planned.map(({ files }) => files.slide));
  const ofSlide = source.fields.filter(({ slide }) => slides.has(slide));
  if (planned.length === 1 && !layout) planned[0].around = placeAmong(host, planned[0], ofSlide, pixelSize);
  const most = Math.min(machine.threads, wanted.length);
  const isTight = threadsThatFit(estimate, machine.freeBytes, most) < most;
  const freeBytes = (isTight ? machine.collect?.() : undefined) ?? machine.freeBytes;
  const threads = threadsThatFit(estimate, freeBytes, most);
  return {
    run: 1 + Math.floor(Math.random() * (2 ** 24 - 1)),
    slideFields: ofSlide.map(({ name, passes: [{ table }] }) => ({ name, size: table ? sizeOf(host, table) : 0 })),
    settings: {
      informData: job.informData,
      config: job.config,
      panel: storePanel(job.panel),
      options: job.options,
      request,
    },
    placedBy,
    fields: planned,
    warnings,
    estimate,
    threads,
    shortage: threads === 0 ? tooLarge(image.files[0], estimate, freeBytes) : undefined,
    filesFolder: request.writeFiles ? job.out : undefined,
    step: workflowStep(given),
  };
}

function measure(host: Host, files: FieldFiles, pixelSize?: number): Pick<PlannedField, 'geometry' | 'errors'> {
  try {
    const geometry = readGeometry(host, files, pixelSize, () => undefined);
    if (geometry) return { geometry, errors: [] };
    throw refusal(
      'map-missing',
      files.name,
      'it has neither a map nor a component TIFF, so its place in the image is unknown.',
      `Export one of them from inForm, or put it beside the table. ${USE_STITCHED}`,
    );
  } catch (error) {
    if (error instanceof InputError) return { errors: problemsOf(error, files.name) };
    throw error;
  }
}

function placeAmong(
  host: Host,
  { files, geometry }: PlannedField,
  all: FieldFiles[],
  pixelSize?: number,
): PlannedField['around'] {
  if (!geometry || files.slide === '') return undefined;
  // a slide's other fields are not opened for each of its images
  const reach = 2 * Math.max(geometry.width, geometry.height) * (geometry.pixelSize ?? Infinity);
  const isNear = ({ name }: FieldFiles): boolean => {
    const [a, b] = [name, files.name].map(fieldCentre);
    return !a || !b || Math.max(Math.abs(a.x - b.x), Math.abs(a.y - b.y)) <= reach;
  };
  const near = all
    .filter(isNear)
    .flatMap((each) => (each === files ? geometry : (measure(host, each, pixelSize).geometry ?? [])));
  const placed = placeOnSlide(near);
  const places = placed.filter((place) => place !== undefined);
  const own = places.findIndex((place) => place === placed[near.indexOf(geometry)]);
  return own < 0 ? undefined : { places, own };
}

/** The slide's component TIFFs that have no tables. */
function unmergedFields(host: Host, source: InformExport, own: PlannedField[], pixelSize?: number): FieldGeometry[] {
  const slides = new Set(own.map(({ files }) => slideOf(files.name)));
  const known = new Set(source.fields.map(({ component }) => component));
  return source.images
    .filter(({ name, file }) => slides.has(slideOf(name)) && !known.has(file))
    .flatMap(
      ({ name, file }) => measure(host, { name, slide: '', passes: [], component: file }, pixelSize).geometry ?? [],
    );
}

/** The first placement that the image's pixels bear out. */
async function confirm(
  host: Host,
  image: ImageFacts,
  probe: PixelProbe,
  fields: SizedField[],
  proposed: Placement[],
  warn: Warn,
): Promise<Placement> {
  // the export's own component TIFF is the field
  if (proposed[0].by === 'file' && image.isPlain && isSameFile(host, fields[0].files.component, image.files[0]))
    return proposed[0];
  let fault = '';
  for (const whole of proposed) {
    const warnings: Problem[] = [];
    const placement = keepOnImage(whole, image, fields, (warning) => warnings.push(warning));
    const placed = fields.flatMap((field, i) => (placement.places[i] ? { ...field, place: placement.places[i] } : []));
    const verdict = await checkAgainstPixels(host, image, probe, placed);
    // a sparse image says itself where each file lies
    if (verdict.agrees || (!verdict.checked && placement.by === 'parts')) {
      warnings.forEach(warn);
      return placement;
    }
    fault ||= verdict.fault;
  }
  throw refusal(
    'placement-mismatch',
    image.files[0],
    fault,
    `Check that the export is this image's. ${GIVE_OFFSET} ${USE_STITCHED}`,
  );
}

function touches({ left, top, width, height }: PlacedField, boxes: number[][] | undefined): boolean {
  return boxes?.some(([x, y, w, h]) => x < left + width && x + w > left && y < top + height && y + h > top) ?? true;
}

/** Also by way of a link, or of another name for a drive. */
function isSameFile(host: Host, a: string | undefined, b: string): boolean {
  const [one, other] = [a === undefined ? undefined : host.stat(a), host.stat(b)];
  return (
    one !== undefined &&
    one.size === other?.size &&
    one.modified === other.modified &&
    baseName(a ?? '') === baseName(b)
  );
}
