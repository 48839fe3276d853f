/** One result of a benchmark, beside the target that it must meet. */
export interface Figure {
  name: string;
  measured: string;
  target: string;
  met: boolean;
}
