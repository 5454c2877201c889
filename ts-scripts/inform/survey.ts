import type { Host } from '../base/host';
import { joinPath } from '../base/paths';
import { InputError, type Problem } from '../base/problems';
import { compareText } from '../base/text';
import { findKeyColumns } from './columns';
import { componentsIn } from './measures';
import {
  emptyExport,
  listComponentFiles,
  listFieldFiles,
  listPassFolders,
  phenotypedFolder,
  type FieldFiles,
} from './export';
import { unlessRefused } from './faults';
import { readGeometry, UNBOUNDED } from './geometry';
import { settleOrigin } from './origin';
import { toPixels } from './positions';
import { readRawCells, type RawCells } from './raw-cells';
import { matchCells, type Cells } from './shared-segmentation';
import { TableText } from './table-text';

export interface SurveyedPass {
  folder: string;
  /** The phenotypes met in its tables. */
  phenotypes: string[];
  /** Passes with the same cells have the same number, from 1 for the most used. Absent if no field shows it. */
  segmentation?: number;
}

/** What an export shows without a panel. */
export interface Survey {
  passes: SurveyedPass[];
  /** As the headers spell them. */
  components: string[];
}

const MOST_FIELDS = 5;

/** Reads a few fields. One that cannot be read is passed over: `check` reports it. */
export function surveyExport(host: Host, informData: string): Survey {
  const phenotyped = phenotypedFolder(host, informData);
  const listings = listPassFolders(host, phenotyped)
    .map((name) => ({ name, fields: listFieldFiles(host, joinPath(phenotyped, name)) }))
    .filter(({ fields }) => [...fields.values()].some(({ files }) => files.table));
  if (listings.length === 0) throw emptyExport(phenotyped);

  const componentFiles = listComponentFiles(host, informData);
  const names = new Map(listings.flatMap(({ fields }) => [...fields].map(([key, { name }]) => [key, name] as const)));
  const fields = [...names].map(([key, name]) => ({
    name,
    passes: listings.map((listing) => listing.fields.get(key)?.files ?? { folder: '' }),
    component: componentFiles.get(key)?.files.component,
  }));

  const phenotypes = listings.map(() => new Set<string>());
  const components = new Set<string>();
  const faults: Problem[] = [];
  const readPass = (table: string, pass: number): RawCells => {
    const text = TableText.read(host, table, ignore);
    const columns = findKeyColumns(table, text.header);
    const raw = readRawCells(text, columns);
    for (const component of componentsIn(text.header)) components.add(component);
    for (const { column } of columns.phenotypes)
      for (const value of text.texts(column).values) phenotypes[pass].add(value);
    return raw;
  };
  const samples = bestFields(host, fields).map((field) => {
    const raws = field.passes.map(({ table }, i) =>
      table ? unlessRefused(faults, () => readPass(table, i)) : undefined,
    );
    return comparable(host, field, raws);
  });
  if (samples.flat().every((cells) => !cells) && faults.length > 0) throw new InputError(faults);

  const segmentations = groupPasses(host, samples, listings.length);
  return {
    passes: listings.map(({ name }, i) => ({
      folder: name,
      phenotypes: [...phenotypes[i]],
      segmentation: segmentations[i],
    })),
    components: [...components],
  };
}

function ignore(): void {}

/** Tables in one unit can be compared as they stand, which needs no pixel size. */
function comparable(host: Host, field: FieldFiles, raws: (RawCells | undefined)[]): (Cells | undefined)[] {
  const read = raws.filter((raw) => raw !== undefined);
  const geometry = settleOrigin(read, readGeometry(host, field, undefined, ignore) ?? UNBOUNDED, ignore);
  if (!geometry.pixelSize && read.every(({ unit }) => unit === 'microns')) {
    const tenths = (values: Float64Array): Int32Array => Int32Array.from(values, (value) => Math.round(10 * value));
    return raws.map((raw) => raw && { cellNums: raw.cellNums, x: tenths(raw.xs), y: tenths(raw.ys) });
  }
  return raws.map(
    (raw) => raw && unlessRefused([], () => ({ cellNums: raw.cellNums, ...toPixels(raw, geometry, ignore) })),
  );
}

/** The fields with the most files, as a merged table has no map; of those, the ones with the most cells. */
function bestFields(host: Host, fields: FieldFiles[]): FieldFiles[] {
  const scored = fields.map((field) => ({
    field,
    files: field.passes.flatMap((files) => Object.keys(files)).length,
    size: host.stat(field.passes.find(({ table }) => table)?.table ?? '')?.size ?? 0,
  }));
  scored.sort((a, b) => b.files - a.files || b.size - a.size || compareText(a.field.name, b.field.name));
  return scored.slice(0, MOST_FIELDS).map(({ field }) => field);
}

/** Two passes share a segmentation if they have the same cells in most of the fields where both have some. */
function groupPasses(host: Host, samples: (Cells | undefined)[][], count: number): (number | undefined)[] {
  const shares = (a: number, b: number): boolean => {
    const votes = samples.flatMap(({ [a]: one, [b]: other }) =>
      one?.x.length && other?.x.length ? [matchCells(host.primitives, one, other).sameSegmentation] : [],
    );
    return 2 * votes.filter(Boolean).length > votes.length;
  };
  const groups: number[][] = [];
  for (let pass = 0; pass < count; pass++) {
    if (!samples.some((tables) => tables[pass]?.x.length)) continue;
    const group = groups.find(([first]) => shares(first, pass));
    if (group) group.push(pass);
    else groups.push([pass]);
  }
  groups.sort((a, b) => b.length - a.length);
  return Array.from({ length: count }, (_, pass) => groups.findIndex((group) => group.includes(pass)) + 1 || undefined);
}
