export type ControlArguments = Record<string, string | number | boolean>;

/** Something that an engineer would do or read by hand. */
export interface Control<Arguments extends ControlArguments = ControlArguments> {
  /** Its key under `controls` in a profile. */
  name: string;
  /** What an operator is asked to do. */
  prompt(args: Arguments): string;
  /** Set if the control has an answer, such as the state of a lamp: the form that the answer takes. */
  answer?: string;
  /** Every answer, or the usual ones, for a person to pick from. */
  choices?: readonly string[];
  /** Throws an error that says how to mend a person's answer, who is then asked again. */
  check?(answer: string, args: Arguments): void;
  /**
   * What switches off whatever this call switches on. It is carried out however the run ends, unless it has been by
   * then. Left out, a call with `on: true` is undone by the same call with `on: false`.
   */
  undo?(args: Arguments): Undo | Undo[] | undefined;
}

export interface Undo {
  control: Control<never>;
  args: ControlArguments;
  /** It unkeys a transmitter. It then goes first, and stops the run if it fails. */
  transmitter?: boolean;
  /** It is needed only if the call does not finish. */
  ifCutShort?: boolean;
}

/** Thrown by `check` for an answer that is well formed but surprising. Given twice running, it is taken. */
export class Doubt extends Error {}

export function undosOf(control: Control, args: ControlArguments): Undo[] {
  if (control.undo) return [control.undo(args) ?? []].flat();
  if (args.on !== true) return [];
  const off = { ...args, on: false };
  // A prompt that was written only for switching on must not ask for that again.
  const prompt = (): string =>
    control.prompt(off) === control.prompt(args) ? `Undo this: ${control.prompt(args)}` : control.prompt(off);
  return [{ control: { ...control, prompt }, args: off }];
}

/** Carries out a control, and returns its answer if it has one. Failure to do so is `BenchTrouble`. */
export type ControlServer = (
  args: ControlArguments,
  control: Control,
) => string | void | Promise<string | void>;

/** By control name. */
export type ControlServers = Readonly<Partial<Record<string, ControlServer>>>;

/** An entry of `ControlServers` whose arguments have the control's types. */
export function serve<Arguments extends ControlArguments>(
  control: Control<Arguments>,
  server: (args: Arguments) => string | void,
): ControlServers {
  return { [control.name]: (args) => server(args as Arguments) };
}
