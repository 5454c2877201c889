import fs from 'node:fs';
import path from 'node:path';
import { describeQuPath } from '../../support/qupath';
import { copySample, testWith } from '../../support/samples';
import { MERGE, runOverProject } from '../project-run';
import { componentFiles, expectedClasses } from '../support';

describeQuPath('a project run over the larger samples, saved and reopened', () => {
  testWith('full-field')(
    "full-field and melanoma get their tables' classes",
    () => {
      const [full, melanoma] = ['full-field', 'melanoma'].map((name) => copySample(name));
      for (const name of ['MergeConfig_15.xlsx', 'MergeConfig_15_numbers.xlsx']) fs.rmSync(path.join(melanoma, name));
      const files = [full, melanoma].flatMap((sample) => componentFiles(path.join(sample, 'inform_data')));
      const { images } = runOverProject(files, MERGE);

      expect(images[0].cells).toBe(5893);
      expect(images[1].cells + images[2].cells).toBe(1181);
      expect(images.map(({ classes }) => classes)).toEqual([
        expectedClasses(full),
        expectedClasses(melanoma, 0),
        expectedClasses(melanoma, 1),
      ]);
      expect(images[0].step).toBe(
        'qupath.ext.multipass.Multipass.builder()\n    .build()\n    .merge(getCurrentImageData())',
      );
    },
    900_000,
  );
});
