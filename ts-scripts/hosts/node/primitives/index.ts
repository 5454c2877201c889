import type { Primitives } from '../../../base/primitives';
import { groupTexts, indexLines, locateFields } from './fields';
import { cutMasks, encodeRuns, measureLabels } from './labels';
import { fillMasks, traceMasks } from './masks';
import { copyNumbers, parseNumbers } from './numbers';

export const primitives: Primitives = {
  indexLines,
  locateFields,
  parseNumbers,
  copyNumbers,
  groupTexts,
  measureLabels,
  cutMasks,
  fillMasks,
  traceMasks,
  encodeRuns,
};
