import { markup, type Content } from '../markup';
import { distinct, splitId } from '../wording';
import type { Dossier } from './dossier';
import { deviceFields, equipment, fields, signatureBlock, testFields } from './particulars';

export interface Form {
  title: string;
  subtitle: string;
  /** Those that come before the results. */
  sections: [heading: string, content: Content][];
}

/** The standard options that were run and found fitted. */
function optionsOf({ rows }: Dossier): string {
  const options = rows.filter(({ id }) => /^MPT1347:(?!C1\.)/.test(id));
  const fitted = options.filter(({ result }) => result && result.verdict !== 'OPTION_NOT_FITTED');
  const unknown = options.some(({ result }) => !result)
    ? ['Some options were not run, so this list may be short']
    : [];
  return [...fitted.map(({ title }) => title), ...unknown].join('; ') || 'none';
}

/** What MPT 1347 Appendices A and B ask for. */
function declarationForm(dossier: Dossier): Form {
  const { applicant, manufacturerCode, modelCodes, mpt1323Approval, qualityManager, charteredEngineer } =
    dossier.details;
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
  const { applicant, engineers, qualityManager } = dossier.details;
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
