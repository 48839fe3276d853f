import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { rtaudio } from '../../../../devices/soundcard/drivers/rtaudio';

const opened = vi.hoisted(() => []);

// As RtAudio on Windows: unless it is told which system to use, it takes ASIO (6) if that has any device.
vi.mock('audify', () => {
  const card = (id, name, isDefault) => ({
    ...{ id, name, outputChannels: 2, inputChannels: 2 },
    ...{ isDefaultOutput: isDefault, isDefaultInput: isDefault },
  });
  const devices = {
    6: [card(1, 'ASIO4ALL', true)],
    7: [card(2, 'Speakers', true), card(3, 'USB Audio', false)],
  };
  class RtAudio {
    constructor(api = 6) {
      this.getDevices = () => devices[api];
      this.openStream = (output) => (opened.push([api, output.deviceId]), 128);
      this.start = () => undefined;
    }
  }
  return { default: { RtAudio } };
});

beforeEach(() => void vi.spyOn(process, 'platform', 'get').mockReturnValue('win32'));
afterEach(() => vi.restoreAllMocks());

const open = (outputDevice, inputDevice = outputDevice) =>
  rtaudio.open(
    { outputDevice, inputDevice, outputs: 2, inputs: 2, sampleRate: 48_000, blockFrames: 128 },
    {},
  );

test('on Windows, an ASIO driver hides no card', async () => {
  expect((await rtaudio.devices()).inputs.join()).toMatch(/Speakers.*USB Audio.*ASIO4ALL/);
  for (const name of ['USB Audio', 'ASIO4ALL', undefined]) await open(name);
  expect(opened).toEqual([
    [7, 3],
    [6, 1],
    [7, 2],
  ]);
  await expect(open('USB Audio', 'Missing')).rejects.toThrow('There is no input "Missing" with 2 channels');
});
