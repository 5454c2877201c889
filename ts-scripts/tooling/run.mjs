// Runs other programs from the project's root. Imports no package, so that it works before any is installed.
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

/**
 * @param {string} command
 * @param {string[]} args
 * @param {'inherit' | 'ignore'} stdio
 * @returns {boolean} Whether it started and succeeded.
 */
export function succeeds(command, args, stdio = 'inherit') {
  // on Windows npm and Gradle are batch files, which only a shell can start
  if (process.platform === 'win32' && command !== process.execPath) {
    const line = [command, ...args.map((arg) => `"${arg}"`)].join(' ');
    return spawnSync(line, { cwd: ROOT, stdio, shell: true }).status === 0;
  }
  return spawnSync(command, args, { cwd: ROOT, stdio }).status === 0;
}

/**
 * @param {string} message
 * @returns {never}
 */
export function fail(message) {
  console.error(message);
  process.exit(1);
}

/**
 * Ends this process if the command fails.
 * @param {string} command
 * @param {string[]} args
 */
export function run(command, ...args) {
  if (!succeeds(command, args)) fail(`Failed: ${command} ${args.join(' ')}`);
}
