import { describeQuPath, runGroovy } from '../support/qupath';

// noise has every awkward case: pixels that touch at a corner, holes, islands in holes, and empty rows
const SCRIPT = `
import qupath.ext.multipass.image.RoiRows
def random = new Random(1)
def place = new RoiRows.Place(100, 200, 24, 20)
report((1..400).collect {
  double share = 0.1 + 0.85 * random.nextDouble()
  def pixels = [], runs = []
  for (int y = 0; y < 20; y++) for (int x = 0; x < 24; x++) {
    if (y == it % 40 || random.nextDouble() > share) continue
    pixels.addAll([y, x, x + 1])
    if (runs && runs[-3] == y && runs[-1] == x) runs[-1] = x + 1 else runs.addAll([y, x, x + 1])
  }
  def roi = RoiRows.roiOf((it % 2 ? pixels : runs) as int[], place)
  [valid: roi.geometry.isValid(), spareArea: roi.getArea() - pixels.size() / 3, samePixels: RoiRows.rowsOf([roi], place).toList() == runs]
})
`;

describeQuPath('the outline of an area', () => {
  test('is valid, and holds exactly its pixels', () => {
    expect(runGroovy(SCRIPT).result).toEqual(Array(400).fill({ valid: true, spareArea: 0, samePixels: true }));
  });
});
