import type { Host } from '../base/host';
import { joinPath } from '../base/paths';
import { InputError } from '../base/problems';
import type { FieldFiles } from '../inform/export';
import { readGeometry } from '../inform/geometry';
import type { Job } from './job';
import type { FileStamp, MergedRecord } from './run-record';

export function stampOf(host: Host, path: string): FileStamp {
  const { size = 0, modified = 0 } = host.stat(path) ?? {};
  return { size, modified };
}

/** A copied file has a new date and the same content, so the checksum has the last word. */
export function isUnchanged(host: Host, path: string, stamp: FileStamp | undefined): boolean {
  const status = host.stat(path);
  if (!stamp || status?.size !== stamp.size) return false;
  return status.modified === stamp.modified || host.checksum(host.read(path, 0, status.size)) === stamp.crc32;
}

/** All of a field's files, by path within `inform_data`. */
export function inputsOf({ informData }: Pick<Job, 'informData'>, { passes, component }: FieldFiles): string[] {
  const paths = passes.flatMap((files) => Object.values(files).filter((path) => path !== files.folder));
  return [...paths, ...(component ? [component] : [])].map((path) => path.slice(joinPath(informData, '').length));
}

/** The first of a field's inputs that was added, removed or changed since it was merged. */
export function changedInput(
  host: Host,
  job: Pick<Job, 'informData' | 'options'>,
  files: FieldFiles,
  { inputs, geometry }: MergedRecord,
): string | undefined {
  const now = inputsOf(job, files);
  const sameGeometry = (): boolean => {
    try {
      return (
        JSON.stringify(readGeometry(host, files, job.options.pixelSize, () => undefined)) === JSON.stringify(geometry)
      );
    } catch (error) {
      if (error instanceof InputError) return false;
      throw error;
    }
  };
  return [...new Set([...now, ...Object.keys(inputs)])].find((name) => {
    const path = joinPath(job.informData, name);
    const stamp = inputs[name] as FileStamp | undefined;
    if (!stamp || !now.includes(name)) return true;
    if (stamp.crc32 !== undefined) return !isUnchanged(host, path, stamp);
    const { size, modified } = stampOf(host, path);
    return size !== stamp.size || (modified !== stamp.modified && !sameGeometry());
  });
}
