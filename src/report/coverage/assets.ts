export const STYLE = `
body{margin:0;font:14px/1.45 system-ui,sans-serif;color:#1c2530}
main{max-width:1180px;margin:auto;padding:0 20px 40px}
h1{margin:20px 0 4px}h2{margin:28px 0 6px}h2 small{font-weight:normal;color:#5f6b76}
a{color:#0b62a4}p{margin:4px 0}
table{border-collapse:collapse;width:100%}
th{text-align:left;color:#5f6b76;font-weight:600}
th,td{padding:5px 10px 5px 0;border-bottom:1px solid #e3e7eb;vertical-align:top}
.totals{margin:14px 0}
.clauses{table-layout:fixed}.clauses td{overflow-wrap:anywhere}
.clauses th:nth-child(1){width:14%}.clauses th:nth-child(2){width:28%}
.clauses th:nth-child(3){width:12%}.clauses th:nth-child(4){width:12%}
.beside{display:flex;flex-wrap:wrap;gap:0 40px;align-items:start}.brief{flex:1 1 420px}.brief td:first-child{white-space:nowrap}
.parent td:nth-child(-n+2){font-weight:600}.requirement td:first-child{padding-left:12px;color:#5f6b76;font-size:13px}
.judge{display:flex;gap:8px;font-size:13px}.judge>:first-child{flex:0 0 52px;text-align:right;font-variant-numeric:tabular-nums}
.requirement .note{font-size:13px}.lack{display:block;color:#a85f00;font-weight:600}.breach{display:block;color:#c62828}
.heading td{font-weight:700;background:#f3f5f7}
tr:target{background:#e8f1fa}tr{scroll-margin-top:110px}
[data-cover=informative]{color:#5f6b76}
[data-cover="not covered"] td:nth-child(4){color:#a85f00;font-weight:600}
.verdict{white-space:nowrap;font-size:12px}
.note,li small{display:block;color:#5f6b76}
summary{cursor:pointer}details ul{margin:4px 0;padding-left:16px}li{margin-bottom:6px}
.bar{position:sticky;top:0;z-index:1;background:#fff;border-bottom:1px solid #b4bcc5}
.simulated{background:#ffd54a;font-weight:700;padding:5px 20px;text-align:center}
form{max-width:1180px;margin:auto;padding:8px 20px;display:flex;flex-wrap:wrap;gap:8px;align-items:center}
input,select{font:inherit;padding:4px 6px}input{flex:1;min-width:200px}
`;

/** Runs in the browser. Each filter is named after the data attribute that it tests. */
export const SCRIPT = `
const form = document.querySelector('form');
const rows = [...document.querySelectorAll('tr[data-cover]')];
function filter() {
  const words = form.elements.search.value.toLowerCase().split(/\\s+/);
  const choices = [...form.querySelectorAll('select')].filter((choice) => choice.value);
  for (const row of rows) {
    const text = (row.id + ' ' + [...row.cells].map((cell) => cell.textContent).join(' ')).toLowerCase();
    const chosen = choices.every(({ name, value }) => row.dataset[name].split(',').includes(value));
    row.hidden = !chosen || !words.every((word) => text.includes(word));
  }
  for (const section of document.querySelectorAll('section')) {
    section.hidden = !section.querySelector('tr[data-cover]:not([hidden])');
  }
  form.querySelector('output').value = rows.filter((row) => !row.hidden).length + ' of ' + rows.length + ' rows';
}
function reveal(fragment) {
  const row = document.getElementById(decodeURIComponent(fragment.slice(1)));
  if (row?.hidden) {
    form.reset();
    filter();
  }
  row?.querySelector('details')?.setAttribute('open', '');
}
form.addEventListener('input', filter);
form.addEventListener('submit', (event) => event.preventDefault());
addEventListener('click', ({ target }) => target.hash && reveal(target.hash));
filter();
reveal(location.hash);
`;
