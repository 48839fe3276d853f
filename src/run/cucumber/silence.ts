/** A Cucumber formatter that prints nothing, since verdicts come from the messages. */
export default { type: 'formatter', formatter: (): void => undefined };
