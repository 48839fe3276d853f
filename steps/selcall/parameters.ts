import { defineParameterType } from '@cucumber/cucumber';
import { parseSelcallSystem } from '../../src/codec/selcall';

defineParameterType({ name: 'selcall', regexp: /CCIR|EEA|D?ZVEI/, transformer: parseSelcallSystem });
