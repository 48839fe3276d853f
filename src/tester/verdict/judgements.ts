import { RULES } from '../facilities';
import { type Judgement, monitor } from '../monitor';
import type { Scene } from '../monitor/scene';

/** What every rule makes of a scene. Use it through `scene.once`. */
export const judgementsOf = (scene: Scene): readonly Judgement[] => monitor(scene, RULES);
