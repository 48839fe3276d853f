export type ControlArguments = Record<string, string | number | boolean>;

/** Something that an engineer would do or read by hand. */
export interface Control<Arguments extends ControlArguments = ControlArguments> {
  /** Its key under `controls` in a profile. */
  name: string;
  /** What an operator is asked to do. */
  prompt(args: Arguments): string;
  /** Set if the control has an answer, such as the state of a lamp: the form that the answer takes. */
  answer?: string;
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
