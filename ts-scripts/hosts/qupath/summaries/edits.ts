// What a user has changed since an image was merged, and where that goes in a new merge.
import type { Host } from '../../../base/host';
import { listSome } from '../../../base/problems';
import { plural } from '../../../base/text';
import { phenotypePopulation, UNRECOGNISED } from '../../../count/populations';
import { rowsTest } from '../../../count/rows';
import { unlessRefused } from '../../../inform/faults';
import { restorePanel } from '../../../panel/stored-panel';
import type { ImageResult } from '../objects/finish';
import { parseSheet, upgradeRecord, type FieldSheet, type ImageField, type ImageRecord } from '../objects/image-record';
import { IGNORE } from '../objects/class-list';
import { ImageCells, populationsOfClass, type ImageObjects } from './image-cells';
import { isSameSlide, isWholeSlide } from './slides';

/** `ImageObjects`, with what only edits need. */
export interface EditedObjects extends ImageObjects {
  /** The cells, from 0, whose class is no longer the one that they were given. */
  reclassifiedOf(field: number): Int32Array;
  /** The names of all the cells' measurements. */
  measurementNames(): string[];
}

export interface CarriedEdits {
  /** For each new field that has an old one. Cells count from 0. */
  fields: {
    number: number;
    earlier: number;
    deleted: number[];
    /** Pairs of a new cell and the old one whose class and measurements it takes. */
    pairs: number[][];
  }[];
  measurements: string[];
  /** The new merge's counts, with the edits. */
  phenotypes: ImageResult['phenotypes'];
  warnings: string[];
}

/** Before format 3 a record did not list its measurements. */
const OWN_MEASUREMENT =
  /^(CellID|CellNum|Field number|ExprPhenotype|(.+: )?(Nucleus|Cytoplasm|Membrane|Cell): (Mean|Total|Area (µm|px)\^2))$/;

/** What a spatial analysis puts on the cells. It holds only for the very cells that were analysed. */
const DISTANCE = /^(Distance to (.+[+-]|Total Cells)|(.+[+-]|Total Cells) within [\d.]+|(Border|Edge) distance) um$/;

export const distancePattern = (): string => DISTANCE.source;

interface FieldEdits {
  field: ImageField;
  sheet: FieldSheet;
  classOf: Int32Array;
  deleted: number[];
  reclassified: number[];
}

function editsOf(cells: ImageCells, objects: EditedObjects, field: ImageField): FieldEdits {
  const sheet = cells.sheet(field.number);
  const classOf = objects.classesOf(field.number, sheet.x.length);
  const absent = Array.from(cells.host.primitives.between(classOf, 0, 0));
  const [dropped, isInArea] = [new Set(field.dropped), rowsTest(sheet.area)];
  const wasAdded = (cell: number): boolean =>
    sheet.added ? sheet.added[cell] === 1 && !dropped.has(cell) : isInArea(sheet.x[cell], sheet.y[cell]);
  const deleted = sheet.x.length - absent.length < field.cells ? absent.filter(wasAdded) : [];
  return { field, sheet, classOf, deleted, reclassified: Array.from(objects.reclassifiedOf(field.number)) };
}

function addedMeasurements({ measurements }: ImageRecord, objects: EditedObjects): string[] {
  const isOwn = (name: string): boolean => measurements?.includes(name) ?? OWN_MEASUREMENT.test(name);
  return objects.measurementNames().filter((name) => !isOwn(name) && !DISTANCE.test(name));
}

const mergedOf = ({ fields }: ImageRecord): ImageField[] => fields.filter(({ outcome }) => outcome === 'merged');

function tell(deleted: number, reclassified: number, regions: number, measurements: string[]): string {
  const counts = { 'deleted cell': deleted, 'reclassified cell': reclassified, 'edited region': regions };
  const told = Object.entries(counts).flatMap(([noun, count]) => (count > 0 ? plural(count, noun) : []));
  return [...told, ...(measurements.length > 0 ? [`added measurements (${listSome(measurements, 3)})`] : [])].join(
    ', ',
  );
}

/** In words; empty if there are none. */
export function describeEdits(host: Host, objects: EditedObjects): string {
  const cells = new ImageCells(host, objects);
  const regions = objects.regions.filter(({ mark }) => mark?.asMade === false).length;
  return describeCellEdits(cells, objects, regions, addedMeasurements(cells.record, objects));
}

