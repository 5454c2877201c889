import { problem, type Problem } from '../base/problems';
import type { Job } from './job';
import { isMerged, type FieldRecord } from './run-record';

/** A marker with no positive cell on a whole slide has most likely been exported wrongly. */
export function warnOfSilentMarkers({ panel, informData }: Job, fields: FieldRecord[]): Problem[] {
  const counts = fields.filter(isMerged).flatMap(({ passes }) => passes);
  if (counts.length === 0) return [];
  const positive = new Set(counts.filter((count) => count.positive > 0).map(({ pass }) => pass));
  return [...panel.lineages, ...panel.expressions]
    .filter((marker) => !panel.passes.some((pass) => pass.marker.dye === marker.dye && positive.has(pass.name)))
    .map(({ name }) => {
      const mend = "Check that its folder holds that marker's pass.";
      return problem('marker-never-positive', informData, `${name} has no positive cell in any merged field.`, mend);
    });
}
