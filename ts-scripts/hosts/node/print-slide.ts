import { isMerged } from '../../results/run-record';
import type { SlideResult } from '../../results/slide-run';
import { formatColumns, formatCount, plural, printable } from './print';

/** Such as `38 of 40 fields merged (12 were up to date), 2 failed`. */
export function describeOutcome({ fields, skipped, remaining }: SlideResult): string {
  const merged = fields.filter(isMerged).length;
  return [
    `${formatCount(merged)} of ${plural(fields.length + remaining, 'field')} merged`,
    skipped > 0 ? ` (${formatCount(skipped)} up to date)` : '',
    merged < fields.length ? `, ${formatCount(fields.length - merged)} failed` : '',
    remaining > 0 ? `, ${formatCount(remaining)} not reached` : '',
  ].join('');
}

function formatCounts(phenotypes: { name: string; cells: number }[]): string {
  const total = phenotypes.reduce((sum, { cells }) => sum + cells, 0);
  const rows = [...phenotypes, { name: 'All cells', cells: total }].map(({ name, cells }) => [
    name,
    formatCount(cells),
    total > 0 ? ((100 * cells) / total).toFixed(1) : '',
  ]);
  return formatColumns([['Phenotype', 'Cells', '%'], ...rows]);
}

export function printSlide(result: SlideResult): void {
  const counts = new Map<string, number>();
  for (const { name, cells } of result.fields.filter(isMerged).flatMap((field) => field.phenotypes)) {
    counts.set(name, (counts.get(name) ?? 0) + cells);
  }
  if (result.remaining > 0) console.log('Stopped. The same command carries on from here, without --force.');
  else if (counts.size > 0) console.log(`${formatCounts([...counts].map(([name, cells]) => ({ name, cells })))}\n`);
  console.log(`${describeOutcome(result)}.\nResults: ${printable(result.out)}`);
}
