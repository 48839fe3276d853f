import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { Doubt, type Control, type ControlArguments } from '../../src/bench/controls/control';
import { NotTested } from '../../src/bench/verdict';
import { messageOf } from '../../src/errors';

export interface Terminal {
  input: NodeJS.ReadableStream & { isTTY?: boolean };
  output: NodeJS.WritableStream & { isTTY?: boolean };
}

export interface Question {
  id: number;
  text: string;
  /** The form of the answer, if one is wanted. */
  form?: string;
  choices: readonly string[];
  /** What was wrong with the last reply. */
  problem?: string;
}

/** A key that is pressed twice has been let go by then. */
const AFTER_REPLY_MS = 600;
/** Long enough for the terminal to hand over whatever was typed while nothing was being asked. */
const DRAIN_MS = 50;

/** Puts each question to a person, at the terminal and on the station page. Either may answer. */
export class Desk {
  question?: Question;
  /** True while the station page is served. */
  hasPage = false;
  private take?: (line: string) => void;
  private withdraw?: (reason: Error) => void;
  private lastId = 0;
  private repliedAt = -Infinity;
  private readonly ended = new WeakSet<Terminal['input']>();

  isAttended({ input, output }: Terminal): boolean {
    return this.hasPage || Boolean(input.isTTY && output.isTTY);
  }

  /** False if that is no longer the question, so that a reply sent twice cannot answer the next. */
  reply(id: number, line: string): boolean {
    if (id !== this.question?.id) return false;
    this.take?.(line);
    return true;
  }

  cancel(reason: Error): void {
    this.withdraw?.(reason);
  }

  ask(control: Control, args: ControlArguments, { input, output }: Terminal): Promise<string> {
    const isTyping = input.isTTY && output.isTTY && !this.ended.has(input);
    // The terminal keeps its own line editing, so that Ctrl-C still ends the run.
    const lines = isTyping ? createInterface({ input, terminal: false }) : undefined;
    const { answer: form, choices = [] } = control;
    let isOpen = true;
    const put = (problem?: string): void => {
      if (!isOpen) return;
      const text = control.prompt(args);
      this.question = {
        id: problem && this.question ? this.question.id : ++this.lastId,
        text,
        form,
        choices,
        problem,
      };
      const how = form ? `Answer (${form})` : 'Press Enter when it is done';
      if (lines) output.write(`${problem ? `${problem}\n` : ''}\n${text}\n${how}, or type "skip": `);
    };
    return new Promise<string>((resolve, reject) => {
      const vet = vetter(control, args);
      const unattended = (): void => {
        if (isOpen && lines) this.ended.add(input);
        if (!this.hasPage)
          reject(
            new NotTested(`Needs an operator for "${control.name}", and the terminal's input has ended.`),
          );
      };
      this.withdraw = reject;
      this.take = (typed) => {
        const line = typed.trim();
        const isSkip = line.toLowerCase() === 'skip';
        const problem = isSkip ? undefined : vet(line);
        if (problem) return put(problem);
        this.question = undefined;
        this.repliedAt = performance.now();
        if (isSkip) reject(new NotTested(`The operator skipped "${control.name}".`));
        else resolve(form ? line : '');
      };
      // What is typed before the question is shown is not an answer to it.
      lines?.on('line', (line) => this.question && this.take?.(line)).once('close', unattended);
      if (!lines) unattended();
      void sleep(Math.max(DRAIN_MS, this.repliedAt + AFTER_REPLY_MS - performance.now())).then(() => put());
    }).finally(() => {
      isOpen = false;
      this.question = this.take = this.withdraw = undefined;
      lines?.close();
    });
  }
}

/** Says what is wrong with each reply to one question. */
function vetter(control: Control, args: ControlArguments): (line: string) => string | undefined {
  let doubted: string | undefined;
  return (line) => {
    if (!control.answer)
      return /^(done|ok|y|yes)?$/i.test(line)
        ? undefined
        : `"${line}" was not understood: no answer is needed.`;
    if (line === '') return 'An answer is needed.';
    try {
      if (line !== doubted) control.check?.(line, args);
      return undefined;
    } catch (error) {
      doubted = error instanceof Doubt ? line : undefined;
      const problem = messageOf(error).replace(/[.?]?$/, (end) => end || '.');
      return doubted ? `${problem} If it is right, give the same answer again.` : problem;
    }
  };
}

export const desk = new Desk();
