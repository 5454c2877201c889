export { endChecksum, foldChecksum } from './checksum';
export { groupTexts, locateFields } from './fields';
export { joinColumns, measureTexts } from './join';
export { cutMasks, encodeRuns, measureLabels } from './labels';
export { indexLines } from './lines';
export { decodeLzw } from './lzw';
export { fillMasks } from './masks';
export { copyNumbers, parseNumbers } from './numbers';
