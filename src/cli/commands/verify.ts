import type { Command } from 'commander';

export function addVerify(program: Command): void {
  program
    .command('verify')
    .description('check a record and its evidence against their hashes')
    .argument('<dir>', 'the output folder of a run, or a record in it')
    .action(verify);
}

async function verify(place: string): Promise<void> {
  const { evidenceOf } = await import('../../report/read-evidence');
  const { openRecord, verifyEvidence, verifySeal } = await import('../../report/verify');
  const { counted, SIMULATED_NOTICE } = await import('../../report/wording');
  const { dir, record } = openRecord(place);
  const fault = verifySeal(record);
  const problems = [...(fault ? [`The record in ${place} ${fault}.`] : []), ...verifyEvidence(dir, record)];
  if (problems.length > 0) {
    console.log([...problems, `NOT VERIFIED: ${counted(problems.length, 'problem')}.`].join('\n'));
    process.exitCode = 1;
    return;
  }
  console.log(`Record SHA-256 ${record.sha256}`);
  if (record.simulated) console.log(SIMULATED_NOTICE);
  console.log(
    `Verified: the record and ${counted(evidenceOf(record).length, 'evidence file')} match their hashes.`,
  );
}
