import type { Host } from '../../base/host';
import { InputError, type Problem } from '../../base/problems';
import { openComponents } from '../../inform/component';
import type { FieldFiles } from '../../inform/export';
import type { MergedField } from '../../merge/merge-field';
import { traceCells } from '../../results/outlines';
import type { Packing } from './packing';
import { FIELD_CALLBACK, type FieldData } from './viewer-data';

export interface FieldSource {
  merged: MergedField;
  files: FieldFiles;
  /** The stored decisions file. */
  decisions: Uint8Array;
}

/** A field's data as a script, since a page on disk may load scripts but may not read files. */
export async function formatFieldScript(
  host: Host,
  packing: Packing,
  source: FieldSource,
): Promise<{ script: string; warnings: Problem[] }> {
  const { field, cells } = source.merged;
  const { channels, warnings } = await packChannels(host, packing, source);
  const { bodies } = await traceCells(host, source.merged, false);
  const pack = (values: Int32Array): string =>
    packing.packBytes(new Uint8Array(values.buffer, values.byteOffset, values.byteLength));
  const { width, height, pixelSize } = field.geometry;
  const data: FieldData = {
    name: field.name,
    width,
    height,
    pixelSize,
    channels,
    cells: {
      x: pack(cells.x),
      y: pack(cells.y),
      cellNum: pack(cells.row.map((row, cell) => field.tables[cells.pass[cell]].cellNums[row])),
      phenotype: pack(cells.phenotype),
      expression: pack(cells.expression),
      starts: pack(bodies.starts),
      points: pack(bodies.points),
    },
    decisions: packing.packBytes(source.decisions),
  };
  return { script: `${FIELD_CALLBACK}(${JSON.stringify(data)});\n`, warnings };
}

/** An image that is missing or damaged costs the field its channels, not its viewer. */
async function packChannels(
  host: Host,
  packing: Packing,
  { merged, files }: FieldSource,
): Promise<Pick<FieldData, 'channels'> & { warnings: Problem[] }> {
  try {
    const { components, warnings } = openComponents(host, merged.panel, files);
    const channels: FieldData['channels'] = [];
    for (const { name, dye, colour, read } of components) {
      channels.push({ name, dye, colour, ...packing.packChannel(await read()) });
    }
    return { channels, warnings };
  } catch (error) {
    if (error instanceof InputError) return { channels: [], warnings: error.problems };
    throw error;
  }
}
