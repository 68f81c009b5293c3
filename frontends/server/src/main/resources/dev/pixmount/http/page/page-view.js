// The split view: the original on the left of a line, and the result on its right, in one frame.
const $ = (id) => document.getElementById(id);
const stage = $('stage');
const STEPS = { ArrowLeft: [1, 0], ArrowRight: [-1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

let layout = null;
// The point of the result that is in the middle of the stage, as a share of each side.
let centre = { x: 0.5, y: 0.5 };

// Takes the URL of a picture that the browser can show, or nothing.
export function showPicture(id, url) {
  const old = $(id).src;
  $(id).hidden = !url;
  if (url) {
    $(id).src = url;
  } else {
    $(id).removeAttribute('src');
  }
  URL.revokeObjectURL(old);
}

// Takes the answer to a meta URL, in which each crop is measured within the one before it.
export function align({ source, operations }, result) {
  const kept = operations
    .filter((step) => step.type === 'crop')
    .reduce(
      (outer, crop) => ({
        left: outer.left + crop.left,
        top: outer.top + crop.top,
        width: crop.right - crop.left,
        height: crop.bottom - crop.top,
      }),
      { left: 0, top: 0, width: source.width, height: source.height },
    );
  layout = { source, kept, result };
  draw();
}

function place(element, left, top, width, height) {
  Object.assign(element.style, { left: `${left}px`, top: `${top}px`, width: `${width}px`, height: `${height}px` });
}

// Keeps a frame that is larger than the stage over all of it, and centres a smaller one.
function bounded(share, length, room) {
  const margin = Math.min(0.5, room / 2 / length);
  return Math.min(1 - margin, Math.max(margin, share));
}

function draw() {
  if (!layout) {
    return;
  }
  const { source, kept, result } = layout;
  const { clientWidth, clientHeight } = stage;
  const zoom = Number(document.querySelector('#zoom :checked').value);
  const scale = zoom || Math.min(1, clientWidth / result.width, clientHeight / result.height);
  const width = result.width * scale;
  const height = result.height * scale;
  centre = { x: bounded(centre.x, width, clientWidth), y: bounded(centre.y, height, clientHeight) };
  // On whole pixels, since the browser would otherwise blur what is to be judged.
  const left = Math.round(clientWidth / 2 - centre.x * width);
  const top = Math.round(clientHeight / 2 - centre.y * height);
  stage.querySelectorAll('.frame').forEach((frame) => place(frame, left, top, width, height));
  stage.classList.toggle('movable', width > clientWidth + 1 || height > clientHeight + 1);
  place($('after'), 0, 0, width, height);
  $('after').classList.toggle('enlarged', scale > 1);

  // Sizes are rounded, so a shape that is off by less than a pixel is the same shape.
  const least = Math.min(width / kept.width, height / kept.height);
  const sameShape = width - kept.width * least < scale && height - kept.height * least < scale;
  const [across, down] = sameShape ? [width / kept.width, height / kept.height] : [least, least];
  place(
    $('before'),
    (width - kept.width * across) / 2 - kept.left * across,
    (height - kept.height * down) / 2 - kept.top * down,
    source.width * across,
    source.height * down,
  );
  $('before').classList.toggle('enlarged', scale > 1 && least > 1);
}

function move(right, down) {
  const frame = $('after').getBoundingClientRect();
  if (frame.width > 0) {
    centre = { x: centre.x - right / frame.width, y: centre.y - down / frame.height };
    draw();
  }
}

function fillWindow(fills) {
  $('fill').setAttribute('aria-pressed', fills);
}

let pointer = null;
stage.addEventListener('pointerdown', (event) => {
  if (event.target.closest('.side')) {
    pointer = event;
    stage.setPointerCapture(event.pointerId);
  }
});
stage.addEventListener('pointermove', (event) => {
  if (pointer?.pointerId === event.pointerId) {
    move(event.clientX - pointer.clientX, event.clientY - pointer.clientY);
    pointer = event;
  }
});
stage.addEventListener('lostpointercapture', () => (pointer = null));
stage.addEventListener('keydown', (event) => {
  if (event.target === stage && STEPS[event.key]) {
    event.preventDefault();
    move(...STEPS[event.key].map((step) => step * 60));
  }
});
$('split').addEventListener('input', () => stage.style.setProperty('--split', `${$('split').value}%`));
$('zoom').addEventListener('change', draw);
$('fill').addEventListener('click', () => fillWindow($('fill').getAttribute('aria-pressed') !== 'true'));
document.addEventListener('keydown', (event) => event.key === 'Escape' && fillWindow(false));
new ResizeObserver(draw).observe(stage);
