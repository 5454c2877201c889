import fs from 'node:fs';
import { findFolder, listFolder } from '../../../base/files';
import { baseName, joinPath } from '../../../base/paths';
import { problem, problemsOf, type Problem, type Warn } from '../../../base/problems';
import { compareText } from '../../../base/text';
import { nodeHost as host } from '../node-host';

export interface FoundSlide {
  /** Its path within the cohort's folder, less a final `inform_data`. */
  name: string;
  informData: string;
  /** Why it cannot be looked into. */
  errors: Problem[];
}

/** AstroPath's scans and unfinished exports, and what Windows keeps on every drive. */
const NO_SLIDES = /^(im3|tmp_inform_data|\$recycle\.bin|system volume information|lost\+found)$/i;

/** Every export under a folder, in character-code order. Links are followed, and no folder is taken twice. */
export function findSlides(root: string, warn: Warn): FoundSlide[] {
  const slides: FoundSlide[] = [];
  const seen = new Map<string, string>();
  const add = (informData: string, errors: Problem[] = []): void => {
    const name = informData.slice(joinPath(root, '').length).replace(/(^|\/)inform_data$/i, '');
    slides.push({ name: name || '.', informData, errors });
  };
  const leaveOut = (folder: string, why: string): void =>
    warn(problem('slide-left-out', folder, `${why}, so it is left out.`, 'Nothing needs mending if that is right.'));

  const waiting = [root];
  for (const folder of waiting) {
    try {
      const real = fs.realpathSync(folder);
      const twin = seen.get(real);
      seen.set(real, twin ?? folder);
      if (twin) leaveOut(folder, `it is the same folder as ${twin}`);
      // one with no Phenotyped is taken too, and fails by name
      else if (findFolder(host, folder, 'Phenotyped') || /^inform_data$/i.test(baseName(folder))) add(folder);
      else waiting.push(...foldersToSearch(folder, leaveOut));
    } catch (error) {
      add(folder, problemsOf(error, folder));
    }
  }
  return slides.sort((a, b) => compareText(a.name, b.name));
}

function foldersToSearch(parent: string, leaveOut: (folder: string, why: string) => void): string[] {
  if (findFolder(host, parent, 'im3') && !findFolder(host, parent, 'inform_data')) {
    leaveOut(parent, 'it has scans and no inform_data');
  }
  return listFolder(host, parent).flatMap(({ name, isFolder }) => {
    const folder = joinPath(parent, name);
    if (!isFolder && !host.stat(folder)) leaveOut(folder, 'this link leads nowhere');
    if (!isFolder || NO_SLIDES.test(name)) return [];
    if (!/^reject$/i.test(name) || !findFolder(host, parent, 'Batch')) return [folder];
    if (listFolder(host, folder).length > 0) leaveOut(folder, 'AstroPath keeps rejected slides here');
    return [];
  });
}
