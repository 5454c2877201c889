// SVG paths around (0, 0), about 1 in radius
const SHAPES = [
  'M-1 0A1 1 0 0 1 1 0A1 1 0 0 1 -1 0Z',
  'M-.85 -.85H.85V.85H-.85Z',
  'M0 -1.2L1.15 .85H-1.15Z',
  'M0 -1.25L1.1 0L0 1.25L-1.1 0Z',
  'M0 -1.35L.38 -.5L1.28 -.42L.6 .2L.8 1.1L0 .63L-.8 1.1L-.6 .2L-1.28 -.42L-.38 -.5Z',
  'M0 1.2L1.15 -.85H-1.15Z',
  'M-.4 -1.15H.4V-.4H1.15V.4H.4V1.15H-.4V.4H-1.15V-.4H-.4Z',
  'M1.2 0L-.85 1.15V-1.15Z',
  'M-1.2 0L.85 1.15V-1.15Z',
  'M-1 -1H1L.25 0L1 1H-1L-.25 0Z',
  'M-1.2 -.5H1.2V.5H-1.2Z',
  'M-.5 -1.2H.5V1.2H-.5Z',
];
const DOT = 'M-.5 0A.5 .5 0 0 1 .5 0A.5 .5 0 0 1 -.5 0Z';

export const SYMBOL_BOX = '-1.6 -1.6 3.2 3.2';

/** Each phenotype has a shape as well as a colour. `Other`, the last, is a small dot. */
export function symbolPath(phenotype: number, phenotypeCount: number): string {
  return phenotype === phenotypeCount - 1 ? DOT : SHAPES[phenotype % SHAPES.length];
}
