/** A scenario that the harness has for the declared profile, whether or not it was run. */
export interface KnownScenario {
  clause: string;
  name: string;
  catches: string[];
  /** With their keywords. */
  steps?: string[];
}
