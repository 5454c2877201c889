import fs from 'node:fs';
import path from 'node:path';
import { describeQuPath, runGroovy } from '../support/qupath';
import { copySample } from '../support/samples';

// the same calls as the editor makes for Run and for each image of Run for project
const RUN = `
import qupath.lib.gui.scripting.languages.ScriptLanguageProvider
import qupath.lib.scripting.ScriptParameters

def language = ScriptLanguageProvider.getLanguageFromName('count.js')
def images = ['first', 'second'].collect { name ->
  new ImageData(new qupath.lib.images.servers.WrappedBufferedImageServer(name, new java.awt.image.BufferedImage(8, 8, 1)))
}
report(input.collectEntries { name, script ->
  [name, images.withIndex().collect { image, index ->
    def out = new StringWriter(), err = new StringWriter()
    def outcome = [:]
    try {
      outcome.result = language.execute(ScriptParameters.builder().setScript(script).setImageData(image)
        .setFile(new File('count.js')).setArgs(['a', 'b'] as String[]).setBatchIndex(index).setBatchSize(2)
        .setDefaultImports(QP.getCoreClasses()).setWriter(out).setErrorWriter(err).build())
    } catch (javax.script.ScriptException e) {
      outcome = [message: e.message, line: e.lineNumber, stack: e.cause.stackTrace]
    }
    outcome + [out: out, err: err, annotations: image.hierarchy.annotationObjects.size()]
  }]
} + [language: language.name, locale: Locale.getDefault().language])`;

const SCRIPTS = {
  draw: `const ROIs = Java.type('qupath.lib.roi.ROIs');
    const PathObjects = Java.type('qupath.lib.objects.PathObjects');
    QP.addObject(PathObjects.createAnnotationObject(ROIs.createRectangleROI(1, 1, 2.5, 3, null)));
    print(QP.getCurrentServer().getMetadata().getName(), QP.getAnnotationObjects()[0].getROI().getArea());`,
  text: `print('µm² 細胞', 'TITLE'.toLowerCase()); console.error('careful'); 6 * 7`,
  batch: `globalThis.runs = (globalThis.runs ?? 0) + 1;
    [runs, globalThis['qupath.script.batchIndex'], args.join('+')].join(' ')`,
  shadow: `const QP = Java.type('qupath.lib.scripting.QP'); QP.getCurrentServer().getWidth()`,
  syntax: 'print(1);\nlet = = 2;',
  thrown: 'function inner() {\n\n  missing();\n}\ninner();',
  java: `\nJava.type('java.lang.Integer').parseInt('seven');`,
  late: `(async () => {\n  await 0;\n  throw new Error('late');\n})();`,
};

describeQuPath('JavaScript as a script language', () => {
  let runs;
  beforeAll(() => {
    runs = runGroovy(RUN, { input: SCRIPTS, locale: 'tr-TR' }).result;
  });

  test('is the language of .js files', () => {
    expect(runs.language).toBe('JavaScript');
  });

  test('reaches each image of a batch through QP and Java.type', () => {
    expect(runs.draw).toMatchObject([
      { out: 'first 7.5\n', annotations: 1, result: null },
      { out: 'second 7.5\n', annotations: 1, result: null },
    ]);
  });

  test('prints any letters, whatever the locale, and returns the last value', () => {
    expect(runs.locale).toBe('tr');
    expect(runs.text[0]).toMatchObject({ out: 'µm² 細胞 title\n', err: 'careful\n', result: 42 });
  });

  test('starts afresh for each image, with the arguments and the place in the batch', () => {
    expect(runs.batch.map(({ result }) => result)).toEqual(['1 0 a+b', '1 1 a+b']);
  });

  test('lets a script declare QP for itself', () => {
    expect(runs.shadow[0].result).toBe(8);
  });

  test.each([
    ['syntax', 2, 'SyntaxError'],
    ['thrown', 3, 'missing is not defined'],
    ['java', 2, 'NumberFormatException: For input string: "seven"'],
    ['late', 3, 'late'],
  ])('gives the line of the error in "%s"', (name, line, message) => {
    expect(runs[name][0]).toMatchObject({ line, message: expect.stringContaining(message) });
    expect(runs[name][0].message).toContain(`count.js at line number ${line}`);
  });

  test("shows the script's stack, not the interpreter's", () => {
    expect(runs.thrown[0].stack).toEqual(['<js>.inner(count.js:3)', '<js>.:program(count.js:5)']);
  });

  test('merges through Multipass, and gives a refusal with its line', () => {
    const sample = copySample('tiny');
    const first = (folder, ending) =>
      path.join(
        folder,
        fs.readdirSync(folder, { recursive: true }).find((file) => file.endsWith(ending)),
      );
    const input = `Multipass.builder().radius(6).build().merge(QP.getCurrentImageData());
      print('cells', QP.getCellObjects().size());
      Multipass.builder().config('none.csv').build().merge(QP.getCurrentImageData());`;
    const { result } = runGroovy(
      `def out = new StringWriter()
      def parameters = qupath.lib.scripting.ScriptParameters.builder().setScript(input).setImageData(currentImageData)
      try {
        qupath.lib.gui.scripting.languages.ScriptLanguageProvider.fromString('JavaScript')
          .execute(parameters.setWriter(out).setErrorWriter(out).build())
      } catch (e) { report([out: out, message: e.message]) }`,
      { input, image: first(sample, 'component_data.tif') },
    );
    const table = fs.readFileSync(first(path.join(sample, 'expected'), '_phenotype_table.csv'), 'utf8');
    expect(result.out).toBe(`cells ${table.trim().split('\n').length - 1}\n`);
    expect(result.message).toMatch(/^\S*none\.csv: there is no such file.* at line number 3$/);
  });
});
