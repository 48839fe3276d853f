import { fieldOf, type FieldName, type Message, type MessageName } from './message';

/** A value, or a list of the values that will do. A field that is not mentioned may hold anything. */
export type FieldPattern<N extends MessageName = MessageName> = Partial<
  Record<FieldName<N>, number | readonly number[]>
>;

/** Plain data, so that it can be printed. Every `Message` is a pattern that matches itself. */
export interface Pattern<N extends MessageName = MessageName> {
  name: N | readonly N[];
  fields?: FieldPattern<N>;
}

function allows<T>(wanted: T | readonly T[], value: T): boolean {
  return Array.isArray(wanted) ? wanted.includes(value) : wanted === value;
}

export function matches<N extends MessageName>(
  message: Message,
  { name, fields }: Pattern<N>,
): message is Extract<Message, { name: N }> {
  if (!allows<MessageName>(name, message.name)) return false;
  for (const field in fields) {
    const wanted = (fields as FieldPattern)[field as FieldName];
    if (wanted !== undefined && !allows(wanted, fieldOf(message, field as FieldName))) return false;
  }
  return true;
}
