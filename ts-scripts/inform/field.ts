import type { OnRead } from '../base/files';
import type { Host } from '../base/host';
import { joinPath } from '../base/paths';
import { InputError, problem, refusal, type Problem, type Warn } from '../base/problems';
import { leadingPass, type Panel } from '../panel/panel';
import type { CellTable } from './cell-table';
import type { FieldFiles, PassFiles } from './export';
import { unlessRefused } from './faults';
import { readTables } from './field-tables';
import { warnOfColumns, warnOfCopies, warnOfShortTable } from './field-warnings';
import { readGeometry, UNBOUNDED, type FieldGeometry } from './geometry';
import { SegmentationMap } from './segmentation-map';
import { assignSegmentations, type PassSegmentation } from './shared-segmentation';

/** One field of an export, read and checked. */
export interface Field {
  name: string;
  geometry: FieldGeometry;
  /** In the order of the panel's passes, as is `passSegmentations`. */
  tables: CellTable[];
  passSegmentations: PassSegmentation[];
  /** In the order of the panel's segmentations. One with no cells may have no map. */
  maps: (SegmentationMap | undefined)[];
}

export interface ReadOptions {
  /** In µm, for files that do not give it. */
  pixelSize?: number;
  warn: Warn;
  onRead: OnRead;
}

/** Reads a field's tables and opens its maps. A refusal lists a fault for each file that has one. */
export function readField(host: Host, panel: Panel, files: FieldFiles, options: ReadOptions): Field {
  const { pixelSize, warn, onRead } = options;
  const doubts: Problem[] = [];
  const geometry = readGeometry(host, files, pixelSize, (warning) => void doubts.push(warning));
  doubts.forEach(warn);
  const bounds = geometry ?? { ...UNBOUNDED, pixelSize };

  const faults: Problem[] = [];
  const tables = readTables(host, panel, files, bounds, options, faults);
  const passSegmentations =
    tables && unlessRefused(faults, () => assignSegmentations(host.primitives, panel, tables, warn));
  const maps = panel.segmentations.map((number) => {
    // until its table is matched, a marker with several passes may have any of them on any segmentation
    const folders = files.passes.filter((_, pass) => {
      const { marker } = panel.passes[pass];
      return number === (passSegmentations?.[pass].segmentation ?? (marker.passCount === 1 && marker.segmentation));
    });
    return unlessRefused(faults, () => {
      const map = SegmentationMap.find(host, folders, bounds, onRead);
      if (map || !tables || !passSegmentations) return map;
      const { path, x } = tables[leadingPass(panel, number)];
      if (x.length > 0) throw mapMissing(folders[0], files.name, number);
      if (tables.every((table) => table.x.length === 0)) return undefined;
      const fault = 'it has no cell though other passes have, and there is no map to confirm that.';
      warn(problem('table-empty', path, fault, 'Export the table again with its map.'));
      return undefined;
    });
  });
  if (!tables || !passSegmentations || faults.length > 0) {
    const needsTags = faults.some(({ code }) => code === 'pixel-size-missing');
    throw new InputError([...(needsTags ? doubts : []), ...faults]);
  }

  const isEmpty = tables.every(({ x }) => x.length === 0);
  tables.forEach((table, pass) => {
    const { segmentation } = passSegmentations[pass];
    table.confirmed = isEmpty || passSegmentations.filter((each) => each.segmentation === segmentation).length > 1;
    if (!table.confirmed && !panel.segmentations.includes(segmentation)) warnOfShortTable(host, table, warn);
  });
  if (!isEmpty) warnOfColumns(panel, tables, warn);
  warnOfCopies(panel, tables, passSegmentations, warn);
  return {
    name: files.name,
    geometry: geometry ?? { width: 0, height: 0, pixelSize },
    tables,
    passSegmentations,
    maps,
  };
}

function mapMissing({ folder }: PassFiles, field: string, segmentation: number): InputError {
  const path = joinPath(folder, `${field}_binary_seg_maps.tif`);
  const fault = `there is no such file here, or in another folder of segmentation ${segmentation}.`;
  return refusal('map-missing', path, fault, 'Export the segmentation maps for one marker of each segmentation.');
}
