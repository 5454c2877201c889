// What Java can call, through Bundle.java. Each function takes the host first.
export { checkSlide } from '../../results/check';
export { draftConfig } from '../../results/draft-config';
export { mergeSlide } from '../../results/slide';
export { mergeClassList } from './class-list';
export { explainImageCell, listRemovedCalls } from './explain';
export { mergeImageField } from './field-objects';
export { finishImage, nextFields } from './finish';
export { writeFieldFiles, writeImageFiles } from './image-files';
export { host } from './java-host';
export { planJavaImage as planImage } from './java-plan';
export { refitPlan } from './plan';
export { writeQcReport } from './report';
export * from './summaries';
export * from './window';
