import { spawnSync } from 'node:child_process';
import { timeProcess } from './timing';

const PYTHON = process.env.PYTHON ?? (process.platform === 'win32' ? 'python' : 'python3');

/** Both sides get this many cores, whatever the machine has. */
export const CORES = 2;

const READERS = {
  pandas: "pandas.read_csv(path, sep='\\t')",
  polars: "polars.read_csv(path, separator='\\t', null_values='#N/A', glob=False)",
};

export function versionOf(library) {
  const { status, stdout } = spawnSync(PYTHON, ['-c', `import ${library}; print(${library}.__version__)`]);
  if (status === 0) return `${library} ${String(stdout).trim()}`;
  const install = `${PYTHON} -m pip install pandas polars`;
  throw new Error(`${library} is missing. Run "${install}", or set PYTHON to a Python that has both.`);
}

/** A whole Python process that loads each table and does nothing with it. */
export function timeLoading(library, tables) {
  const script = `import json, sys, ${library}\nfor path in json.load(sys.stdin.buffer): ${READERS[library]}`;
  const env = { ...process.env, POLARS_MAX_THREADS: String(CORES) };
  return timeProcess(PYTHON, ['-c', script], { input: JSON.stringify(tables), env });
}

export const hasWc = () => !spawnSync('wc', { input: '' }).error;

export const timeWc = (tables) => timeProcess('wc', ['-l', ...tables]);
