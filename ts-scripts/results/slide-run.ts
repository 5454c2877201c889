import type { Host } from '../base/host';
import { joinPath } from '../base/paths';
import { listSome, problem, problemsOf, refusal, type Problem } from '../base/problems';
import { compareText } from '../base/text';
import { VERSION } from '../base/version';
import type { InformExport } from '../inform/export';
import { slideName } from '../inform/field-name';
import { retireFiles, type FieldResult, type FieldTask } from './field-task';
import type { Job, SlideRequest } from './job';
import { FIELD_FILES, LOG, PASS_COUNTS } from './layout';
import { lockFolder, type Lock } from './lock';
import { formatPassCounts } from './pass-counts';
import { FORMAT_VERSION, isMerged, readRunRecord, storePanel, writeRunRecord, type FieldRecord } from './run-record';
import { warnOfSilentMarkers } from './slide-warnings';

/** Slide-level files grow with the slide, so they are rewritten this often and not after each field. */
const CHECKPOINT_MS = 10_000;

export interface SlideResult {
  informData: string;
  config: string;
  out: string;
  /** The fields that this run reached, in character-code order. */
  fields: FieldRecord[];
  /** How many of those were up to date. */
  skipped: number;
  /** How many it did not reach, because it was stopped. */
  remaining: number;
  /** Of the slide as a whole; each field has its own too. */
  warnings: Problem[];
}

/** One run's hold on a results folder: its lock, its log and its slide-level files. Always `close` it. */
export class SlideRun {
  readonly tasks: FieldTask[];
  private readonly lock: Lock;
  private readonly records = new Map<string, FieldRecord>();
  private readonly results: FieldResult[] = [];
  private readonly warnings: Problem[];
  private readonly logPrefix: string;
  private savedAt = Date.now();

  constructor(
    private readonly host: Host,
    readonly job: Job,
    private readonly source: InformExport,
    { fields: chosen, logPrefix = '' }: Pick<SlideRequest, 'fields' | 'logPrefix'>,
  ) {
    const unknown = chosen?.filter((name) => !source.fields.some((field) => field.name === name)) ?? [];
    if (unknown.length > 0) {
      throw refusal('field-unknown', job.informData, `there is no field ${listSome(unknown)}.`, 'Check the name.');
    }
    this.logPrefix = logPrefix;
    this.warnings = [...source.warnings];
    this.lock = lockFolder(host, job.out);
    try {
      for (const record of readRunRecord(host, job.out)?.fields ?? []) this.records.set(record.name, record);
      this.removeLeftovers();
      this.log(`Merge started, version ${VERSION}: ${source.fields.length} fields, config ${job.config}`);
    } catch (error) {
      this.lock.release();
      throw error;
    }
    this.tasks = source.fields
      .map((files, i) => ({ files, number: i + 1, previous: this.records.get(files.name) }))
      .filter(({ files }) => chosen?.includes(files.name) ?? true);
  }

  add(result: FieldResult): void {
    const { record, skipped } = result;
    this.results.push(result);
    this.records.set(record.name, record);
    if (!isMerged(record)) {
      try {
        retireFiles(this.host, this.job.out, record.name);
      } catch (error) {
        record.errors.push(...problemsOf(error, record.name));
      }
    }
    const events = isMerged(record)
      ? [`${skipped ? 'up to date' : 'merged'}, ${record.cells} cells`]
      : record.errors.map(({ message }) => `ERROR: ${message}`);
    const warnings = record.warnings.map(({ message }) => `WARNING: ${message}`);
    this.log(...[...warnings, ...events].map((event) => `${record.name}: ${event}`));
    if (Date.now() - this.savedAt > CHECKPOINT_MS) this.save();
  }

  finish(): SlideResult {
    const { informData, config, out } = this.job;
    const fields = this.results.map(({ record }) => record).sort((a, b) => compareText(a.name, b.name));
    if (fields.length === this.source.fields.length) this.warnings.push(...warnOfSilentMarkers(this.job, fields));
    this.warnOfKeptFields();
    this.save();

    const merged = fields.filter(isMerged).length;
    const remaining = this.tasks.length - fields.length;
    this.log(
      ...this.warnings.map(({ message }) => `WARNING: ${message}`),
      `Merge ${remaining > 0 ? 'stopped' : 'finished'}: ${merged} fields merged, ${fields.length - merged} failed`,
    );
    const skipped = this.results.filter((result) => result.skipped).length;
    return { informData, config, out, fields, skipped, remaining, warnings: this.warnings };
  }

  close(): void {
    this.lock.release();
  }

  /** Results that this run did not make stay, but must not pass for its own. */
  private warnOfKeptFields(): void {
    const inExport = new Set(this.source.fields.map(({ name }) => name));
    const kept = [...this.records.values()].filter(isMerged);
    const gone = kept.filter(({ name }) => !inExport.has(name)).map(({ name }) => name);
    if (gone.length > 0) {
      const fault = `it still holds results for ${listSome(gone)}, which the export does not have.`;
      this.warnings.push(problem('results-kept', this.job.out, fault, 'To drop them, merge into an empty folder.'));
    }
    const older = kept.filter(({ settings }) => settings !== this.job.settings).map(({ name }) => name);
    if (older.length > 0) {
      const fault = `${listSome(older)} were merged with another panel, options or version, and are not in the summary.`;
      this.warnings.push(problem('results-older', this.job.out, fault, 'Merge the whole slide again.'));
    }
  }

  private save(): void {
    const { host, job } = this;
    this.lock.renew();
    const fields = [...this.records.values()].sort((a, b) => compareText(a.name, b.name));
    writeRunRecord(host, job.out, {
      formatVersion: FORMAT_VERSION,
      productVersion: VERSION,
      informData: job.informData,
      config: job.config,
      panel: storePanel(job.panel),
      options: job.options,
      settings: job.settings,
      warnings: this.warnings,
      fields,
    });
    host.replace(joinPath(job.out, PASS_COUNTS), formatPassCounts(job.panel, fields.filter(isMerged)));
    this.savedAt = Date.now();
  }

  private log(...events: string[]): void {
    const time = new Date().toISOString().slice(0, 19).replace('T', ' ');
    const sample = this.job.options.sample ?? slideName(this.source.fields[0].name);
    const lines = events.map((event) => `${this.logPrefix}${sample};${event.replaceAll(';', ',')};${time}`);
    this.host.append(joinPath(this.job.out, LOG), lines.map((line) => `${line.replace(/[\r\n]/g, ' ')}\r\n`).join(''));
  }

  /** What a killed run was writing. */
  private removeLeftovers(): void {
    for (const folder of ['', ...Object.values(FIELD_FILES).map(([name]) => name)]) {
      for (const { name } of this.host.list(joinPath(this.job.out, folder)) ?? []) {
        if (/^\..*\.partial$/.test(name)) this.host.remove(joinPath(joinPath(this.job.out, folder), name));
      }
    }
  }
}
