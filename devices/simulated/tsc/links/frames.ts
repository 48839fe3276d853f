import {
  FRAME_SLOTS,
  frameSlots,
  GTC_FRAME_SLOTS,
  hasAlohaNumber,
  type Message,
  withFields,
} from '../../../../src/codec/mpt1327';

/** The mean number of units behind a collision, when slotted Aloha is at its best load. */
const UNITS_PER_COLLISION = 2.39;
/** Units give up, so the estimate fades from slot to slot. */
const BACKLOG_KEPT = 0.97;

/** Marks random access frames (7.2.1), and makes them as long as the backlog of units that collided. */
export class Frames {
  /** Return slots of the present frame that have not yet begun. */
  slotsLeft = 0;
  private backlog = 0;

  /** Call once in each slot, with what happened in the return slot before it. */
  advance(outcome: 'empty' | 'message' | 'collision'): void {
    this.slotsLeft = Math.max(0, this.slotsLeft - 1);
    const change = { empty: 0, message: -1, collision: UNITS_PER_COLLISION }[outcome];
    this.backlog = Math.max(0, this.backlog * BACKLOG_KEPT + change);
  }

  /** Gives the message an Aloha number, if a frame is due and the message can say how long it is. */
  mark(message: Message, shortestSlots: number): Message {
    if (!hasAlohaNumber(message)) return message;
    const isDue = message.fields.N === 0 && this.slotsLeft === 0;
    const wanted = Math.min(Math.max(shortestSlots, Math.round(this.backlog)), FRAME_SLOTS.at(-1)!);
    const N = (message.name === 'GTC' ? GTC_FRAME_SLOTS : FRAME_SLOTS).findIndex((slots) => slots >= wanted);
    const marked = isDue && N > 0 ? withFields(message, { N }) : message;
    this.slotsLeft = Math.max(this.slotsLeft, frameSlots(marked));
    return marked;
  }
}
