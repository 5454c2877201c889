// Finds a Gradle and runs it.
import { existsSync } from 'node:fs';
import { findJars, findJdk } from './qupath-home.mjs';
import { fail, run, succeeds } from './run.mjs';

/** @returns {string} */
function findGradle() {
  if (succeeds(process.platform === 'win32' ? 'where' : 'which', ['gradle'], 'ignore')) return 'gradle';
  const wrapper = process.platform === 'win32' ? '.\\gradlew.bat' : './gradlew';
  if (succeeds(wrapper, ['--version'])) return wrapper;
  if (process.getuid?.() !== 0 || !existsSync('/etc/debian_version')) {
    fail('The wrapper could not get Gradle. Check that a JDK (17 or newer) is installed, or put Gradle on the PATH.');
  }
  console.error("The wrapper could not download Gradle, so Debian's is being installed.");
  run('apt-get', 'update', '-qq');
  run('apt-get', 'install', '-y', '-qq', '--no-install-recommends', 'gradle');
  return 'gradle';
}

/** @returns {string[]} */
function qupathProperties() {
  const home = process.env.QUPATH_HOME;
  if (!home) return [];
  try {
    const jars = findJars(home);
    return [`-PqupathJars=${jars}`, `-PqupathJdk=${findJdk(jars)}`];
  } catch (error) {
    return fail(/** @type {Error} */ (error).message);
  }
}

/** @param {string[]} args */
export function gradle(...args) {
  const properties = qupathProperties();
  run(findGradle(), '--no-daemon', ...properties, ...args);
}
