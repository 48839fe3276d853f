// What a scenario needs the TSC to have declared.
import { Given } from '@cucumber/cucumber';
import type { OptionName } from '../../src/bench/profile/options';
import type { Trial, World } from '../../src/bench/trial';
import { NotTested, OptionNotFitted } from '../../src/bench/verdict';
import './parameters';

function requireProfile({ declared }: Trial, what: string): void {
  if (!declared) throw new NotTested(`Needs a profile that declares ${what}.`);
}

Given('the TSC claims {option}', function (this: World, option: OptionName) {
  const key = option.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
  requireProfile(this.trial, `the option ${key}`);
  if (!this.trial.profile.trunking.options[option])
    throw new OptionNotFitted(`The profile does not claim ${key}.`);
});

Given('the TSC declares a call time limit', function (this: World) {
  requireProfile(this.trial, 'a call time limit');
  if (this.trial.profile.trunking.timers.callLimitS === undefined) {
    throw new OptionNotFitted('The profile declares no call time limit, and a TSC need not have one.');
  }
});

Given('the TSC keeps a control channel during {int} call(s)', function (this: World, calls: number) {
  requireProfile(this.trial, 'the channels');
  const { traffic } = this.trial.profile.trunking.channels;
  if (traffic.length >= calls) return;
  throw new NotTested(`Needs ${calls + 1} channels, and the profile declares ${traffic.length + 1}.`);
});
