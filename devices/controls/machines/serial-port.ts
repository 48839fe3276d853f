import type { SerialPort } from 'serialport';

type Binding = typeof SerialPort.binding;
export type OpenPort = Awaited<ReturnType<Binding['open']>>;
export type PortOptions = Parameters<Binding['open']>[0] & { parity?: 'none' | 'even' | 'odd' };

export async function openSerialPort(options: PortOptions): Promise<OpenPort> {
  const { SerialPort } = await import('serialport').catch(() => {
    throw new Error('the "serialport" package is missing. Install it with "npm install serialport"');
  });
  return SerialPort.binding.open(options);
}

/** Passes on what the port receives. It ends only by failing, as it does when the port is closed. */
export async function receive(port: OpenPort, onText: (text: string) => void): Promise<never> {
  for (const buffer = Buffer.alloc(4096); ;) {
    const { bytesRead } = await port.read(buffer, 0, buffer.length);
    onText(buffer.toString('latin1', 0, bytesRead));
  }
}
