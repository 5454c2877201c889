import { groupBy } from '../base/collections';
import { listSome, problem, quote, type Problem, type Warn } from '../base/problems';
import { letters } from '../base/text';
import { markersOf } from '../panel/panel';
import type { Job } from './job';
import { isMerged, type FieldRecord } from './run-record';

/** A marker with no positive cell on a whole slide has most likely been exported wrongly. */
export function warnOfSilentMarkers({ panel, informData }: Job, fields: FieldRecord[]): Problem[] {
  const counts = fields.filter(isMerged).flatMap(({ passes }) => passes);
  if (counts.length === 0) return [];
  const positive = new Set(counts.filter((count) => count.positive > 0).map(({ pass }) => pass));
  return markersOf(panel)
    .filter((marker) => !panel.passes.some((pass) => pass.marker.name === marker.name && positive.has(pass.name)))
    .map(({ name }) => {
      const mend = "Check that the export holds that marker's calls, under that name.";
      return problem('marker-never-positive', informData, `${name} has no positive cell in any merged field.`, mend);
    });
}

/** A copy of a slide would count as one more patient. */
export function warnOfTwins(slides: { slide: string; folder: string }[], mend: string): Problem[] {
  return [...groupBy(slides, ({ slide }) => slide)]
    .filter(([slide, twins]) => slide !== '' && twins.length > 1)
    .map(([slide, twins]) => {
      const fault = `each holds the slide ${quote(slide)}, and each is merged.`;
      return problem('slide-twice', listSome(twins.map(({ folder }) => folder)), fault, mend);
    });
}

/** A class is bare with at least this share of the area, and at most this share of the other classes' density. */
const BARE = { area: 0.1, density: 0.02, fewestExpected: 20 };

/** Glass under a name that we do not know would thin every density. `classes` are those whose area counts. */
export function warnOfBareTissue(
  where: string,
  classes: { name: string; area: number; cells: number }[],
  warn: Warn,
): void {
  const sum = (of: 'area' | 'cells'): number => classes.reduce((total, each) => total + each[of], 0);
  for (const { name, area, cells } of classes) {
    const expected = ((sum('cells') - cells) * area) / (sum('area') - area);
    if (!(area >= BARE.area * sum('area') && expected >= BARE.fewestExpected && cells <= BARE.density * expected))
      continue;
    const fault = `the class ${quote(name)} has ${Math.round((100 * area) / sum('area'))}% of the area and ${cells} of ${sum('cells')} cells, and counts as tissue.`;
    warn(problem('tissue-bare', where, fault, 'If it is none, name it under No tissue (--no-tissue).'));
  }
}

/** A misspelt name would leave its class in, unseen. */
export function warnOfUnknownTissue(where: string, noTissue: string[] = [], classes: string[], warn: Warn): void {
  const unknown = noTissue.filter((name) => !classes.map(letters).includes(letters(name)));
  if (unknown.length === 0) return;
  const fault = `no tissue class is called ${listSome(unknown.map(quote))}; there are ${listSome([...new Set(classes)].map(quote)) || 'none'}.`;
  warn(problem('tissue-unknown', where, fault, 'Check the name under No tissue (--no-tissue).'));
}
