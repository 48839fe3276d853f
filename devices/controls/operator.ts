import { createInterface } from 'node:readline';
import type { ControlServer } from '../../src/bench/controls/control';
import { NotTested } from '../../src/bench/verdict';

export interface Terminal {
  input: NodeJS.ReadableStream & { isTTY?: boolean };
  output: NodeJS.WritableStream & { isTTY?: boolean };
}

/** Asks a person. Without a terminal there is nobody to ask, and so no server. */
export function operator(terminal: Terminal): ControlServer | undefined {
  if (!terminal.input.isTTY || !terminal.output.isTTY) return undefined;
  let left = false;
  return async (args, control) => {
    const reply = control.answer ? `Answer (${control.answer})` : 'Press Enter when it is done';
    while (!left) {
      const line = await ask(terminal, `\n${control.prompt(args)}\n${reply}, or type "skip": `);
      if (line === undefined) left = true;
      else if (line.toLowerCase() === 'skip') throw new NotTested(`The operator skipped "${control.name}".`);
      else if (line !== '' || !control.answer) return line;
    }
    throw new NotTested(`Needs an operator for "${control.name}", and the terminal's input has ended.`);
  };
}

function ask({ input, output }: Terminal, question: string): Promise<string | undefined> {
  output.write(question);
  // The terminal keeps its own line editing, so that Ctrl-C still ends the run.
  const lines = createInterface({ input, terminal: false });
  return new Promise((resolve) => {
    lines.once('close', () => resolve(undefined));
    lines.once('line', (line) => {
      resolve(line.trim());
      lines.close();
    });
  });
}
