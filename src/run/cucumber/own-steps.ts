// Cucumber support code: loads the step modules that the profile names.
import { loadUserCode } from '../../user-code';

for (const path of JSON.parse(process.env.MPTC_OWN_STEPS ?? '[]') as string[]) loadUserCode(path);
