const MIB = 1024 * 1024;

/** Far above real use. Past them input is refused before memory is spent on it. */
export const LIMITS = {
  tableBytes: 256 * MIB,
  tableRows: 500_000,
  tableColumns: 5_000,
  mapBytes: 512 * MIB,
  imagePixels: 64_000_000,
  tiffPages: 1_000,
  configBytes: 8 * MIB,
  /** One part of a workbook, unzipped. */
  workbookPartBytes: 16 * MIB,
  /** `ExprPhenotype` has a bit for each, and must fit the 32-bit float of a QuPath measurement. */
  otherDyes: 15,
  passesPerMarker: 9,
  radius: 50,
} as const;

export function mebibytes(bytes: number): string {
  return `${Math.ceil(bytes / MIB)} MiB`;
}
