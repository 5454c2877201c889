import type { OnRead } from '../base/files';
import type { Host } from '../base/host';
import { problem, type Problem } from '../base/problems';
import type { FieldFiles } from '../inform/export';
import { readField, type Field } from '../inform/field';
import { leadingPass, type Panel } from '../panel/panel';
import { findBodies, NO_BODIES, type Bodies } from './bodies';
import type { Ledger } from './ledger';
import { DEFAULT_RADIUS, mergeCells, type Cells } from './merge-cells';

export interface MergeOptions {
  /** In pixels. */
  radius?: number;
  /** In µm, for files that do not give it. */
  pixelSize?: number;
}

export interface MergedField {
  panel: Panel;
  field: Field;
  cells: Cells;
  ledger: Ledger;
  /** For each lineage; `labelOf` takes that pass's own IDs. */
  bodies: Bodies[];
  warnings: Problem[];
}

/** MaSS's radius stands for about 3 µm. */
const USUAL_PIXEL_SIZES = [0.4, 0.6];

/** Reads and merges one field, and writes nothing. Throws an `InputError` if the field cannot be trusted. */
export async function mergeField(
  host: Host,
  panel: Panel,
  files: FieldFiles,
  { radius = DEFAULT_RADIUS, pixelSize }: MergeOptions = {},
  onRead: OnRead = () => undefined,
): Promise<MergedField> {
  const warnings: Problem[] = [];
  const warn = (warning: Problem): void => void warnings.push(warning);
  const field = readField(host, panel, files, { pixelSize, warn, onRead });

  const size = field.geometry.pixelSize;
  if (radius === DEFAULT_RADIUS && size && (size < USUAL_PIXEL_SIZES[0] || size > USUAL_PIXEL_SIZES[1])) {
    const fault = `at ${size.toFixed(3)} µm a pixel, the radius of ${radius} px is ${(radius * size).toFixed(1)} µm, not 3.`;
    warn(problem('radius-unusual', field.name, fault, `Consider a radius of ${Math.round(3 / size)}.`));
  }

  const bySegmentation: Bodies[] = [];
  for (const [i, map] of field.maps.entries()) {
    const table = field.tables[leadingPass(panel, panel.segmentations[i])];
    bySegmentation.push(map ? await findBodies(host.primitives, map, table, i > 0, warn) : NO_BODIES);
  }
  const bodies = panel.lineages.map(({ segmentation }, pass) => {
    const shared = bySegmentation[panel.segmentations.indexOf(segmentation)];
    const { idOffset } = field.passSegmentations[pass];
    return idOffset === 0 ? shared : { ...shared, labelOf: (id: number) => shared.labelOf(id - idOffset) };
  });
  return { panel, field, bodies, warnings, ...mergeCells(host.primitives, panel, field.tables, bodies, radius, warn) };
}
