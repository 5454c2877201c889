import type { Host } from '../base/host';
import { isAscii, letters, words } from '../base/text';
import { isAutofluorescence, splitComponent } from '../inform/measures';
import { requireInformData } from '../inform/export';
import { meaningOf } from '../inform/positives';
import { surveyExport, type SurveyedPass } from '../inform/survey';
import { COLOUR_NAMES } from '../panel/colours';
import { CONFIG_COLUMNS, UNDECIDED, type ConfigColumn } from '../panel/config-rows';
import { DAPI, dyeName, STANDARD_DYES } from '../panel/dyes';
import { TUMOR } from '../panel/panel';
import { csvText } from './spreadsheet';

type Row = Partial<Record<ConfigColumn, string>>;
type Component = ReturnType<typeof splitComponent>;

function ask(hint: string): string {
  return `${UNDECIDED} ${hint}`;
}

function isTumour(folder: string): boolean {
  return letters(folder) === letters(TUMOR);
}

/** The text of a MergeConfig.csv for an export. What only the user can decide starts with `?`. */
export function draftConfig(host: Host, informData: string): string {
  const survey = surveyExport(host, requireInformData(host, host.resolve(informData)));
  const named = survey.components.filter((name) => !isAutofluorescence(words(name))).map(splitComponent);
  const spare = new Set(named.filter(({ dye }, i) => dye !== DAPI && named.findIndex((c) => c.dye === dye) === i));

  const markers = groupByMarker(survey.passes);
  const matches = markers.map(([{ folder, phenotypes }]) => {
    const among = (names: string[]): Component[] =>
      [...spare].filter(({ marker }) => names.map(letters).includes(letters(marker)));
    // the tumour marker's own name may show only in its phenotype
    const called = isTumour(folder) ? among(phenotypes) : [];
    const match = among([folder]).at(0) ?? (called.length === 1 ? called[0] : undefined);
    if (match) spare.delete(match);
    return match;
  });
  const rows = markers.map((passes, i) => markerRow(passes, matches[i], [...spare]));
  // while a marker's dye is open, it is not known which components have no pass
  if (matches.every((match) => match)) rows.push(...[...spare].map(stainRow));

  const order = ({ Opal = '' }: Row): number => STANDARD_DYES.indexOf(Opal) + 1 || STANDARD_DYES.length + 1;
  rows.sort((a, b) => order(a) - order(b));
  rows.unshift({ ...stainRow({ dye: DAPI, marker: DAPI }), Compartment: 'Nucleus', ImageQA: 'NA' });
  const columns = CONFIG_COLUMNS.filter((column) => column !== 'Positive' || rows.some((row) => row.Positive));
  const lines = rows.map((row, i) => {
    const values: Row = { BatchID: '1', Colors: COLOUR_NAMES[i % (COLOUR_NAMES.length - 1)], ...row };
    return columns.map((column) => csvText(values[column] ?? 'NA'));
  });
  const text = [columns, ...lines].map((line) => `${line.join(',')}\r\n`).join('');
  // Excel takes a file without the mark for the local code page
  return isAscii(text) ? text : `\ufeff${text}`;
}

/** `PDL1`, `PDL1_2` and `PDL1_3` are one marker's passes. */
function groupByMarker(passes: SurveyedPass[]): SurveyedPass[][] {
  const byFolder = new Map(passes.map((pass) => [pass.folder.toLowerCase(), pass]));
  const groups = passes.map((first) => {
    const group = [first];
    for (let next; (next = byFolder.get(`${first.folder.toLowerCase()}_${group.length + 1}`));) group.push(next);
    return group;
  });
  return groups.filter(([first]) => !groups.some((group) => group.indexOf(first) > 0));
}

function markerRow(passes: SurveyedPass[], component: Component | undefined, spare: Component[]): Row {
  const [{ folder, segmentation }] = passes;
  const tumour = isTumour(folder);
  const target = tumour && component ? component.marker : folder;
  const values = [...new Set(passes.flatMap(({ phenotypes }) => phenotypes))];
  const meanings = values.map((value) => meaningOf(value, [target, ...passes.map((pass) => pass.folder)]));
  const strange = values.filter((_, i) => meanings[i] === 'strange');
  const dyes = spare.map(({ dye, marker }) => (dyeName(marker) === dye ? dye : `${dye} (${marker})`));
  const type = tumour ? 'Lineage' : passes.length > 1 ? 'Expression' : ask('Lineage or Expression');
  return {
    Opal: component?.dye ?? ask(dyes.join(' or ') || 'its dye'),
    Target: target,
    Compartment: ask('Nucleus or Membrane or Cytoplasm'),
    TargetType: type,
    CoexpressionStatus: ask('Opals of the lineages found on the same cells or NA'),
    SegmentationStatus: segmentation ? String(segmentation) : ask('one number for all passes with the same cells'),
    SegmentationHierarchy: type === 'Expression' ? '0' : ask('rank of a lineage (1 wins over 2) or 0'),
    NumberofSegmentations: String(passes.length),
    ImageQA: tumour ? TUMOR : 'NA',
    Positive: strange.length > 0 && !meanings.includes('positive') ? ask(strange.slice(0, 8).join(' or ')) : undefined,
  };
}

function stainRow({ dye, marker }: Component): Row {
  return {
    Opal: dye,
    Target: marker,
    SegmentationStatus: '0',
    SegmentationHierarchy: '0',
    NumberofSegmentations: '0',
    ImageQA: ask('it has no pass: write Membrane to keep its intensities or delete the row'),
  };
}
