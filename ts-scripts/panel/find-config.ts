import { findFolder, listFolder } from '../base/files';
import type { Host } from '../base/host';
import { joinPath, parentOf } from '../base/paths';
import { refusal } from '../base/problems';

/** Every `MergeConfig*` in `inform_data`, its parent, and AstroPath's `Batch` folder beside the slide's. */
export function listConfigs(host: Host, informData: string): string[] {
  const slide = parentOf(informData);
  const folders = [informData, slide, findFolder(host, slide, 'Batch'), findFolder(host, parentOf(slide), 'Batch')];
  return [...new Set(folders)].flatMap((folder) =>
    folder === undefined
      ? []
      : listFolder(host, folder)
          .filter(({ name, isFolder }) => !isFolder && /^mergeconfig.*\.(csv|xlsx|tsv|txt)$/i.test(name))
          .map(({ name }) => joinPath(folder, name)),
  );
}

export function findConfig(host: Host, informData: string): string {
  const found = listConfigs(host, informData);
  if (found.length === 1) return found[0];
  if (found.length === 0) {
    const mend = 'Choose one (--config), or draft one (Draft a MergeConfig in QuPath, or `multipass-merge init`).';
    throw refusal('config-not-found', informData, 'there is no MergeConfig here, above, or in a Batch folder.', mend);
  }
  const fault = `there are several MergeConfig files: ${found.join(', ')}.`;
  throw refusal('config-ambiguous', informData, fault, 'Choose one of them as the MergeConfig (--config).');
}
