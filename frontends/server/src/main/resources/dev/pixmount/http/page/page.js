// Names from files and bundles only ever go into text nodes and properties, so they stay text.
import { filters, showOperations } from './page-operations.js';
import { align, showPicture } from './page-view.js';

const $ = (id) => document.getElementById(id);
const server = await (await fetch('page.json')).json();

let upload = null;
let formats = [];
let installed = '';
let quality = null;
let resultType = '';
let original = null;
let running = new AbortController();
let timer;

const name = () => ($('path-field').hidden ? $('original').value : $('path').value.trim());
const path = () => (upload ? '' : name().split('/').map(encodeURIComponent).join('/'));
const writer = (key) => formats.find((each) => each.write && (each.name === key || each.mediaTypes.includes(key)));
const takesQuality = (key) => Boolean(writer(key)?.options.quality);

// What follows the signature, up to the path.
function options() {
  const side = (id) => Math.max(0, Math.round($(id).valueAsNumber) || 0);
  const size = `${side('width')}x${side('height')}`;
  const crop = $('crop').value;
  const format = $('format').value;
  const list = [
    ...filters(),
    format && `format(${encodeURIComponent(format)})`,
    quality && (!format || takesQuality(format)) && `quality(${quality})`,
  ].filter(Boolean);
  const geometry = crop === 'fit-in' ? [crop, size] : [size, crop];
  return [...geometry, list.length && `filters:${list.join(':')}`].filter(Boolean).join('/');
}

async function request(url, init) {
  const response = await fetch(url, { headers: { Accept: 'image/webp,*/*' }, cache: 'no-store', ...init });
  if (!response.ok) {
    const problem = await response.json().catch(() => ({ detail: `The server answered ${response.status}.` }));
    throw Object.assign(new Error(problem.detail), { status: response.status });
  }
  return response;
}

function ask(parts, signal, body = upload) {
  return request(`unsafe/${parts}/${body ? '' : path()}`, { method: body ? 'POST' : 'GET', body, signal });
}

// The picture's URL and size if the browser can show it, and otherwise null.
async function decoded(blob) {
  const image = new Image();
  const url = URL.createObjectURL(blob);
  const loads = await new Promise((done) => {
    Object.assign(image, { onload: () => done(true), onerror: () => done(false), src: url });
  });
  if (!loads) {
    URL.revokeObjectURL(url);
  }
  return loads ? { url, width: image.naturalWidth, height: image.naturalHeight } : null;
}

// What the browser cannot show, such as a TIFF, the server turns into a PNG.
async function asPng(parts, signal, body) {
  const copy = await ask(parts, signal, body).then((response) => response.blob()).then(decoded).catch(() => null);
  return { ...copy, note: copy ? 'shown as PNG' : 'cannot be shown' };
}

// A server that is open to anyone tells only the length of a file.
async function fetchOriginal(signal) {
  const url = `original/${path()}`;
  try {
    const file = upload ?? (await (await request(url, { signal })).blob());
    return { file, size: file.size };
  } catch (failure) {
    if (failure.status !== 403) {
      throw failure;
    }
    return { size: Number((await request(url, { method: 'HEAD', signal })).headers.get('Content-Length')) };
  }
}

async function loadOriginal(source, signal) {
  const { file, size } = await fetchOriginal(signal);
  const own = file && (await decoded(file));
  // A browser that ignores the orientation finds another size.
  if (own?.width === source.width && own.height === source.height) {
    return { ...own, size };
  }
  URL.revokeObjectURL(own?.url);
  return { ...(await asPng('fit-in/4096x4096/filters:cover():format(png)', signal)), size };
}

function say(text, isFailure) {
  $('message').textContent = text;
  $('message').hidden = !text;
  $('message').classList.toggle('failure', Boolean(isFailure));
}

function show(id, picture, ...facts) {
  showPicture(id, picture?.url);
  $(`${id}-facts`).textContent = [...facts, picture?.note].filter(Boolean).join(' · ');
}

const bytes = ({ size }) => `${size.toLocaleString('en')}\u00a0bytes`;
const pixels = (size) => `${size.width} × ${size.height}`;

function showSaving(result) {
  const share = result ? 1 - result.size / original.size : 0;
  const percent = Math.min(share > 0 ? 99.9 : Infinity, Math.abs(share) * 100).toFixed(1);
  $('saved').textContent = result ? `${percent}% ${share < 0 ? 'larger' : 'saved'}` : '';
  $('saved').classList.toggle('larger', share < 0);
}

function offerDownload(result) {
  URL.revokeObjectURL($('download').href);
  $('download').hidden = !result;
  if (result) {
    const stem = (upload?.name ?? name()).split('/').pop().replace(/\.[^.]*$/, '');
    $('download').download = [stem, writer($('format').value || result.type)?.extensions[0]].filter(Boolean).join('.');
    $('download').href = URL.createObjectURL(result);
  }
}

