// npm run release -- OWNER/REPOSITORY [LAST_CATALOG]
// Tests everything, in a real QuPath too, and then fills build/release. It publishes nothing.
import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { faultOfTests, makeCatalog, writeChecksums } from './release-files.mjs';
import { fail, ROOT, run } from './run.mjs';

const FOLDER = 'build/release';
const REPORT = 'build/release-tests.json';

const readJson = (/** @type {string} */ file) => JSON.parse(readFileSync(file, 'utf8'));
const [repository = '', lastCatalog] = process.argv.slice(2);
if (!/^[A-Za-z\d][\w-]*\/[\w.-]+$/.test(repository)) {
  fail('Name the GitHub repository that will hold the release: npm run release -- OWNER/REPOSITORY [LAST_CATALOG]');
}
if (!process.env.QUPATH_HOME) fail('A release must pass the tests in a real QuPath. Set QUPATH_HOME to one.');
const earlier = lastCatalog ? readJson(path.resolve(process.env.INIT_CWD ?? '', lastCatalog)) : undefined;

process.chdir(ROOT);
if (execFileSync('git', ['status', '--porcelain']).length > 0) fail('A release is of a commit. Commit your changes.');
const product = readJson('package.json');
const jar = `${product.name}-${product.version}.jar`;
const catalog = makeCatalog(product, repository, jar, earlier);
for (const old of [FOLDER, REPORT]) rmSync(old, { recursive: true, force: true });

run('npm', 'run', 'lint');
run('npm', 'test', '--', '--json', `--outputFile=${REPORT}`);
const fault = faultOfTests(readJson(REPORT));
if (fault) fail(`There is no release: ${fault}`);

mkdirSync(FOLDER, { recursive: true });
// the very jar that was tested
copyFileSync(`build/libs/${jar}`, `${FOLDER}/${jar}`);
run('npm', 'pack', '--silent', `--pack-destination=${FOLDER}`);
writeFileSync(`${FOLDER}/catalog.json`, `${JSON.stringify(catalog, undefined, 2)}\n`);
writeChecksums(FOLDER);
console.log(`Attach the files in ${FOLDER} to the release v${product.version} of ${repository}.`);
console.log("QuPath reads catalog.json from the top of a repository's main branch, so commit it there too.");
