import type { CaptureTrack } from '../dsp/flac/capture';
import type { Signal } from './port';

/** One line of the decoded log, and one arrow of the message sequence chart. */
export interface LogEntry {
  atS: number;
  /** Parties, such as "TSC", "A" or "operator". With no `to`, it is a broadcast or a note at `from`. */
  from: string;
  to?: string;
  /** Such as "control" or "CHAN 2". */
  channel?: string;
  /** Short enough for an arrow: "AHY POINT 0". */
  label: string;
  /** Every field, for the log. */
  detail?: string;
  hex?: string;
  /** Idle signalling, which the chart folds away. */
  routine?: boolean;
  /** In a saved log: how many idle messages on its channel it stands for, itself the first. */
  count?: number;
  /** A breach or a time-out, which the chart marks. */
  alarm?: boolean;
}

export interface Axis {
  /** With its unit: "Level (dBµV emf)". */
  label: string;
  min?: number;
  max?: number;
  log?: boolean;
}

export interface Series {
  label?: string;
  /** `traces` are thin and faint, to be overlaid as in an eye diagram. */
  style: 'line' | 'points' | 'traces';
  /** A null in `y` breaks the line. */
  x: number[];
  y: (number | null)[];
  /** Half the height of each point's error bar. */
  error?: number[];
}

/** A line across the plot at `from`, or a band if it has a `to`. */
export interface Mark {
  axis: 'x' | 'y';
  from: number;
  to?: number;
  label?: string;
  kind: 'limit' | 'allowed' | 'guide';
}

/** A plot as data. It is drawn when the report is, never while a port is being fed. */
export interface Plot {
  title: string;
  caption?: string;
  x: Axis;
  y: Axis;
  series: Series[];
  marks?: Mark[];
}

/** Samples to keep. Audio is saved as FLAC with a track for each array; IQ, which has one array, as SigMF. */
export interface Capture {
  title: string;
  signal: Signal;
  sampleRate: number;
  tracks: CaptureTrack[];
  centreHz?: number;
}
