import { findFolder, listFolder } from '../base/files';
import type { Host } from '../base/host';
import { baseName, joinPath, parentOf } from '../base/paths';
import { InputError, listSome, problem, quote, refusal, type Problem } from '../base/problems';
import { compareText, letters } from '../base/text';
import type { Panel, Pass } from '../panel/panel';
import { fieldCentre, fieldKey, parseFileName, type FileKind } from './field-name';
import { fieldsNamedIn } from './merged-tables';

export type PassFiles = { folder: string } & Partial<Record<FileKind, string>>;

/** Where one field's files are. It is plain data. */
export interface FieldFiles {
  name: string;
  /** In the order of the panel's passes. */
  passes: PassFiles[];
  component?: string;
}

export interface InformExport {
  /** The `inform_data` folder. */
  folder: string;
  /** Where MaSS puts its results. */
  results: string;
  /** In character-code order. */
  fields: FieldFiles[];
  warnings: Problem[];
}

/** Takes `inform_data` itself, the slide's folder above it, or `Phenotyped` or `Component_Tiffs` within it. */
export function findInformData(host: Host, path: string): string | undefined {
  const inside = ['phenotyped', 'component_tiffs'].includes(baseName(path).toLowerCase());
  const candidates = [path, findFolder(host, path, 'inform_data'), inside ? parentOf(path) : undefined];
  return candidates.find((folder) => folder !== undefined && findFolder(host, folder, 'Phenotyped'));
}

export function requireInformData(host: Host, path: string): string {
  const folder = findInformData(host, path);
  if (folder) return folder;
  const fault = host.stat(path) ? 'there is no Phenotyped folder here.' : 'there is no such folder.';
  throw refusal('export-not-found', path, fault, 'Name the inform_data folder, which holds Phenotyped/<Marker>.');
}

export function phenotypedFolder(host: Host, informData: string): string {
  return findFolder(host, informData, 'Phenotyped') ?? joinPath(informData, 'Phenotyped');
}

/** A folder's inForm files, by the field's name in lower case: Windows does not tell the cases apart. */
export function listFieldFiles(host: Host, folder: string): Map<string, { name: string; files: PassFiles }> {
  const fields = new Map<string, { name: string; files: PassFiles }>();
  for (const entry of listFolder(host, folder)) {
    const parsed = entry.isFolder ? undefined : parseFileName(entry.name);
    if (!parsed || /(^|_)rejected$/i.test(parsed.field)) continue;
    const key = parsed.field.toLowerCase();
    const field = fields.get(key) ?? { name: parsed.field, files: { folder } };
    const twin = field.files[parsed.kind];
    if (twin) {
      throw refusal('file-twice', twin, `${quote(entry.name)} is the same file by name.`, 'Remove one of the two.');
    }
    field.files[parsed.kind] = joinPath(folder, entry.name);
    if (parsed.kind === 'table') field.name = parsed.field;
    fields.set(key, field);
  }
  return fields;
}

export function listComponentFiles(host: Host, informData: string): ReturnType<typeof listFieldFiles> {
  const folder = findFolder(host, informData, 'Component_Tiffs');
  return folder ? listFieldFiles(host, folder) : new Map();
}

export function emptyExport(phenotyped: string): InputError {
  const mend = "Export each marker's cell segmentation data from inForm into its folder.";
  return refusal('export-empty', phenotyped, 'no folder has a <field>_cell_seg_data.txt.', mend);
}

/** The names of the folders that could be passes. */
export function listPassFolders(host: Host, phenotyped: string): string[] {
  return listFolder(host, phenotyped)
    .filter(({ isFolder, name }) => isFolder && name.toLowerCase() !== 'results')
    .map(({ name }) => name);
}

