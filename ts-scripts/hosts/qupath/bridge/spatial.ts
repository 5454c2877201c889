// What Java can call for a spatial analysis.
import type { Host } from '../../../base/host';
import { spatialPrimitives as spatial } from '../engine/spatial';
import * as analysis from '../spatial/analyse-image';
import type { AnalysisChoices } from '../spatial/choices';
import * as form from '../spatial/form';
import { objectsOf, type JavaObjects } from './objects';

export { writeProjectWorkbook } from '../spatial/analyse-image';
export { loadForm, namePopulation, readForm, saveForm } from '../spatial/form';
export { distancePattern } from '../summaries/edits';

export function offerAnalysis(
  host: Host,
  objects: JavaObjects,
  target: analysis.AnalysisTarget,
): ReturnType<typeof form.offerAnalysis> {
  return form.offerAnalysis(host, objectsOf(objects), target);
}

export function analyseImage(
  host: Host,
  objects: JavaObjects,
  target: analysis.AnalysisTarget,
  choices: AnalysisChoices,
  goOn: (percent: number) => boolean,
): analysis.ImageAnalysis | undefined {
  return analysis.analyseImage({ host, spatial }, objectsOf(objects), target, choices, goOn);
}
