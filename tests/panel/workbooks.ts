import { strToU8, zipSync } from 'fflate';

const escaped = (text) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');

/** The parts of an .xlsx, by name. A sheet is rows of cells; numbers are stored as numbers. */
export function workbookParts(sheets, { inline = false } = {}) {
  const strings = [];
  const cell = (value, place) => {
    if (value === '') return '';
    if (typeof value === 'number') return `<c r="${place}"><v>${value.toPrecision(17)}</v></c>`;
    if (inline) return `<c r="${place}" t="inlineStr"><is><t>${escaped(value)}</t></is></c>`;
    return `<c r="${place}" t="s"><v>${strings.push(value) - 1}</v></c>`;
  };
  const row = (cells, i) =>
    `<row r="${i + 1}">${cells.map((value, c) => cell(value, String.fromCharCode(65 + c) + (i + 1))).join('')}</row>`;
  const each = (text) => sheets.map((_, i) => text(i + 1)).join('');
  // in reverse, as the order of the files says nothing of the tabs'
  const file = (tab) => `worksheets/sheet${sheets.length + 1 - tab}.xml`;
  return {
    ...Object.fromEntries(
      sheets.map((rows, i) => [
        `xl/${file(i + 1)}`,
        `<worksheet><sheetData>${rows.map(row).join('')}</sheetData></worksheet>`,
      ]),
    ),
    'xl/workbook.xml': `<workbook><sheets>${each((tab) => `<sheet name="Tab${tab}" r:id="rId${tab}"/>`)}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${each((tab) => `<Relationship Id="rId${tab}" Target="${file(tab)}"/>`)}</Relationships>`,
    'xl/sharedStrings.xml': `<sst>${strings.map((text) => `<si><t>${escaped(text)}</t></si>`).join('')}</sst>`,
  };
}

export function zip(parts, level = 6) {
  const files = Object.entries(parts).map(([name, content]) => [name, content.buffer ? content : strToU8(content)]);
  return Buffer.from(zipSync(Object.fromEntries(files), { level, mtime: new Date(2020, 0) }));
}
