// A button for each operation that is installed, and fields for the arguments that it declares.
const $ = (id) => document.getElementById(id);
const RANGE = /^(-?[\d.]+?)\.\.(-?[\d.]+)$/;

function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

const changed = () => $('choices').dispatchEvent(new Event('change'));

// For an argument without a default: the number nearest to 0, or else the first choice.
function startOf(choices, picture) {
  const range = choices[0].match(RANGE);
  if (range) {
    return Math.min(range[2], Math.max(range[1], 0));
  }
  const first = choices.includes('0') ? '0' : choices[0];
  return first.replace('<color>', 'white').replace(/^<.*>$/, () => (first === '<picture>' ? picture : ''));
}

// Takes a declaration such as "radius=0.0..100.0 default 1".
function field(declaration, picture) {
  const [, name, takes, preset] = declaration.match(/^([^=]*)=?(.*?)(?: default (.*))?$/s);
  const choices = takes.split('|');
  const range = takes.match(RANGE);
  let input = element('input', { placeholder: takes, spellcheck: false });
  if (range) {
    input = element('input', { type: 'number', min: range[1], max: range[2], step: range[2].includes('.') ? 'any' : 1 });
  } else if (choices.every((choice) => /^[\w-]+$/.test(choice))) {
    input = element('select', {}, ...choices.map((choice) => new Option(choice, choice)));
  }
  input.value = preset ?? startOf(choices, picture);
  return element('label', { title: takes }, name, input);
}

function add(operation, picture) {
  const remove = element('button', { type: 'button' }, 'Remove');
  const step = element(
    'fieldset',
    { name: operation.name, title: operation.description },
    element('legend', {}, operation.name),
    ...operation.arguments.map((declaration) => field(declaration, picture)),
    remove,
  );
  remove.addEventListener('click', () => {
    step.remove();
    changed();
  });
  $('steps').append(step);
  step.querySelector('input, select, button').focus();
}

// A step stays while its operation is away, so the result returns with it.
export function showOperations(operations, currentPicture) {
  const buttons = operations.map((operation) => {
    const title = `${operation.description} (${operation.provider} ${operation.version})`;
    const button = element('button', { type: 'button', title }, operation.name);
    button.addEventListener('click', () => {
      if (operation.name === 'smart') {
        $('crop').value = 'smart'; // it is a part of the URL, and no filter
      } else {
        add(operation, currentPicture());
      }
      changed();
    });
    return button;
  });
  $('operations').replaceChildren(...buttons);
  $('smart').hidden = $('smart').disabled = !operations.some((operation) => operation.name === 'smart');
}

// The steps as a URL's filters.
export function filters() {
  const argument = ({ value }) => encodeURIComponent(value.includes(',') ? `'${value}'` : value);
  return [...$('steps').children].map(
    (step) => `${encodeURIComponent(step.name)}(${[...step.querySelectorAll('input, select')].map(argument)})`,
  );
}
