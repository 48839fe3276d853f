interface IqCapture {
  title: string;
  sampleRate: number;
  centreHz?: number;
  /** I and Q interleaved. */
  samples: Float32Array;
}

/** The contents of a .sigmf-meta file and of the .sigmf-data file of the same name. */
export function encodeSigmf(capture: IqCapture): { meta: Buffer; data: Buffer } {
  const { title, sampleRate, centreHz, samples } = capture;
  const data = Buffer.alloc(samples.length * 4);
  const view = new DataView(data.buffer, data.byteOffset, data.length);
  for (let index = 0; index < samples.length; index++) view.setFloat32(index * 4, samples[index], true);
  const meta = {
    global: {
      'core:datatype': 'cf32_le',
      'core:sample_rate': sampleRate,
      'core:version': '1.0.0',
      'core:description': title,
      'core:recorder': 'mpt-conformance',
    },
    captures: [{ 'core:sample_start': 0, 'core:frequency': centreHz }],
    annotations: [],
  };
  return { meta: Buffer.from(`${JSON.stringify(meta, undefined, 2)}\n`), data };
}