/** Finds the fields of an export. Only files that look like merged tables are opened. */
export function findFields(host: Host, informData: string, panel: Panel): InformExport {
  const phenotyped = phenotypedFolder(host, informData);
  const warnings = [...(panel.warnings ?? [])];
  const folders = findPassFolders(host, phenotyped, panel, warnings);
  const listings = folders.map((folder) => listFieldFiles(host, folder));
  const components = listComponentFiles(host, informData);

  const names = new Map<string, string>();
  for (const listing of listings) for (const [key, { name }] of listing) if (!names.has(key)) names.set(key, name);
  const fields = [...names]
    .map(([key, name]) => ({
      name,
      passes: listings.map((listing, i) => listing.get(key)?.files ?? { folder: folders[i] }),
      component: components.get(key)?.files.component,
    }))
    .sort((a, b) => compareText(a.name, b.name))
    .filter((field) => !isMergedTable(host, field, names, warnings));
  if (fields.length === 0) throw emptyExport(phenotyped);

  const unused = [...components].filter(([key, { files }]) => files.component && !names.has(key));
  if (unused.length > 0) {
    const fault = `no pass has a table for ${listSome(unused.map(([, { name }]) => name))}.`;
    warnings.push(
      problem('field-without-tables', phenotyped, fault, 'Export them, unless they were left out on purpose.'),
    );
  }
  const results = findFolder(host, phenotyped, 'Results') ?? joinPath(phenotyped, 'Results');
  return { folder: informData, results, fields, warnings };
}

function findPassFolders(host: Host, phenotyped: string, panel: Panel, warnings: Problem[]): string[] {
  const present = listPassFolders(host, phenotyped);
  const matching = ({ marker, suffix }: Pass, form: (name: string) => string, among: string[]): string[] =>
    among.filter((name) => [marker.name, marker.target].some((own) => form(own + suffix) === form(name)));

  const exact = panel.passes.map((pass) => matching(pass, (name) => name.toLowerCase(), present));
  // a name such as Sox10/S100 cannot be a folder's as it stands
  const spare = present.filter((name) => !exact.flat().includes(name));
  const found = panel.passes.map((pass, i) => (exact[i].length > 0 ? exact[i] : matching(pass, letters, spare)));

  const faults = panel.passes.flatMap(({ name }, i) => {
    if (found[i].length === 0) {
      const fault = `there is no folder for the pass ${quote(name)} among ${listSome(present, 12) || 'none'}.`;
      return [problem('pass-missing', phenotyped, fault, "Export that pass, or mend the config's Target.")];
    }
    if (found[i].length === 1 && found.flat().filter((each) => each === found[i][0]).length === 1) return [];
    const fault = `it is not clear whether ${found[i].join(' or ')} is the pass ${quote(name)}.`;
    return [problem('pass-ambiguous', phenotyped, fault, 'Keep one folder, named as the Target.')];
  });
  if (faults.length > 0) throw new InputError([...faults, ...(panel.warnings ?? [])]);

  for (const name of present.filter((each) => !found.flat().includes(each))) {
    const folder = joinPath(phenotyped, name);
    if (!listFolder(host, folder).some((entry) => parseFileName(entry.name)?.kind === 'table')) continue;
    const mend = 'If it should be merged, add its marker or raise NumberofSegmentations.';
    warnings.push(problem('pass-unused', folder, 'the config has no pass of this name, so it is left out.', mend));
  }
  return found.map(([name]) => joinPath(phenotyped, name));
}

/** inForm's own merges, and copies of tables, have names like a field's. Their rows give them away. */
function isMergedTable(host: Host, field: FieldFiles, fields: Map<string, string>, warnings: Problem[]): boolean {
  const onlyTables = field.passes.every((files) =>
    Object.keys(files).every((key) => ['folder', 'table'].includes(key)),
  );
  if (
    field.component ||
    !onlyTables ||
    (fieldCentre(field.name) && /^[^ ]*\]$/.test(field.name) && !/merge/i.test(field.name))
  ) {
    return false;
  }
  const own = fieldKey(field.name);
  const tables = field.passes.flatMap(({ table }) => table ?? []);
  const merged = tables.every((table) => {
    const named = fieldsNamedIn(host, table);
    if (named.length === 0) return own.startsWith('merge');
    return named.length > 1 || (named[0] !== own && [...fields.values()].some((name) => fieldKey(name) === named[0]));
  });
  if (merged && own !== 'merge') {
    const fault = "its rows are other fields', so it is left out.";
    warnings.push(problem('table-merged', tables[0], fault, 'Nothing needs mending if it is a merge or a copy.'));
  }
  return merged;
}
