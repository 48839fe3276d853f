// What an operator does to, or reads from, the TSC's record of one unit. `unit` is written prefix/ident.
import { wholeNumber } from './answers';
import type { Control } from './control';

type UnitControl = Control<{ unit: string }>;

export const forgetRegistration: UnitControl = {
  name: 'forget-registration',
  prompt: ({ unit }) => `Erase the registration of unit ${unit}.`,
};

export const readRegistration: UnitControl = {
  name: 'read-registration',
  prompt: ({ unit }) => `In which AREA is unit ${unit} now registered (its prime registration)?`,
  answer: 'the AREA code in decimal, or "none"',
  ...wholeNumber('none'),
};

export const demandRegistration: UnitControl = {
  name: 'demand-registration',
  prompt: ({ unit }) => `Tell the TSC to demand registration from unit ${unit}. It may decline to.`,
};

export const checkSecurityNumber: UnitControl = {
  name: 'check-security-number',
  prompt: ({ unit }) => `Tell the TSC to check the security number of unit ${unit}.`,
};

export const readStatus: UnitControl = {
  name: 'read-status',
  prompt: ({ unit }) => `What was the last status that unit ${unit} sent to the TSC?`,
  answer: 'the status in decimal, or "none"',
  ...wholeNumber('none'),
};
