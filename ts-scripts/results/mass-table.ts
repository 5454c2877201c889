import { COMPARTMENTS, intensityName, STATISTICS, type Intensity } from '../inform/columns';
import { fieldCentre, slideName } from '../inform/field-name';
import type { MergedField } from '../merge/merge-field';
import { isStandardDye, STANDARD_DYES } from '../panel/dyes';
import { cellsByPass } from './cells-by-pass';
import { csvText } from './spreadsheet';

const LEADING = 'CellID,SlideID,fx,fy,CellNum,Phenotype,CellXPos,CellYPos,EntireCellArea';

function intensitiesOf(dyes: string[]): Intensity[] {
  return STATISTICS.flatMap((statistic) =>
    COMPARTMENTS.flatMap((compartment) => dyes.map((dye) => ({ statistic, compartment, dye }))),
  );
}

/** `<field>_cleaned_phenotype_table.csv`: the 82 columns that AstroPath checks, then eight for each other dye. */
export function formatMassTable(merged: MergedField, sample?: string): string {
  const { panel, field, cells } = merged;
  const standard = intensitiesOf(STANDARD_DYES);
  const extra = panel.channels.flatMap(({ dye }) => (isStandardDye(dye) ? [] : intensitiesOf([dye])));
  const names = (intensities: Intensity[]): string[] => intensities.map((each) => csvText(intensityName(each)));
  const phenotypes = panel.phenotypes.map(({ name }) => csvText(name));
  const centre = fieldCentre(field.name) ?? { x: 0, y: 0 };
  const fallback = sample ?? slideName(field.name);

  const lines = new Array<string>(cells.count + 1).fill('');
  lines[0] = `${[LEADING, ...names(standard), 'ExprPhenotype', ...names(extra)].join(',')}\r\n`;
  for (const { table, cells: own, rows } of cellsByPass(merged)) {
    const digits = table.intensityDigits(standard, rows);
    const extraDigits = extra.length > 0 ? table.intensityDigits(extra, rows) : undefined;
    const areas = table.areas('EntireCell', rows);
    const slideIds = table.slideIds(rows);
    const places = (slideIds?.values ?? ['']).map((id) => `${csvText(id || fallback)},${centre.x},${centre.y}`);
    for (let i = 0; i < own.length; i++) {
      const cell = own[i];
      const area = !areas ? -1 : Number.isNaN(areas[i]) ? '' : areas[i];
      lines[cell + 1] =
        `${cell + 1},${places[slideIds ? slideIds.codes[i] : 0]},${table.cellNums[rows[i]]},` +
        `${phenotypes[cells.phenotype[cell]]},${cells.x[cell]},${cells.y[cell]},${area},` +
        `${digits[i]},${cells.expression[cell]}${extraDigits ? `,${extraDigits[i]}` : ''}\r\n`;
    }
  }
  return lines.join('');
}
