import type { OptionModule } from '../../option-module';

/** MPT 1347 12. A call's D bit follows its request, and a carrier counts as activity, so no MAINT is needed. */
export const nonStandardData: OptionModule<'nonStandardData'> = ({ policy }) => {
  policy.carriesData = true;
};
