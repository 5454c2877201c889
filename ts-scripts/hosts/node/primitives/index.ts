import type { Primitives } from '../../../base/primitives';
import { briefly } from '../workspace';
import { groupTexts, locateFields } from './fields';
import { joinColumns } from './join';
import * as labels from './labels';
import { indexLines } from './lines';
import * as masks from './masks';
import * as numbers from './numbers';
import * as points from './points';
import * as vectors from './vectors';

export const primitives: Primitives = {
  indexLines,
  locateFields,
  groupTexts,
  joinColumns,
  ...numbers,
  ...labels,
  ...masks,
  ...points,
  ...vectors,
  briefly,
};
