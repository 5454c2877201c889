import type { Host } from '../../base/host';
import { joinPath } from '../../base/paths';
import type { Warn } from '../../base/problems';
import { QC_FOLDER } from '../../base/results-folder';
import { openComponents } from '../../inform/maps/component';
import { loadField, type StoredRun } from '../stored-run';
import { readLight } from './light';
import { ALL_MARKERS, PHENOTYPE } from './names';
import { mergedOutlines, passOutlines, type OutlineMask } from './outline-masks';
import type { Studio } from './studio';
import { subjectsOf } from './subjects';
import { FieldViews, type View } from './views';

/** Pictures that wait to be written while the next one is drawn. */
const MOST_IN_HAND = 8;

/** Draws and writes all of one field's pictures, and returns their number. */
export async function drawField(host: Host, studio: Studio, run: StoredRun, name: string, warn: Warn): Promise<number> {
  const files = run.source.fields.find((field) => field.name === name) ?? { name, slide: '', passes: [] };
  const image = openComponents(host, run.job.panel, files);
  image.warnings.forEach(warn);
  const merged = await loadField(host, run, name);
  const views = new FieldViews(studio, merged, await readLight(studio, image), image.components);

  const saving: Promise<void>[] = [];
  const save = async (folder: string, prefix: string, some: Iterable<View>): Promise<void> => {
    for (const { kind, picture, pixelSize } of some) {
      const path = joinPath(run.job.out, QC_FOLDER, folder, `${name}_${prefix}${kind}.tif`);
      const saved = studio.saveTiff(path, picture, pixelSize);
      // a failure is thrown when its turn comes, and must not end the process before that
      saved.catch(() => undefined);
      saving.push(saved);
      await saving.at(-1 - MOST_IN_HAND);
    }
  };
  const bySegmentation: OutlineMask[] = [];
  const outlinesOf = async (pass: number): Promise<OutlineMask> =>
    (bySegmentation[merged.field.passSegmentations[pass].segmentation] ??= await passOutlines(
      host,
      merged,
      files,
      pass,
      warn,
    ));

  try {
    const outlines = await mergedOutlines(host, merged);
    await save(`${PHENOTYPE}/${ALL_MARKERS}`, '', views.allMarkers(outlines));
    for (const subject of subjectsOf(merged)) {
      const own = subject.pass === undefined ? outlines : await outlinesOf(subject.pass);
      const seed = host.checksum(host.encode(`${name}/${subject.title}`));
      await save(subject.folder, subject.prefix, views.eightViews(subject, own, seed));
    }
    return (await Promise.all(saving)).length;
  } finally {
    // nothing may be written once the folder's lock is gone
    await Promise.allSettled(saving);
  }
}
