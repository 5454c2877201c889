import type { Host } from '../base/host';
import { LIMITS } from '../base/limits';
import { refusal } from '../base/problems';
import { VERSION } from '../base/version';
import { findFields, requireInformData, type InformExport } from '../inform/export';
import { DEFAULT_RADIUS } from '../merge/merge-cells';
import { findConfig } from '../panel/find-config';
import type { Panel } from '../panel/panel';
import { readPanel } from '../panel/read-panel';
import { storePanel, type RunOptions } from './run-record';

/** What the user asks for. */
export interface SlideRequest {
  informData: string;
  /** By default the one MergeConfig in or near `informData`. */
  config?: string;
  /** By default `Phenotyped/Results`. */
  out?: string;
  /** The `SlideID` for tables that have none. */
  sample?: string;
  /** Starts each line of `MaSS.log`. */
  logPrefix?: string;
  /** In pixels; 6 by default. */
  radius?: number;
  /** In µm, for files that do not give it. */
  pixelSize?: number;
  geojson?: boolean;
  /** Also merges the fields whose results are up to date. */
  force?: boolean;
  /** The names of the fields to merge; all by default. The others keep their results. */
  fields?: string[];
}

/** What every field of a run shares. It is plain data, for worker threads. */
export interface Job {
  informData: string;
  config: string;
  out: string;
  panel: Panel;
  options: RunOptions;
  geojson: boolean;
  force: boolean;
  settings: string;
}

function settingsOf(host: Host, panel: Panel, { radius, pixelSize, sample }: RunOptions): string {
  const text = JSON.stringify([storePanel(panel), radius, pixelSize, sample]);
  return `${VERSION}-${host.checksum(host.encode(text)).toString(16)}`;
}

function checkOption(name: string, value: number | undefined, least: number, most: number): void {
  if (value === undefined || (value >= least && value <= most)) return;
  throw refusal('option-invalid', name, `${value} is out of range.`, `Give a number from ${least} to ${most}.`);
}

export function checkOptions({ radius, pixelSize }: Pick<SlideRequest, 'radius' | 'pixelSize'>): void {
  checkOption('The radius', radius, 0, LIMITS.radius);
  checkOption('The pixel size', pixelSize, 0.01, 20);
}

/** Finds and checks all that a run needs, and writes nothing. */
export function openJob(host: Host, request: SlideRequest): { job: Job; source: InformExport } {
  const { radius = DEFAULT_RADIUS, pixelSize, sample } = request;
  checkOptions(request);
  const informData = requireInformData(host, host.resolve(request.informData));
  const config = request.config === undefined ? findConfig(host, informData) : host.resolve(request.config);
  const panel = readPanel(host, config);
  const source = findFields(host, informData, panel);
  const options = { radius, pixelSize, sample };
  const job = {
    informData,
    config,
    out: request.out === undefined ? source.results : host.resolve(request.out),
    panel,
    options,
    geojson: request.geojson ?? false,
    force: request.force ?? false,
    settings: settingsOf(host, panel, options),
  };
  return { job, source };
}