/** Likewise, of the cells, and of any regions and measurements given. */
export function describeCellEdits(
  cells: ImageCells,
  objects: EditedObjects,
  regions = 0,
  measurements: string[] = [],
): string {
  let [deleted, reclassified] = [0, 0];
  for (const field of mergedOf(cells.record)) {
    const edits = unlessRefused([], () => editsOf(cells, objects, field));
    if (!edits) return 'any edits, which cannot be kept since its record is of other cells';
    deleted += edits.deleted.length;
    reclassified += edits.reclassified.length;
  }
  // with no cell left there is nothing to keep, and the user wants the cells back
  return tell(cells.counted.length > 0 ? deleted : 0, reclassified, regions, measurements);
}

/**
 * What a report of the export does not show, in words; empty if there is nothing. The report is of the whole slide, so
 * if the image holds only a part, the `others` are read. An ignored region counts too, though a merge leaves it alone.
 */
export function describeUnreported(
  host: Host,
  objects: EditedObjects,
  others: number,
  read: (image: number) => EditedObjects | null,
): string {
  const describe = (each: EditedObjects): string => {
    const ignored = each.regions.filter(({ classification, box }) => box && classification.includes(IGNORE)).length;
    return [describeEdits(host, each), ignored > 0 && plural(ignored, 'ignored region')].filter(Boolean).join(', ');
  };
  const record = upgradeRecord(objects.record);
  const isWhole = isWholeSlide(host, record);
  let edited = 0;
  for (let i = 0; !isWhole && i < others; i++) {
    const other = read(i);
    if (other && isSameSlide(record, upgradeRecord(other.record)) && describe(other)) edited++;
  }
  return [describe(objects), edited > 0 && `those in ${plural(edited, 'other image')}`].filter(Boolean).join(', ');
}

/** An edit goes to the cell that is made from the same call: the same field, inForm's ID and position. */
export function carryEdits(
  host: Host,
  objects: EditedObjects,
  result: ImageResult,
  sheetOf: (field: number) => string,
): CarriedEdits {
  const cells = new ImageCells(host, objects);
  const measurements = addedMeasurements(cells.record, objects);
  const panel = restorePanel(result.record.panel);
  const phenotypes = [...result.phenotypes.map((each) => ({ ...each })), { name: UNRECOGNISED.name, cells: 0 }];
  const phenotypeOfClass = objects.classes.map((names) => {
    const holders = populationsOfClass(panel, names);
    return panel.phenotypes.findIndex(({ name }) => holders.includes(phenotypePopulation(name)));
  });
  const callOf = ({ cellNum, x, y }: FieldSheet, cell: number): string => `${cellNum[cell]} ${x[cell]} ${y[cell]}`;
  const lost = { deleted: 0, reclassified: 0, measured: 0 };

  const fields = (cells.counted.length > 0 ? mergedOf(cells.record) : []).flatMap((old) => {
    const edits = unlessRefused([], () => editsOf(cells, objects, old));
    if (!edits || edits.deleted.length + edits.reclassified.length + measurements.length === 0) return [];
    const field = mergedOf(result.record).find(({ name }) => name === old.name);
    const sheet = field && parseSheet(host, sheetOf(field.number));
    const [byCall, dropped] = [new Map<string, number>(), new Set(field?.dropped)];
    sheet?.added?.forEach((isAdded, cell) => isAdded && !dropped.has(cell) && byCall.set(callOf(sheet, cell), cell));
    const follow = (some: Iterable<number>, kind: keyof typeof lost): number[][] =>
      [...some].flatMap((cell) => {
        const next = byCall.get(callOf(edits.sheet, cell));
        lost[kind] += Number(next === undefined);
        return next === undefined ? [] : [[next, cell]];
      });

    const deleted = follow(edits.deleted, 'deleted').map(([cell]) => cell);
    const reclassified = follow(edits.reclassified, 'reclassified');
    const pairs =
      measurements.length > 0 ? follow(host.primitives.between(edits.classOf, 1, Infinity), 'measured') : reclassified;
    if (!field || !sheet) return [];
    for (const cell of [...deleted, ...reclassified.map(([next]) => next)]) phenotypes[sheet.phenotype[cell]].cells--;
    for (const [, cell] of reclassified)
      (phenotypes[phenotypeOfClass[edits.classOf[cell] - 1]] ?? phenotypes.at(-1)).cells++;
    return { number: field.number, earlier: old.number, deleted, pairs };
  });

  const unplaced = [
    tell(lost.deleted, lost.reclassified, 0, []),
    lost.measured > 0 && `the measurements of ${plural(lost.measured, 'cell')}`,
  ].filter(Boolean);
  return {
    fields,
    measurements,
    phenotypes: phenotypes.filter(({ name, cells: count }) => name !== UNRECOGNISED.name || count > 0),
    warnings:
      unplaced.length > 0
        ? [`These edits found no cell made from the same call, and are lost: ${unplaced.join(', ')}.`]
        : [],
  };
}
