// What a release holds beside the jar and the tarball, and what it asks of the tests.
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';

const OLDEST_QUPATH = 'v0.6.0';

/**
 * A catalog for QuPath's extension manager, which takes only GitHub's addresses.
 * @param {{ version: string, description: string }} product
 * @param {string} repository
 * @param {string} jar
 * @param {{ extensions: { releases: { name: string }[] }[] }} [earlier] Its releases stay on offer.
 */
export function makeCatalog({ version, description }, repository, jar, earlier) {
  const homepage = `https://github.com/${repository}`;
  const release = {
    name: `v${version}`,
    main_url: `${homepage}/releases/download/v${version}/${jar}`,
    version_range: { min: OLDEST_QUPATH },
  };
  const releases = [release, ...(earlier?.extensions[0].releases ?? []).filter(({ name }) => name !== release.name)];
  const extension = { name: 'Multipass', description, author: repository.split('/')[0], homepage, releases };
  return { name: 'Multipass catalog', description, extensions: [extension] };
}

/**
 * In the form that `sha256sum --check` reads.
 * @param {string} folder
 */
export function writeChecksums(folder) {
  const sumOf = (/** @type {string} */ name) =>
    createHash('sha256')
      .update(readFileSync(path.join(folder, name)))
      .digest('hex');
  const lines = readdirSync(folder)
    .sort()
    .map((name) => `${sumOf(name)}  ${name}\n`);
  writeFileSync(path.join(folder, 'SHA256SUMS'), lines.join(''));
}

/**
 * @param {{ success: boolean, testResults: { name: string, assertionResults: { status: string }[] }[] }} report Jest's.
 * @returns {string | undefined}
 */
export function faultOfTests({ success, testResults }) {
  if (!success) return 'some tests failed.';
  const inQuPath = testResults.filter(({ name }) => /[\\/]tests[\\/]qupath[\\/][^\\/]+$/.test(name));
  if (inQuPath.length === 0) return 'no test ran in QuPath.';
  const idle = inQuPath.filter(({ assertionResults }) => assertionResults.some(({ status }) => status !== 'passed'));
  return idle.length > 0 ? `tests were skipped in ${idle.map(({ name }) => name).join(', ')}.` : undefined;
}
