import type { Adapter } from '../../src/bench/adapter';
import { adapterSettings } from '../../src/bench/profile/adapter';
import { Ptt } from '../controls/ptt';
import { Card } from './card';
import { workerLink, type OpenLink } from './link';
import { openPort, wiredLanes } from './port';

/** The adapter, over whatever feeds the card. */
export function soundcardOver(openLink: OpenLink): Adapter {
  return {
    async connect(context) {
      const settings = adapterSettings(context.profile, 'soundcard');
      const lanes = wiredLanes(settings, context.profile);
      const card = await Card.open(settings, openLink);
      const ptts = settings.lanes.flatMap(({ ptt }, lane) =>
        ptt ? [new Ptt(ptt, lane, context.folder)] : [],
      );
      const close = async (): Promise<void> =>
        void (await Promise.all([card, ...ptts].map((part) => part.close())));
      try {
        await Promise.all(ptts.map((ptt) => ptt.ready));
        // Calibrating now tells of a missing loopback before any scenario has begun.
        await (await card.take()).end();
      } catch (error) {
        await close();
        throw error;
      }
      return {
        simulated: settings.heartbeat !== undefined,
        perScenario: false,
        signals: ['audio'],
        controls: {},
        open: async () => ptts.reduce((port, ptt) => ptt.around(port), await openPort(card, settings, lanes)),
        close,
      };
    },
  };
}

export const soundcard = soundcardOver(workerLink);
