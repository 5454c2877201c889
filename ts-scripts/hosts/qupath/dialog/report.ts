import type { Host } from '../../../base/host';
import { joinPath, relativePath } from '../../../base/paths';
import { problem, refusal } from '../../../base/problems';
import { parseCharts } from '../../../export/charts';
import { findExport } from '../../../inform/export/find-export';
import { findConfig } from '../../../panel/find-config';
import { readPanel } from '../../../panel/read-panel';
import { mergesAlike } from '../../../panel/stored-panel';
import { chooseFields } from '../../../qc/field-choice';
import type { Packing } from '../../../qc/report/packing';
import { writeReportWith } from '../../../qc/report/write-report';
import { openStoredRun } from '../../../qc/stored-run';
import type { SlideRequest } from '../../../run/job';
import { lockFolder } from '../../../run/lock';
import { readRunRecord } from '../../../run/run-record';
import { mergeSlide } from '../../../run/slide';
import type { ImageRecord } from '../objects/image-record';
import { findImageExport } from '../plan/find-export';
import type { ImageFacts } from '../plan/image';
import { folderName } from './choices';

export interface ReportRequest extends SlideRequest {
  allImages?: boolean;
  /** The user's edits of the image, in words. The report does not show them, and says so. */
  edits?: string;
  /** `formatCharts` of an analysis that is up to date with the image, with `''` for its merge. */
  charts?: string;
}

/**
 * What to make an image's report from, into a folder within `parent`. An export that has moved is looked for as a merge
 * would, or in `chosen`. With a config that has changed since, the report would tell of other cells.
 */
export function reportSource(
  host: Host,
  record: ImageRecord,
  parent: string,
  image?: ImageFacts,
  chosen?: string,
): ReportRequest {
  let { informData, config } = record;
  if (image && (chosen !== undefined || !host.stat(informData))) {
    const search = findImageExport(host, image, { informData: chosen });
    if ('skipped' in search)
      throw refusal(
        'export-not-found',
        chosen ?? informData,
        "this image's export is not there.",
        'Choose where it is now.',
      );
    informData = search.found.path;
    if (config !== undefined && !host.stat(config)) {
      const alongside = host.resolve(joinPath(informData, relativePath(record.informData, config)));
      config = host.stat(alongside) ? alongside : (findConfig(host, search.found.folder) ?? config);
    }
  }
  if (config !== undefined && !mergesAlike(record.panel, readPanel(host, config))) {
    throw refusal('config-changed', config, 'it has changed since this image was merged.', 'Merge the image again.');
  }
  return { informData, config, noTissue: [], ...record.options, out: joinPath(parent, folderName(host, informData)) };
}

/** Not one error for all: on GraalJS that would keep alive whatever the calls under way were given. */
class Cancelled extends Error {}

/**
 * Brings the results folder up to date, since a merge into an image need not have written it, and then writes the
 * report. Returns the report's path, or undefined if it was cancelled.
 */
export async function writeQcReport(
  host: Host,
  request: ReportRequest,
  update: (done: number, total: number) => void,
  isCancelled: () => boolean,
  packing: Packing,
): Promise<string | undefined> {
  const found = findExport(host, host.resolve(request.informData));
  const out = request.out === undefined ? found.results : host.resolve(request.out);
  // what is not asked for stays as it was, or a report would rewrite tables that the command line made
  const earlier = { ...readRunRecord(host, out)?.options, ...(request.config !== undefined && { asCalled: false }) };
  let [done, fields, changed] = [0, 0, false];
  const { remaining, informData, config } = await mergeSlide(
    host,
    { ...earlier, ...request },
    {
      onStart: (count) => update(0, 2 * (fields = count)),
      onField: ({ skipped }) => {
        changed ||= !skipped;
        update(++done, 2 * fields);
      },
      // a stopped merge has no summary, which results that were up to date must not lose
      shouldStop: () => changed && isCancelled(),
    },
  );
  if (remaining > 0) return undefined;

  const lock = lockFolder(host, out);
  try {
    const run = openStoredRun(host, { informData, config, out });
    if (request.edits) {
      const fault = `the slide has edits (${request.edits}) that this report, which describes the export, does not show.`;
      run.record.warnings.push(problem('report-unedited', informData, fault, "Take figures from QuPath's summary."));
    }
    const choice = await chooseFields(host, run, request.allImages ?? false);
    const slides = request.charts === undefined ? undefined : parseCharts(host, '', request.charts);
    const written = await writeReportWith({ host, packing, borrow: (work) => work(host) }, run, choice, {
      analysis: slides && { slides, note: `These charts are of the image's cells, as QuPath has them.` },
      onProgress: (reported, total) => {
        lock.renew();
        update(fields + reported, fields + total);
        if (isCancelled()) throw new Cancelled();
      },
    });
    return written.path;
  } catch (error) {
    if (error instanceof Cancelled) return undefined;
    throw error;
  } finally {
    lock.release();
  }
}
