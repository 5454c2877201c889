import type { Host } from '../base/host';
import { joinPath } from '../base/paths';
import { InputError, problem, refusal, type Warn } from '../base/problems';
import { leadingPass, type Panel } from '../panel/panel';
import { CellTable } from './cell-table';
import type { FieldFiles } from './export';
import { readGeometry, type FieldGeometry } from './geometry';
import { SegmentationMap } from './segmentation-map';
import { assignSegmentations, type PassSegmentation } from './shared-segmentation';
import type { OnRead } from './table-text';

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

// lets tables be read, so that a field without any map is either empty or gets the right message
const UNKNOWN_SIZE = 2 ** 30;

export function readField(host: Host, panel: Panel, files: FieldFiles, options: ReadOptions): Field {
  const { pixelSize, warn, onRead } = options;
  const missing = files.passes.flatMap(({ folder, table }) => {
    const path = joinPath(folder, `${files.name}_cell_seg_data.txt`);
    return table ? [] : [problem('table-missing', path, 'there is no such file.', 'Export this field in that pass.')];
  });
  if (missing.length > 0) throw new InputError(missing);

  const geometry = readGeometry(host, files, pixelSize, warn);
  const bounds = geometry ?? { width: UNKNOWN_SIZE, height: UNKNOWN_SIZE, pixelSize };
  const tables = panel.passes.map(
    (pass, i) => new CellTable(host, files.passes[i].table ?? '', panel, pass, bounds, options),
  );
  const passSegmentations = assignSegmentations(panel, tables, warn);

  const maps = panel.segmentations.map((number) => {
    const folders = files.passes.filter((_, pass) => passSegmentations[pass].segmentation === number);
    const map = SegmentationMap.find(host, folders, bounds, onRead);
    if (map || tables[leadingPass(panel, number)].x.length === 0) return map;
    const path = joinPath(folders[0].folder, `${files.name}_binary_seg_maps.tif`);
    const fault = `there is no such file here, or in another folder of segmentation ${number}.`;
    throw refusal('map-missing', path, fault, 'Export the segmentation maps for one marker of each segmentation.');
  });
  return {
    name: files.name,
    geometry: geometry ?? { width: 0, height: 0, pixelSize },
    tables,
    passSegmentations,
    maps,
  };
}
