const codesOf = (problems) => [...new Set(problems.map(({ code }) => code))].sort();

/**
 * A case's problems are exactly the codes in `refused` and `warns`. Each names a file under `root` and ends with a
 * mend, and together they hold `says`.
 */
export function expectProblems({ errors, warnings }, { refused = [], warns = [], says }, root) {
  const expected = [refused, warns].flat();
  expect([...errors, ...warnings].filter(({ code }) => !expected.includes(code))).toEqual([]);
  expect([codesOf(errors), codesOf(warnings)]).toEqual([[refused].flat().sort(), warns.toSorted()]);
  const messages = [...errors, ...warnings].map(({ message }) => message);
  for (const message of messages) {
    expect(message.startsWith(root.replaceAll('\\', '/'))).toBe(true);
    expect(message).toMatch(/: .+\. [A-Z].+\.$/);
  }
  if (says) expect(messages.join('\n')).toMatch(says);
}
