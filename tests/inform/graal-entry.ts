export { host } from '../../ts-scripts/hosts/qupath/java-host';
export { draftConfig } from '../../ts-scripts/results/draft-config';
export { checkSlide } from '../../ts-scripts/results/check';
export { mergeExport, readConfig } from './entry';
