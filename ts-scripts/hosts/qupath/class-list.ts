import type { Host } from '../../base/host';
import { compareText } from '../../base/text';
import { OTHER, TUMOR, type Panel, type Rgb } from '../../panel/panel';
import { cellClass, className, compareClasses, type CellClass } from '../../results/classes';
import { restorePanel } from '../../results/run-record';
import { TISSUE, type FieldOutcome } from './field-objects';
import type { ImageRecord } from './image-record';

/** QuPath makes these classes itself. While they have its colours, the user has not chosen any. */
const STOCK: CellClass[] = [
  { names: [TUMOR], colour: [200, 0, 0] },
  { names: [OTHER], colour: [255, 200, 0] },
];

const keyOf = ({ names }: { names: string[] }): string => names.join(':');

function inOrder(panel: Panel, classes: CellClass[]): CellClass[] {
  const distinct = [...new Map(classes.map((each) => [keyOf(each), each])).values()];
  const tissue = distinct.filter(({ names }) => names[0] === TISSUE).sort((a, b) => compareText(keyOf(a), keyOf(b)));
  const cells = distinct.filter(({ names }) => names[0] !== TISSUE);
  return [...cells.sort((a, b) => compareClasses(panel, a.names, b.names)), ...tissue];
}

/** Every phenotype's class, and those that occur in the fields. */
export function listClasses(panel: Panel, outcomes: FieldOutcome[]): CellClass[] {
  const phenotypes = panel.phenotypes.map((_, phenotype) => cellClass(panel, phenotype, 0));
  return inOrder(panel, [
    ...phenotypes,
    ...outcomes.flatMap(({ classes, tissueClasses }) => [...classes, ...tissueClasses]),
  ]);
}

/**
 * The project's classes after a run: the user's as they were, then ours in one order. One of ours that is listed
 * already keeps its colour, unless that is QuPath's own or the one that the image's last run gave it.
 */
export function mergeClassList(
  _host: Host,
  { panel: stored, classes }: ImageRecord,
  previous: ImageRecord | undefined,
  listed: CellClass[],
): CellClass[] {
  const panel = restorePanel(stored);
  const ownNames = [...panel.lineages, ...panel.expressions].map(({ name }) => className(name));
  const bases = [...ownNames.slice(0, panel.lineages.length), OTHER];
  const isOurs = ({ names: [base, ...rest] }: CellClass): boolean =>
    base === TISSUE ? rest.length === 1 : bases.includes(base) && rest.every((name) => ownNames.includes(name));

  const unchosen = [...STOCK, ...(previous?.classes ?? [])];
  const sameColour = (a: Rgb, b: Rgb): boolean => String(a) === String(b);
  const isChosen = (each: CellClass): boolean =>
    !unchosen.some((other) => keyOf(other) === keyOf(each) && sameColour(other.colour, each.colour));
  const ours = listed.filter(isOurs);
  // of equal names the last counts
  return [
    ...listed.filter((each) => !isOurs(each)),
    ...inOrder(panel, [...ours, ...classes, ...ours.filter(isChosen)]),
  ];
}
