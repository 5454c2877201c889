import { parseArgs } from 'node:util';
import { messageOf, problemsOf, quote } from '../../base/problems';
import { VERSION } from '../../base/version';
import { printProblems } from './print';
import { commandHelp, COMMANDS, EXIT, generalHelp, misuse, OPTIONS } from './usage';
import type { Arguments, CommandName, Usage } from './usage';

function parse(name: CommandName, args: string[]): Arguments {
  const usage: Usage = COMMANDS[name];
  const types = usage.options.map((option) => [option, { type: 'value' in OPTIONS[option] ? 'string' : 'boolean' }]);
  let parsed: { values: Record<string, unknown>; positionals: string[] };
  try {
    parsed = parseArgs({ args, options: Object.fromEntries(types), allowPositionals: true });
  } catch (error) {
    throw misuse(name, `${messageOf(error).split(/\.(?: |\n|$)/)[0]}.`);
  }
  const { values, positionals } = parsed;
  if (positionals.length > 1) throw misuse(name, `${quote(positionals[1])} is one argument too many.`);
  if (!positionals[0] && !usage.operand.startsWith('[')) throw misuse(name, `${usage.operand} is missing.`);

  const text: Arguments['text'] = (option) => values[option] as string | undefined;
  return {
    operand: positionals[0] ?? '',
    text,
    flag: (option) => values[option] === true,
    number: (option) => {
      const given = text(option);
      if (given === undefined) return undefined;
      if (!/^(\d+[.,]?\d*|\.\d+)$/.test(given)) throw misuse(name, `--${option} takes a number, not ${quote(given)}.`);
      return Number(given.replace(',', '.'));
    },
  };
}

async function main([name, ...args]: string[]): Promise<number> {
  const known = Object.hasOwn(COMMANDS, name);
  const asks = (...flags: string[]): boolean => [name, ...args].some((arg) => flags.includes(arg));
  if (asks('--version')) console.log(VERSION);
  else if (asks('--help', '-h')) console.log(known ? commandHelp(name as CommandName) : generalHelp());
  else if (!known) throw misuse('', name ? `${quote(name)} is not a command.` : 'a command is missing.');
  else {
    const given = parse(name as CommandName, args);
    // a command's code is evaluated only when it is used
    const command = (await import(`./commands/${name}.ts`)) as { run(given: Arguments): Promise<number> | number };
    return command.run(given);
  }
  return EXIT.done;
}

main(process.argv.slice(2)).then(
  (status) => (process.exitCode = status),
  (error: unknown) => {
    printProblems('error', problemsOf(error, 'multipass-merge'));
    process.exitCode = EXIT.notStarted;
  },
);
