// The page holds the records, and sends them with every request: the server keeps nothing.

import { byId, clearProblem, download, showError, showQuestion, showReading, showResult } from './outcome.js';

const largestUpload = 100_000_000;

let records = null;  // { name, bytes }
let reading = null;  // how the server understood them
let analysis = null; // their latest analysis
let shown = null;    // the result on the page
let running = null;  // aborts the work in hand

class Refusal extends Error {
  constructor(error) {
    super(error.message);
    this.error = error;
  }
}

const inModelView = () => !byId('model-view').hidden;

function show(result) {
  shown = result;
  showResult(result);
  byId('back').hidden = result?.kind !== 'forecast';
}

/** The filled fields of some forms, named as the command's flags are. */
function fieldsOf(...ids) {
  const fields = {};
  for (const field of ids.flatMap(id => [...byId(id).elements])) {
    let value = field.value.trim();
    if (!field.name || !value || (field.type === 'checkbox' && !field.checked)) continue;

    // Beside a hint of 90%, a bare 95 can only mean a percentage.
    if ('percent' in field.dataset) value = value.split(',').map(item => Number(item) >= 50 ? `${item.trim()}%` : item).join(',');
    if ('list' in field.dataset && /^\d{1,3}(,\d{3})+$/.test(value)) {
      throw new Refusal({ message: `--${field.name} could be one age or several. Write ${value.replaceAll(',', '')} for one, or put a space after each comma.` });
    }

    fields[field.name] = value;
  }

  return fields;
}

async function ask(kind, fields, body, signal) {
  const response = await fetch(`/api/${kind}?${new URLSearchParams(fields)}`, { method: 'POST', body, signal });
  const answer = response.ok ? await response.json() : { error: { message: await response.text() } };
  if (answer.error) throw new Refusal(answer.error);
  return { kind, ...answer };
}

const askOfRecords = (kind, fields, signal) => ask(kind, { ...fieldsOf('reading-form'), ...fields, name: records.name }, records.bytes, signal);

function setBusy(status, busy) {
  byId('status').textContent = status;
  byId('stop').hidden = !busy;
  byId('result').setAttribute('aria-busy', busy);
  if (busy) byId('actions').hidden = true;
}

/** Does one piece of work in place of any other. Old figures never stay beside new settings. */
async function work(status, job) {
  running?.abort();
  const { signal } = running = new AbortController();
  const modelText = byId('model').value;
  byId('welcome').hidden = true;
  clearProblem();
  setBusy(status, true);
  try {
    const result = await job(signal);
    signal.throwIfAborted();

    // Beside its choices, a report stays at the plot that is being watched while they change.
    const staysPut = shown && (shown.kind === 'forecast') === (result.kind === 'forecast') && getComputedStyle(byId('data-view')).position === 'sticky';
    show(result);
    setBusy('Done.', false);
    if (!staysPut && byId('outcome').getBoundingClientRect().top < 0) byId('outcome').scrollIntoView();
  } catch (failure) {
    if (signal.aborted) return;
    show(null);
    setBusy('', false);
    const error = failure.error ?? { message: 'Bathtub does not answer. If its window was closed, run “bathtub serve” again.' };
    if (!error.question) return showError(error, byId(inModelView() ? 'model-view' : 'data-view'), modelText);
    showQuestion(error, value => {
      // A field of several lines keeps its earlier answers.
      const field = byId(error.question.field);
      field.value = field.tagName === 'TEXTAREA' ? `${field.value}\n${value}`.trim() : value;
      analyse({ reread: error.question.field !== 'by' });
    });
  }
}

async function read(signal) {
  showReading(reading = null);
  showReading(reading = await askOfRecords('read', {}, signal));
  const by = byId('by'), chosen = by.value;
  by.replaceChildren(new Option('Nothing', ''), ...reading.groupColumns.map(column => new Option(column.label, column.value, false, column.value === chosen)));
  byId('by-field').hidden = reading.groupColumns.length === 0;
  byId('time-unit').placeholder = reading.timeUnit ?? 'such as hours';
}

const chosenStructure = () => Object.fromEntries(new URLSearchParams(byId('structure').value));

async function fit(signal) {
  if (!reading) await read(signal);

  // A recommendation compares plain maximum-likelihood fits, so any other choice needs a family.
  if (!byId('dist').value && (byId('method').value || byId('shape').value.trim() || byId('structure').value)) byId('dist').value = 'weibull';
  return analysis = await askOfRecords(byId('dist').value ? 'fit' : 'analyze', { ...fieldsOf('fit-form'), ...chosenStructure() }, signal);
}

function analyse({ reread = false } = {}) {
  analysis = null;
  if (reread) reading = null;
  return work('Analysing…', fit);
}

const forecast = () => work('Forecasting…', async signal => {
  if (!analysis) await fit(signal);
  return askOfRecords('forecast', { ...fieldsOf('fit-form', 'forecast-form'), ...chosenStructure() }, signal);
});

const measure = () => work('Working…', signal => ask('model', fieldsOf('model-form'), byId('model').value, signal));

