import type { Host } from '../base/host';
import type { MergedField } from '../merge/merge-field';
import type { Panel } from '../panel/panel';
import { populationsOfCell } from './populations';
import { encodeTissue, type TissueRuns } from './tissue';

export { encodeTissue, type TissueRuns };

/** All that counting needs of a field. */
export interface Census {
  tissue: TissueRuns;
  /** The cells' centres, in the field's pixels. */
  x: Int32Array;
  y: Int32Array;
  /** For each cell, an index into `kinds`. */
  kind: Int32Array;
  /** The populations that hold each kind of cell. */
  kinds: string[][];
  /** Cuts rows down to the part whose cells were taken, if that is not the whole field. */
  restrict?(rows: Int32Array): Int32Array;
}

/** `<field>_census.json`. */
interface CensusFile {
  formatVersion: 1;
  tissue: TissueRuns;
  /** `phenotype` indexes the panel's phenotypes. */
  kinds: { phenotype: number; expression: number }[];
  x: number[];
  y: number[];
  kind: number[];
}

export async function formatCensus(host: Host, merged: MergedField): Promise<string> {
  const { panel, cells } = merged;
  const tissue = await encodeTissue(host, merged);
  const file: CensusFile = { formatVersion: 1, tissue, kinds: [], x: [], y: [], kind: [] };
  const known = new Map<number, number>();
  for (let cell = 0; cell < cells.count; cell++) {
    const phenotype = cells.phenotype[cell];
    const expression = cells.expression[cell];
    const key = expression * panel.phenotypes.length + phenotype;
    let kind = known.get(key);
    if (kind === undefined) known.set(key, (kind = file.kinds.push({ phenotype, expression }) - 1));
    file.x.push(cells.x[cell]);
    file.y.push(cells.y[cell]);
    file.kind.push(kind);
  }
  return `${JSON.stringify(file)}\n`;
}

/** Reads what `formatCensus` wrote with this panel. */
export function parseCensus(panel: Panel, text: string): Census {
  const { tissue, kinds, x, y, kind } = JSON.parse(text) as CensusFile;
  return {
    tissue,
    x: new Int32Array(x),
    y: new Int32Array(y),
    kind: new Int32Array(kind),
    kinds: kinds.map(({ phenotype, expression }) => populationsOfCell(panel, phenotype, expression)),
  };
}
