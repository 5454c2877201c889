import { quote, refusal } from '../base/problems';
import { letters, words } from '../base/text';
import { DAPI, isStandardDye } from '../panel/dyes';
import type { Panel } from '../panel/panel';

/** In the order of MaSS's columns. */
export const STATISTICS = ['Mean', 'Total'] as const;
export const COMPARTMENTS = ['Nucleus', 'Membrane', 'EntireCell', 'Cytoplasm'] as const;

export type Statistic = (typeof STATISTICS)[number];
export type Compartment = (typeof COMPARTMENTS)[number];

export interface Intensity {
  statistic: Statistic;
  compartment: Compartment;
  dye: string;
}

/** MaSS's name for it: `MeanMembraneDAPI`. */
export function intensityName({ statistic, compartment, dye }: Intensity): string {
  return statistic + compartment + dye;
}

export type Unit = 'pixels' | 'microns';

/** Where a table has what we read. -1 is a column that it lacks. */
export interface Columns {
  cellId: number;
  x: number;
  y: number;
  slideId: number;
  /** `schema` is empty for the plain `Phenotype`. */
  phenotypes: { column: number; schema: string }[];
  areas: Partial<Record<Compartment, { column: number; unit?: Unit }>>;
  /** By `intensityName`. */
  intensities: Map<string, number>;
  /** Of lengths and positions, if any header tells. */
  unit?: Unit;
}

const COMPARTMENT = '(nucleus|cytoplasm|membrane|entire cell)';
const AREA = new RegExp(`^${COMPARTMENT} area(?: (pixels?|px|square microns?|sq microns?|[uµμ]m ?2?))?$`);
// the last statistic in the header, as a marker may be called Max; "Total Weighting" belongs to the unit
const MEASURE = new RegExp(`^${COMPARTMENT} (.+) (min|mean|max|std dev|total)(?! weighting)(?: .*)?$`);
const UNIT = /(?:^distance from .+| area) (pixels|(?:square )?microns)$|^cell density per (megapixel|square mm)$/;

/** The parts of an intensity's header, in `words`. */
export function parseMeasure(name: string): { compartment: string; component: string; statistic: string } | undefined {
  const match = name.length < 400 ? MEASURE.exec(name) : null;
  return match ? { compartment: match[1], component: match[2], statistic: match[3] } : undefined;
}

/** The standard dye in a component's name: `cd8 opal 540`, `pd1 ppd520`, `dapi dapi`. */
export function standardDyeIn(component: string): string | undefined {
  if (/(^| )(ppd)?dapi( |$)/.test(component)) return DAPI;
  const number = /(?:^| )(?:opal|ppd) ?(?:polaris ?)?(\d{3})(?: |$)/.exec(component)?.[1];
  return number && isStandardDye(number) ? number : undefined;
}

/** Which of inForm's components, named in `words`, each of the panel's dyes is. */
export function matchComponents(where: string, components: string[], panel: Panel): Map<string, string> {
  const matches = new Map<string, string>();
  const dyes = new Set([DAPI, ...panel.channels.map(({ dye }) => dye)]);
  const unnamed = components.filter((component) => !standardDyeIn(component));
  for (const dye of dyes) {
    const channel = panel.channels.find((each) => each.dye === dye);
    const names = channel ? [channel.target, channel.name].map(letters) : [];
    // from the surest sign to the least sure
    const found = [
      components.filter((component) => standardDyeIn(component) === dye || letters(component) === letters(dye)),
      (isStandardDye(dye) ? unnamed : components).filter((component) => component.endsWith(` ${words(dye)}`)),
      unnamed.filter((component) => names.includes(letters(component))),
    ].find((each) => each.length > 0);
    if (found && found.length > 1) {
      const fault = `both ${quote(found[0])} and ${quote(found[1])} could be the dye ${dye}.`;
      throw refusal('component-ambiguous', where, fault, 'Export one of them, or spell out the dye in the config.');
    }
    if (found && ![...matches.values()].includes(found[0])) matches.set(dye, found[0]);
  }
  return matches;
}

// every table of a slide has much the same header, and GraalJS is slow to parse one
const known = new WeakMap<Panel, Map<string, Columns>>();

export function findColumns(path: string, header: string[], panel: Panel): Columns {
  const cache = known.get(panel) ?? new Map<string, Columns>();
  known.set(panel, cache);
  const key = header.join('\t');
  const columns = cache.get(key) ?? parseHeader(path, header, panel);
  cache.set(key, columns);
  return columns;
}

function parseHeader(path: string, header: string[], panel: Panel): Columns {
  const names = header.map(words);
  const single = (matches: (name: string, column: number) => boolean): number => {
    const found = names.flatMap((name, column) => (matches(name, column) ? [column] : []));
    if (found.length > 1) {
      const fault = `the columns ${found[0] + 1} and ${found[1] + 1} are both ${quote(header[found[0]])}.`;
      throw refusal('column-twice', path, fault, 'Remove one of them.');
    }
    return found[0] ?? -1;
  };
  const required = (title: string): number => {
    const pattern = new RegExp(`^${words(title).replaceAll(' ', ' ?')}( pixels| microns)?$`);
    const column = single((name) => pattern.test(name));
    if (column >= 0) return column;
    throw refusal('column-missing', path, `there is no column ${title}.`, 'Export the table again with it.');
  };

  const columns: Columns = {
    cellId: required('Cell ID'),
    x: required('Cell X Position'),
    y: required('Cell Y Position'),
    slideId: single((name) => name === 'slide id'),
    phenotypes: names.flatMap((name, column) =>
      /^phenotype( |$)/.test(name) ? [{ column, schema: name.slice('phenotype '.length) }] : [],
    ),
    areas: {},
    intensities: new Map(),
  };
  if (columns.phenotypes.length === 0) required('Phenotype');
  const unitOf = (text: string | undefined): Unit | undefined =>
    text === undefined ? undefined : /pixel|px/.test(text) ? 'pixels' : 'microns';
  const positionUnit = /pixels|microns/.exec(names[columns.x])?.[0];
  columns.unit = unitOf(positionUnit ?? names.map((name) => UNIT.exec(name)?.[0]).find((text) => text));

  const measures = names.map(parseMeasure);
  const components = [...new Set(measures.flatMap((measure) => measure?.component ?? []))];
  const keys = measures.map((each) => each && `${each.statistic}|${letters(each.compartment)}|${each.component}`);
  const areas = names.map((name) => AREA.exec(name));
  const dyes = matchComponents(path, components, panel);
  for (const compartment of COMPARTMENTS) {
    const area = areas.findIndex((match) => match && letters(match[1]) === letters(compartment));
    if (area >= 0) columns.areas[compartment] = { column: area, unit: unitOf(areas[area]?.[2]) };
    for (const statistic of STATISTICS) {
      for (const [dye, component] of dyes) {
        const key = `${statistic}|${compartment}|`.toLowerCase() + component;
        const column = keys.indexOf(key);
        if (column !== keys.lastIndexOf(key)) single((_, each) => keys[each] === key);
        if (column >= 0) columns.intensities.set(intensityName({ statistic, compartment, dye }), column);
      }
    }
  }
  return columns;
}
