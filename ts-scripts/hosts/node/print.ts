import type { Problem } from '../../base/problems';

export function printProblems(level: 'error' | 'warning', problems: Problem[], about?: string): void {
  for (const { code, message } of problems) console.error(`${level}: ${about ? `${about}: ` : ''}${message} [${code}]`);
}
