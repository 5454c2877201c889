import { STATISTICS, type Compartment, type Intensity } from '../inform/columns';
import type { MergedField } from '../merge/merge-field';
import { DAPI } from '../panel/dyes';
import { cellsByPass, type PassGroup } from './cells-by-pass';

/** In QuPath's order, with its names. */
const COMPARTMENT_NAMES: [Compartment, string][] = [
  ['Nucleus', 'Nucleus'],
  ['Cytoplasm', 'Cytoplasm'],
  ['Membrane', 'Membrane'],
  ['EntireCell', 'Cell'],
];

/** The measurements of the cells whose rows are in one table. */
export interface MeasurementBlock {
  cells: Int32Array;
  names: string[];
  /** All the cells for the first name, then for the second, and so on. NaN is a value that the export lacks. */
  values: Float64Array;
}

export interface MeasurementOptions {
  fieldNumber: number;
  meansOnly?: boolean;
}

/** The cells' measurements under the names that they have in QuPath. */
export function measureCells(merged: MergedField, options: MeasurementOptions): MeasurementBlock[] {
  return cellsByPass(merged).map((group) => measureGroup(merged, group, options));
}

function measureGroup(merged: MergedField, group: PassGroup, options: MeasurementOptions): MeasurementBlock {
  const { panel, field, cells } = merged;
  const { table, cells: own, rows } = group;
  const column = (valueOf: (cell: number) => number): Float64Array => new Float64Array(own.map(valueOf));
  const parts: [names: string[], values: Float64Array][] = [
    [['CellID'], column((cell) => cell + 1)],
    [['CellNum'], column((cell) => table.cellNums[cells.row[cell]])],
    [['Field number'], new Float64Array(own.length).fill(options.fieldNumber)],
    [['ExprPhenotype'], column((cell) => cells.expression[cell])],
  ];

  const { pixelSize } = field.geometry;
  for (const [compartment, name] of COMPARTMENT_NAMES) {
    const wanted = !options.meansOnly || compartment === 'Nucleus' || compartment === 'EntireCell';
    const areas = wanted ? table.areas(compartment, rows) : undefined;
    if (!areas) continue;
    if (pixelSize) for (let i = 0; i < areas.length; i++) areas[i] *= pixelSize * pixelSize;
    parts.push([[`${name}: Area ${pixelSize ? 'µm' : 'px'}^2`], areas]);
  }

  const intensities: Intensity[] = [];
  const names: string[] = [];
  for (const dye of new Set([DAPI, ...panel.channels.map((channel) => channel.dye)])) {
    const marker = dye === DAPI ? DAPI : panel.channels.find((channel) => channel.dye === dye)?.name;
    for (const [compartment, name] of COMPARTMENT_NAMES) {
      for (const statistic of options.meansOnly ? (['Mean'] as const) : STATISTICS) {
        if (!table.has({ statistic, compartment, dye })) continue;
        intensities.push({ statistic, compartment, dye });
        names.push(`${marker}: ${name}: ${statistic}`);
      }
    }
  }
  parts.push([names, table.intensities(intensities, rows)]);

  const values = new Float64Array(parts.reduce((size, [, part]) => size + part.length, 0));
  parts.reduce((at, [, part]) => (values.set(part, at), at + part.length), 0);
  return { cells: new Int32Array(own), names: parts.flatMap(([each]) => each), values };
}
