import type { Trial } from '../src/bench/trial';
import { launchBrowser } from '../src/report/declaration/browser';
import { openStation } from '../src/station';

export interface WatchedPage {
  watch(trial: Trial): void;
  close(): Promise<void>;
}

/** The station page, open in a headless browser on this machine. */
export async function watchedPage(): Promise<WatchedPage> {
  const browser = await launchBrowser({ loopback: true });
  const station = await openStation();
  station.event({ type: 'run-started', total: 1 });
  const page = await browser.newPage();
  await page.goto(station.address);
  await page.getByText('0 of 1 scenario').waitFor();
  return {
    watch: (trial) =>
      station.event({ type: 'scenario-started', clause: 'Benchmark', name: '', steps: [], trial }),
    async close() {
      await station.close('The benchmark has ended.');
      await browser.close();
    },
  };
}
