// Names from files and bundles only ever go into textContent and Option, so they stay text.
const $ = (id) => document.getElementById(id);
const server = await (await fetch('page.json')).json();

let upload = null;
let formats = [];
let formatsShown = '';
let originalShown = null;
let running = new AbortController();
let timer;

function path() {
  const name = $('path-field').hidden ? $('original').value : $('path').value.trim();
  return upload ? '' : name.split('/').map(encodeURIComponent).join('/');
}

// What follows the signature, up to the path.
function options() {
  const side = (id) => Math.max(0, Math.round($(id).valueAsNumber) || 0);
  const size = `${side('width')}x${side('height')}`;
  const crop = $('crop').value;
  const format = $('format').value && `format(${encodeURIComponent($('format').value)})`;
  const filters = [format, `quality(${$('quality').value})`].filter(Boolean).join(':');
  const geometry = crop === 'fit-in' ? [crop, size] : [size, crop];
  return [...geometry, `filters:${filters}`].filter(Boolean).join('/');
}

async function ask(parts, signal) {
  const response = await fetch(`unsafe/${parts}/${path()}`, {
    method: upload ? 'POST' : 'GET',
    body: upload,
    headers: { Accept: 'image/webp,*/*' },
    cache: 'no-store',
    signal,
  });
  if (!response.ok) {
    throw new Error((await response.json()).detail);
  }
  return response;
}

function say(text, isFailure) {
  $('message').textContent = text;
  $('message').hidden = !text;
  $('message').classList.toggle('failure', Boolean(isFailure));
}

function show(id, picture, facts) {
  URL.revokeObjectURL($(id).src);
  $(id).hidden = !picture;
  if (picture) {
    $(id).src = URL.createObjectURL(picture);
  }
  $(`${id}-facts`).textContent = facts.filter(Boolean).join(' · ');
}

const bytes = (file) => `${file.size.toLocaleString('en')} bytes`;
const pixels = (size) => `${size.width} × ${size.height}`;

function showUrl() {
  const signature = server.signed ? 'SIGNATURE' : 'unsafe';
  const url = `${new URL('.', location.href)}${signature}/${options()}/${path()}`;
  $('method').textContent = upload ? 'POST' : 'GET';
  $('url').textContent = url;
  if (upload || server.signed || !path()) {
    $('url').removeAttribute('href');
  } else {
    $('url').href = url;
  }
}

async function showPictures(signal) {
  const { source, target } = (await (await ask(`meta/${options()}`, signal)).json()).thumbor;
  const original = upload ?? path();
  if (originalShown !== original) {
    // The server makes this too, since a browser cannot show every format that it reads.
    const preview = await (await ask('fit-in/900x900', signal)).blob();
    show('before', preview, [pixels(source), upload && bytes(upload)]);
    originalShown = original;
  }
  const result = await (await ask(options(), signal)).blob();
  show('after', result, [pixels(target), result.type.replace('image/', ''), bytes(result)]);
  say('');
}

async function refresh() {
  running.abort();
  const { signal } = (running = new AbortController());
  showUrl();
  if (server.signed) {
    say('This server answers only signed URLs, and this page signs nothing. Sign the URL below with your key.');
  } else if (!upload && !path()) {
    say('Drop a picture, or name an original.');
  } else {
    await showPictures(signal).catch((failure) => signal.aborted || showFailure(failure));
  }
}

function showFailure(failure) {
  say(failure.message, true);
  show('after', null, []);
  if (originalShown !== (upload ?? path())) {
    show('before', null, []);
    originalShown = null;
  }
}

function refreshSoon() {
  $('quality-shown').textContent = $('quality').value;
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

function showFormats() {
  const serving = formats.filter((each, i) => formats.findIndex((f) => f.name === each.name) === i);
  $('formats').replaceChildren(...serving.map(chip));
  // A format that is chosen stays chosen while it is away, so the result returns with it.
  const chosen = $('format').value;
  const writable = formats.filter((format) => format.write).map((format) => format.name);
  const names = new Set([...writable, chosen].filter(Boolean));
  const choices = [...names].map((name) => new Option(name, name));
  $('format').replaceChildren(new Option('Automatic', ''), ...choices);
  $('format').value = chosen;
}

async function watchFormats() {
  formats = await fetch('formats').then((r) => (r.ok ? r.json() : []), () => []);
  const now = JSON.stringify(formats.map((format) => [format.name, format.provider, format.version]));
  if (now !== formatsShown) {
    formatsShown = now;
    showFormats();
    refreshSoon();
  }
  setTimeout(watchFormats, 1000);
}

function offerOriginals() {
  const extensions = formats.flatMap((format) => format.extensions);
  const isPicture = (name) => extensions.includes(name.split('.').pop().toLowerCase());
  $('original').replaceChildren(...server.originals.map((name) => new Option(name, name)));
  $('original').selectedIndex = Math.max(0, server.originals.findIndex(isPicture));
}

$('original-field').hidden = server.originals.length === 0;
$('path-field').hidden = server.originals.length > 0;
$('drop').hidden = server.signed;
$('choices').addEventListener('submit', (event) => event.preventDefault());
$('choices').addEventListener('input', refreshSoon);
$('choices').addEventListener('change', refreshSoon);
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
await watchFormats();
offerOriginals();
