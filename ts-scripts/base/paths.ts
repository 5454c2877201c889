export function joinPath(folder: string, ...names: string[]): string {
  return [folder.replace(/\/$/, ''), ...names].join('/');
}

export function baseName(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

/** The root (`/`, or `C:/` on Windows) is its own parent. */
export function parentOf(path: string): string {
  const parent = path.slice(0, Math.max(path.lastIndexOf('/'), 0));
  return parent.includes('/') ? parent : `${parent}/`;
}

/** Dot files, macOS's `._` twins and Office's `~$` locks. */
export function isHidden(name: string): boolean {
  return name.startsWith('.') || name.startsWith('~$');
}
