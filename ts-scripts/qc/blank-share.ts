import type { Host } from '../base/host';
import { SegmentationMap } from '../inform/segmentation-map';
import type { MergedRecord } from '../results/run-record';
import type { StoredRun } from './stored-run';

const BLANK = /^(blank|non[ _-]?tissue|background)$/i;

/** The share of a field's pixels that are of a blank tissue class; 0 without a tissue page. */
export async function blankShare(host: Host, run: StoredRun, { name, geometry }: MergedRecord): Promise<number> {
  const { passes, segmentations } = run.job.panel;
  const folders = run.source.fields.find((field) => field.name === name)?.passes ?? [];
  const primary = folders.filter((_, i) => passes[i].marker.segmentation === segmentations[0] && !passes[i].suffix);
  const tissue = await SegmentationMap.find(host, primary, geometry, () => undefined)?.tissue();
  if (!tissue) return 0;
  const { labels, areas } = host.primitives.measureLabels(tissue.image, 2 ** 16) ?? { labels: [], areas: [] };
  const all = geometry.width * geometry.height;
  const isBlank = (label: number): boolean => BLANK.test(tissue.classes[label]?.name ?? '');
  // the first class has the value 0, which is not measured
  let blank = isBlank(0) ? all : 0;
  labels.forEach((label, i) => (blank += areas[i] * (Number(isBlank(label)) - Number(isBlank(0)))));
  return blank / all;
}
