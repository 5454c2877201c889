/** The kinds of file that we read, by the end of their names. */
const KINDS = {
  '_cell_seg_data.txt': 'table',
  '_binary_seg_maps.tif': 'maps',
  '_nuc_seg_map.tif': 'nucleus',
  '_cyto_seg_map.tif': 'cytoplasm',
  '_memb_seg_map.tif': 'membrane',
  '_tissue_seg_map.tif': 'tissue',
  '_component_data.tif': 'component',
} as const;

export type FileKind = (typeof KINDS)[keyof typeof KINDS];

export function parseFileName(fileName: string): { field: string; kind: FileKind } | undefined {
  const name = fileName.replace(/(\.tif)f$/i, '$1');
  for (const [ending, kind] of Object.entries(KINDS)) {
    if (name.length > ending.length && name.slice(-ending.length).toLowerCase() === ending) {
      return { field: name.slice(0, -ending.length), kind };
    }
  }
  return undefined;
}

// the last bracket: a TMA core's own comes before it
const POSITION = /_?\[(-?\d{1,9}), ?(-?\d{1,9})\][^[\]]*$/;

/** The field's centre on the slide in whole µm, if its name has one. */
export function fieldCentre(field: string): { x: number; y: number } | undefined {
  const match = POSITION.exec(field);
  return match ? { x: Number(match[1]), y: Number(match[2]) } : undefined;
}

/** The name before its last bracket. */
export function slideName(field: string): string {
  return field.replace(/_?\[[^[]*$/, '') || field;
}

/** A field's name as it can be compared with a table's `Sample Name`, whatever the code page and the image's format. */
export function fieldKey(name: string): string {
  return name
    .toLowerCase()
    .replace(/[^a-z0-9]+/g, ' ')
    .trim()
    .replace(/ (im3|qptiff|tiff?)$/, '');
}