/** Takes new records. Answers about the last file, and its unit, must not carry over. */
function take(name, open, { timeUnit = '', asOf = '' } = {}) {
  switchView(false, { refresh: false });
  records = analysis = null;
  showReading(reading = null);
  byId('settings').hidden = true;
  for (const id of ['reading-form', 'fit-form', 'forecast-form']) byId(id).reset();
  byId('by').replaceChildren();
  byId('by-field').hidden = true;
  byId('time-unit').value = timeUnit;
  byId('as-of').value = asOf;
  show(null);
  return work('Reading…', async signal => {
    const bytes = await open(signal);
    signal.throwIfAborted();
    records = { name, bytes };
    byId('settings').hidden = false;
    if (!byId('other-sources').contains(document.activeElement)) byId('other-sources').open = false;
    return fit(signal);
  });
}

function takeFiles(files) {
  if (files.length === 0) return;
  const [file, other] = files;
  take(file.name, async () => {
    if (other) throw new Refusal({ message: 'The page takes one file at a time.' });
    if (file.size > largestUpload) {
      throw new Refusal({ message: `${file.name} is over 100 MB, which is the page's limit. The command has none: bathtub analyze FILE --report OUT.html` });
    }

    // A copy, so that saving the file again in Excel changes nothing under the report.
    return new Blob([await file.arrayBuffer().catch(() => {
      throw new Refusal({ message: `${file.name} cannot be opened. If it is a folder, choose a file inside it.` });
    })]);
  });
}

const takeCells = () => takeFiles([new File([byId('cells').value], 'pasted cells')]);

function switchView(toModel, { refresh = true } = {}) {
  byId('data-view').hidden = toModel;
  byId('model-view').hidden = !toModel;
  byId('show-data').setAttribute('aria-pressed', !toModel);
  byId('show-model').setAttribute('aria-pressed', toModel);
  showReading(toModel ? null : reading);
  if (!refresh) return;
  stop('');
  if (toModel) measure();
  else if (analysis) show(analysis);
  else if (records) analyse();
  else byId('welcome').hidden = false;
}

function stop(status) {
  running?.abort();
  clearProblem();
  show(null);
  setBusy(status, false);
}

function on(target, type, handler) {
  (typeof target === 'string' ? byId(target) : target).addEventListener(type, event => {
    if (['submit', 'dragover', 'drop'].includes(type)) event.preventDefault();
    handler(event);
  });
}

on('show-data', 'click', () => switchView(false));
on('show-model', 'click', () => switchView(true));
on('stop', 'click', () => stop('Stopped.'));
on('back', 'click', () => {
  switchView(false);
  byId('outcome').focus();
});
on('print', 'click', () => print());
on('actions', 'click', ({ target: { dataset: { download: format } } }) => {
  if (!format) return;
  const stem = shown.kind === 'model' ? 'model' : `${records.name.replace(/\.[^.]*$/, '')}-${shown.kind === 'forecast' ? 'forecast' : 'analysis'}`;
  download(`${stem}.${format}`, shown[format]);
});

on('file', 'change', ({ target }) => {
  takeFiles([...target.files]);

  // Choosing the same file again, once it is corrected, must count as a change.
  target.value = '';
});
on(document, 'dragover', () => document.body.classList.add('dragging'));
on(document, 'dragleave', () => document.body.classList.remove('dragging'));
on(document, 'drop', event => {
  document.body.classList.remove('dragging');
  takeFiles([...event.dataTransfer.files]);
});
on(document, 'paste', event => {
  const intoCells = event.target === byId('cells'), text = event.clipboardData.getData('text/plain');
  if (!intoCells && (inModelView() || event.target.matches?.('input:not([type=file]), textarea'))) return;

  // Excel adds a picture of the cells to their text. A single line is an edit, and not a table.
  if (!text) return takeFiles([...event.clipboardData.files]);
  if (!text.trim().includes('\n')) return;
  event.preventDefault();
  byId('cells').value = text;
  takeCells();
});
on('paste-form', 'submit', takeCells);
on('examples', 'click', ({ target }) => {
  if (target.value) take(target.value, async signal => (await fetch(`/examples/${target.value}`, { signal })).blob(), target.dataset);
});

on('dist', 'change', ({ target }) => {
  if (!target.value) for (const id of ['method', 'shape', 'structure']) byId(id).value = '';
});
on('fit-form', 'change', () => analyse());
on('fit-form', 'submit', () => analyse());
on('forecast-form', 'submit', forecast);
on('reading-form', 'submit', () => analyse({ reread: true }));
on('reading-form', 'change', () => analyse({ reread: true }));

on('model-form', 'submit', measure);
on('model-form', 'change', measure);
on('model', 'keydown', event => {
  if (event.key !== 'Enter' || event.shiftKey) return;
  event.preventDefault();
  measure();
});
on('model-examples', 'click', ({ target }) => {
  if (!target.value) return;
  byId('model').value = target.value;
  measure();
});
