// Merges the image, then records what share of its CD8 cells are PD1-positive.
// Compile it in this folder, and open the result in QuPath's script editor:
//   npx esbuild pd1-share.ts --bundle --target=es2023 --outfile=pd1-share.js

function cellsWith(...markers: string[]): PathObject[] {
  return [...QP.getCellObjects()].filter((cell) => {
    const names = [...cell.getClassifications()];
    return markers.every((marker) => names.includes(marker));
  });
}

const result = Multipass.builder().build().merge(QP.getCurrentImageData());
if (result.changedImage()) {
  for (const [phenotype, cells] of result.counts()) print(`${phenotype}: ${cells}`);
  const share = (100 * cellsWith('CD8', 'PD1').length) / cellsWith('CD8').length;
  QP.getCurrentHierarchy()?.getRootObject().getMeasurementList().put('PD1 % of CD8', share);
} else {
  print(result.message());
}
