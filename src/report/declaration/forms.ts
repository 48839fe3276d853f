import { markup, type Content } from '../markup';
import { distinct, splitId } from '../wording';
import { isClaimed, type Dossier } from './dossier';
import { deviceFields, equipment, fields, signatureBlock, testFields } from './particulars';

export interface Form {
  title: string;
  subtitle: string;
  /** Those that come before the results. */
  sections: [heading: string, content: Content][];
}

/** The options that the profile claims, each with a warning unless it has been shown to pass. */
function optionsOf({ rows, profile }: Dossier): string {
  const claimed = rows
    .filter(({ id }) => isClaimed(id, profile))
    .map(({ title, result }) => (result?.verdict === 'PASS' ? title : `${title} (claimed, but not shown)`));
  if (profile.trunking.options.standardData)
    claimed.push('Standard data (claimed, but not tested by the harness)');
  return claimed.join('; ') || 'none';
}

/** What MPT 1347 Appendices A and B ask for. */
function declarationForm(dossier: Dossier): Form {
  const { applicant, manufacturerCode, modelCodes, mpt1323Approval, qualityManager, charteredEngineer } =
    dossier.profile.declaration;
  const application =
    'I apply, for the applicant, for approval of this trunking system controller to MPT 1347. I accept that the ' +
    'approving authority may enquire further into the application, the controller and the tests before it decides.';
  const arrangements =
    'I declare that I supervised the arrangements for these tests and their procedures, and that both were properly carried out.';
  const results =
    'I declare that I supervised these tests; that they were fair, accurate and comprehensive; and that this ' +
    'document gives a true summary of their results. I also declare that, as far as I know, the controller is ' +
    'designed to meet in full the requirements that Appendix C of MPT 1347 lists.';
  return {
    title: 'Declaration of conformity to MPT 1347',
    subtitle: 'Application for approval of a trunking system controller (TSC)',
    sections: [
      [
        'Applicant',
        fields([
          ['Name', applicant?.name],
          ['Address', applicant?.address],
        ]),
      ],
      [
        'The controller',
        fields([
          ...deviceFields(dossier),
          ["MPT 1347 manufacturer's code", manufacturerCode],
          ['MPT 1347 model codes', modelCodes],
          ['MPT 1323 approval number', mpt1323Approval],
          ['Standard options supported', optionsOf(dossier)],
        ]),
      ],
      ['The tests', testFields(dossier)],
      ['Test equipment', equipment(dossier)],
      [
        'Statements',
        markup`${signatureBlock(application, 'For the applicant')}
          ${signatureBlock(arrangements, 'Quality assurance manager, or the person whom the directors name', qualityManager)}
          ${signatureBlock(results, 'Chartered electrical engineer', charteredEngineer)}
          <p>Send a copy of the MPT 1323 type approval certificate with this declaration.</p>`,
      ],
    ],
  };
}

function testReportForm(dossier: Dossier): Form {
  const { applicant, engineers, qualityManager } = dossier.profile.declaration;
  return {
    title: 'Test report',
    subtitle: distinct(dossier.rows.map(({ id }) => splitId(id).standard)).join(', '),
    sections: [
      ['The equipment tested', fields([['Tested for', applicant?.name], ...deviceFields(dossier)])],
      ['The tests', testFields(dossier)],
      ['Test equipment', equipment(dossier)],
      [
        'Statements',
        [
          signatureBlock(
            'I carried out these tests, and this report gives their results truly.',
            'Test engineer',
            engineers[0],
          ),
          signatureBlock(
            'I have checked the arrangements for these tests, and approve this report.',
            'Quality assurance',
            qualityManager,
          ),
        ],
      ],
    ],
  };
}

export function formOf(dossier: Dossier): Form {
  return dossier.kind === 'declaration' ? declarationForm(dossier) : testReportForm(dossier);
}
