export { foldChecksum } from './checksum';
export { indexLines, locateFields } from './fields';
export { cutMasks, encodeRuns, measureLabels } from './labels';
export { decodeLzw } from './lzw';
export { fillMasks } from './masks';
export { copyNumbers, measureSpans, parseNumbers } from './numbers';