function showChoices() {
  const signature = server.signed ? 'SIGNATURE' : 'unsafe';
  const url = `${new URL('.', location.href)}${signature}/${options()}/${path()}`;
  $('quality-field').hidden = !takesQuality($('format').value || resultType || 'image/jpeg');
  $('method').textContent = upload ? 'POST' : 'GET';
  $('url').textContent = url;
  if (upload || server.signed || !path()) {
    $('url').removeAttribute('href');
  } else {
    $('url').href = url;
  }
}

async function showPictures(signal) {
  const parts = options();
  const wanted = upload ?? path();
  const meta = (await (await ask(`meta/${parts}`, signal)).json()).thumbor;
  if (original?.of !== wanted) {
    const loaded = await loadOriginal(meta.source, signal);
    signal.throwIfAborted();
    original = { ...loaded, of: wanted };
    showResult(null);
    show('before', original, pixels(meta.source), bytes(original));
  }
  const result = await (await ask(parts, signal)).blob();
  const picture = (await decoded(result)) ?? (await asPng('filters:format(png)', signal, result));
  signal.throwIfAborted();
  const size = picture.url ? picture : meta.target;
  resultType = result.type;
  showResult(result, picture, pixels(size), writer($('format').value || result.type)?.name, bytes(result));
  align(meta, size);
  showChoices();
  say(picture.url ? '' : 'This result cannot be shown here, but you can download it.');
}

function showResult(result, picture, ...facts) {
  show('after', picture, ...facts);
  showSaving(result);
  offerDownload(result);
}

function showNothing(reason, isFailure) {
  say(reason, isFailure);
  showResult(null);
  if (original?.of !== (upload ?? path())) {
    show('before', null);
    original = null;
  }
}

async function refresh() {
  const { signal } = (running = new AbortController());
  if (server.signed) {
    say('This server answers only signed URLs, and this page signs nothing. Sign the URL below with your key.');
  } else if (!upload && !path()) {
    showNothing('Drop a picture, or name an original.');
  } else {
    await showPictures(signal).catch((failure) => signal.aborted || showNothing(failure.message, true));
  }
  if (!signal.aborted) {
    $('view').setAttribute('aria-busy', false);
  }
}

function refreshSoon() {
  running.abort();
  $('view').setAttribute('aria-busy', true);
  showChoices();
  clearTimeout(timer);
  timer = setTimeout(refresh, 120);
}

function take(file) {
  upload = file ?? null;
  $('file-name').textContent = upload ? upload.name : 'or choose a file';
  $('file').value = '';
  if (upload) {
    $('original').selectedIndex = -1;
  }
  refreshSoon();
}

function chip(format) {
  const item = document.createElement('li');
  const version = document.createElement('small');
  version.textContent = format.version;
  item.append(`${format.name} `, version);
  item.title = `${format.provider}${format.write ? '' : ', read only'}`;
  return item;
}

// Where two providers share a name, the first serves.
const serving = (all) => all.filter((each, i) => all.findIndex((other) => other.name === each.name) === i);

function showFormats() {
  $('formats').replaceChildren(...serving(formats).map(chip));
  // A format that is chosen stays chosen while it is away, so the result returns with it.
  const chosen = $('format').value;
  const writable = formats.filter((format) => format.write).map((format) => format.name);
  const names = new Set([...writable, chosen].filter(Boolean));
  const choices = [...names].map((each) => new Option(each, each));
  $('format').replaceChildren(new Option('Automatic', ''), ...choices);
  $('format').value = chosen;
}

async function watchProviders() {
  const list = (route) => request(route).then((response) => response.json()).catch(() => []);
  const lists = await Promise.all([list('formats'), list('operations')]);
  const now = JSON.stringify(lists.flat().map((each) => [each.name, each.provider, each.version]));
  if (now !== installed) {
    installed = now;
    formats = lists[0];
    showFormats();
    showOperations(serving(lists[1]), name);
    refreshSoon();
  }
  setTimeout(watchProviders, 1000);
}

function offerOriginals() {
  const extensions = formats.flatMap((format) => format.extensions);
  const isPicture = (each) => extensions.includes(each.split('.').pop().toLowerCase());
  $('original').replaceChildren(...server.originals.map((each) => new Option(each, each)));
  $('original').selectedIndex = Math.max(0, server.originals.findIndex(isPicture));
  refreshSoon();
}

$('original-field').hidden = server.originals.length === 0;
$('path-field').hidden = server.originals.length > 0;
$('drop').hidden = server.signed;
$('choices').addEventListener('submit', (event) => event.preventDefault());
$('choices').addEventListener('input', refreshSoon);
$('choices').addEventListener('change', refreshSoon);
$('quality').addEventListener('input', () => ($('quality-shown').textContent = quality = $('quality').value));
$('file').addEventListener('change', () => take($('file').files[0]));
$('original').addEventListener('change', () => take(null));
$('path').addEventListener('input', () => take(null));
for (const type of ['dragover', 'dragleave', 'drop']) {
  document.addEventListener(type, (event) => {
    event.preventDefault();
    document.body.classList.toggle('dragging', type === 'dragover');
    if (type === 'drop' && event.dataTransfer.files.length > 0) {
      take(event.dataTransfer.files[0]);
    }
  });
}
await watchProviders();
offerOriginals();
