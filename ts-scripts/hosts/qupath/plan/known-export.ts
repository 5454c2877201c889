// Each image of a project asks for its export, and sorting a large one's files takes far longer than listing them.
import { hostWith } from '../../../base/files';
import type { Host } from '../../../base/host';
import { unlessUnreachable } from '../../../base/problems';
import { findExport, type Export } from '../../../inform/export/find-export';

/** A question to the file system. One that failed has no answer, so it never seems unchanged. */
interface Asked {
  question: 'list' | 'stat';
  path: string;
  answer?: string;
}

let last: { path: string; found: Export; asked: Asked[] } | undefined;

/** `findExport`, but the last export is kept while every folder and file that it came from is as it was. */
export function knownExport(host: Host, path: string): Export {
  const isUnchanged = ({ question, path, answer }: Asked): boolean | undefined =>
    unlessUnreachable(() => JSON.stringify([host[question](path)]) === answer);
  if (last?.path === path && last.asked.every(isUnchanged)) return last.found;

  const asked: Asked[] = [];
  const noted = <T>(question: Asked['question'], path: string, ask: () => T): T => {
    const each: Asked = { question, path };
    asked.push(each);
    const answer = ask();
    each.answer = JSON.stringify([answer]);
    return answer;
  };
  // a table may have been held for the moment; once it has been read, `remember` asks only for its status
  let hasRead = false;
  const reading = <T>(read: () => T): T => {
    hasRead = true;
    return read();
  };
  const noting = hostWith(host, {
    list: (folder) => noted('list', folder, () => host.list(folder)),
    stat: (file) => noted('stat', file, () => host.stat(file)),
    read: (...given) => reading(() => host.read(...given)),
    gather: (...given) => reading(() => host.gather(...given)),
  });
  const found = findExport(noting, path);
  last = hasRead ? undefined : { path, found, asked };
  return found;
}
