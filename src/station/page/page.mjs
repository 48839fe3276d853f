/* global document, fetch, sessionStorage, setTimeout, scrollTo, AbortSignal */
import { drawChart, drawLane, element } from './drawing.mjs';

const ASK_EVERY_MS = 250;
const PATIENCE_MS = 5000;
const VERDICTS = ['PASS', 'FAIL', 'INCONCLUSIVE', 'NOT_TESTED', 'OPTION_NOT_FITTED'];
const SIGNS = { yes: 'TRANSMITTER KEYED', maybe: 'TRANSMITTER MAY BE KEYED' };
const NOTICES = {
  pausing: 'The run will pause after this scenario.',
  paused: 'Paused.',
  stopping: 'Stopping…',
};

const byId = (id) => document.getElementById(id);
let results = { findings: [], undecided: [] };
let state = {};

/** A part is redrawn only when it has changed, so that its text can be selected and a screen reader is not flooded. */
const drawn = new Map();
function fill(id, data, draw = (words) => words ?? []) {
  const key = JSON.stringify(data ?? null);
  if (drawn.get(id) === key) return;
  drawn.set(id, key);
  byId(id).replaceChildren(...[draw(data)].flat());
}

function post(command, body = {}) {
  return fetch(command, { method: 'POST', body: JSON.stringify(body) }).catch(showLost);
}

function showSign(kind, words, question) {
  document.querySelector('header').className = kind;
  fill('sign', words);
  document.title = `${kind === 'keyed' ? 'KEYED · ' : ''}${question ? 'Prompt · ' : ''}mptc station`;
}

function showLost() {
  showQuestion(undefined);
  const wasKeyed = state.keyed in SIGNS;
  const advice = wasKeyed ? 'Check that the transmitter is off.' : 'Check the bench.';
  showSign(wasKeyed ? 'keyed' : 'unknown', `No answer from mptc. ${advice}`);
}

function showHead({ phase, outcome, keyed, isSending, warnings, question }) {
  const sign = SIGNS[keyed] ?? (isSending && 'BENCH TRANSMITTING');
  showSign(sign ? 'keyed' : '', sign || 'This run is not transmitting', question);
  fill('warnings', warnings, () => warnings.map((warning) => element('p', '', warning)));
  const notice = outcome ?? NOTICES[phase];
  fill('notice', notice);
  byId('notice').hidden = !notice;
  fill('pause', { pausing: 'Do not pause', paused: 'Resume' }[phase] ?? 'Pause after this scenario');
  byId('pause').disabled = phase === 'stopping' || phase === 'ended';
  byId('stop').disabled = phase === 'ended';
}

const reply = (text) => state.question && post('reply', { id: state.question.id, text });

/** A line of its own, in which no figure is parted from its unit. */
const sentence = (words) =>
  element(
    'span',
    '',
    ...words.split(/(-?\d[\d.]* \S+)/).map((part, index) => (index % 2 ? element('b', '', part) : part)),
  );

let shownId;
function showQuestion(question) {
  const [input, isNew] = [byId('answer'), question?.id !== shownId];
  shownId = question?.id;
  byId('prompt').hidden = !question;
  if (!question) return;
  const { id, text, form, choices, problem } = question;
  fill('question', text, () => text.split(/(?<=\. )(?=[A-Z])/).map(sentence));
  fill('form', form && `Answer with ${form}.`);
  fill('send', form ? 'Send' : 'Done');
  fill('problem', problem);
  fill('choices', choices, () =>
    choices.map((choice) =>
      Object.assign(element('button', '', choice), { type: 'button', onclick: () => reply(choice) }),
    ),
  );
  input.hidden = !form;
  input.ariaInvalid = String(Boolean(problem));
  if (!isNew) return;
  input.value = sessionStorage.getItem(`draft ${id}`) ?? '';
  scrollTo(0, 0);
  (form ? input : byId('send')).focus();
}

function duration(seconds) {
  const minutes = Math.round(seconds / 60);
  if (seconds < 90) return `${Math.ceil(seconds)} s`;
  return minutes < 90 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

function showProgress({ total, tally, share = 0, timeLeftS, phase }) {
  const done = Object.values(tally).reduce((sum, count) => sum + count, 0);
  Object.assign(byId('bar'), { max: total || 1, value: done + share });
  const left =
    phase === 'ended'
      ? ''
      : timeLeftS >= 0
        ? `, about ${duration(timeLeftS)} left`
        : ', time left not yet known';
  fill('count', total && `${done} of ${total} scenario${total === 1 ? '' : 's'}${left}`);
  fill('tally', tally, () =>
    VERDICTS.filter((verdict) => tally[verdict]).map((verdict) =>
      element('span', verdict, `${tally[verdict]} ${verdict}`),
    ),
  );
}

function showScenario({ clause, name, conditions, airTimeS, steps, entries, lanes }) {
  fill('clause', [clause, conditions, `${airTimeS.toFixed(1)} s of air`].filter(Boolean).join(' · '));
  fill('name', name);
  fill('steps', steps, () =>
    steps.map(({ text, status, reason }) =>
      element('li', status, text, reason && element('small', '', reason)),
    ),
  );
  fill('chart', entries, () => (entries.length > 0 ? drawChart(entries) : []));
  fill('lanes', lanes, () => lanes.map(drawLane));
}

function showFindings(sightings = []) {
  const { edition, findings, undecided } = results;
  const item = ({ clause, requirement, expected, seen, count }, note) =>
    element(
      'li',
      '',
      element('b', '', `${clause} `),
      `${requirement}${count > 1 ? ` (${count} times)` : ''}`,
      expected && element('small', '', `Expected: ${expected}`),
      seen && element('small', '', `Seen: ${seen}`),
      note && element('small', '', note),
    );
  fill('findings', [edition, sightings], () => [
    ...sightings.map((each) => item(each, 'In this scenario, which has not yet ended.')),
    ...findings.map((each) => item(each)).reverse(),
  ]);
  byId('undecided-box').hidden = undecided.length === 0;
  fill('undecided', edition, () =>
    undecided.map(({ clause, name, verdict, reason }) =>
      element(
        'li',
        '',
        element('span', verdict, `${verdict} `),
        `${clause} ${name}`,
        element('small', '', reason),
      ),
    ),
  );
}

/** The next request waits for the last to be drawn, so a slow page only asks less often. */
async function follow() {
  try {
    const response = await fetch(`state?edition=${results.edition}`, {
      signal: AbortSignal.timeout(PATIENCE_MS),
    });
    state = await response.json();
    results = state.results ?? results;
    showHead(state);
    showQuestion(state.question);
    showProgress(state);
    if (state.scenario) showScenario(state.scenario);
    showFindings(state.scenario?.sightings);
  } catch {
    showLost();
  }
  if (state.phase !== 'ended') setTimeout(follow, ASK_EVERY_MS);
}

byId('prompt').addEventListener('submit', (event) => {
  event.preventDefault();
  reply(state.question?.form ? byId('answer').value : '');
});
// A key that is held down must not go on to answer the next prompt.
byId('prompt').addEventListener(
  'keydown',
  (event) => event.repeat && event.key === 'Enter' && event.preventDefault(),
);
byId('answer').addEventListener('input', ({ target }) =>
  sessionStorage.setItem(`draft ${shownId}`, target.value),
);
byId('skip').addEventListener('click', () => reply('skip'));
byId('pause').addEventListener('click', () => post('pause', { on: state.phase === 'running' }));
byId('stop').addEventListener('click', () => post('stop'));
follow();
