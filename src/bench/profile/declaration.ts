import { list, section, text } from './values';

const party = section({ name: text, address: text.optional() });
const person = section({ name: text, jobTitle: text.optional() });

/** What the declaration of MPT 1347 Appendix B, and a test report, say of who tested what, where and with what. */
export const declaration = section({
  /** The company that applies for approval. */
  applicant: party.optional(),
  /** Who makes the device. The applicant, if left out. */
  manufacturers: list(party).default([]),
  /** Where the tests were made. The manufacturer's address, if left out. */
  places: list(text).default([]),
  /** Every name that the device is sold under. `device.name`, if left out. */
  designations: list(text).default([]),
  /** The MPT 1347 manufacturer's code. */
  manufacturerCode: text.optional(),
  /** The MPT 1347 model codes. */
  modelCodes: list(text).default([]),
  /** The number of the radio equipment's MPT 1323 type approval. No declaration is signable without it. */
  mpt1323Approval: text.optional(),
  /** Everyone who carried out the tests. */
  engineers: list(person).default([]),
  /** The person responsible for quality assurance, who signs for the test arrangements. */
  qualityManager: person.optional(),
  /** The chartered electrical engineer who supervised the tests, and signs for the results. */
  charteredEngineer: person.optional(),
  /** The test equipment. */
  equipment: list(
    section({
      name: text,
      serial: text.optional(),
      /** What it was used for, and how it was connected. */
      use: text.optional(),
      /** The date of its last calibration. */
      calibrated: text.optional(),
      /** The date on which the next is due. */
      calibrationDue: text.optional(),
      /** The calibration certificate's number. */
      certificate: text.optional(),
    }),
  ).default([]),
});
