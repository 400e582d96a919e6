// What is chosen, and the questions put to the capture. A saved file carries its answers; a served page asks for them.
const saved = JSON.parse(byId('answers').textContent);
const answers = new Map();
const MAX_ANSWERS = 200;

const state = {
  stage: 0,
  view: 'color',
  target: null, // { pass, color }, or null for the finished frame
  after: null, // the last draw shown, or null for all
  picture: null, // a shader's value shown in place of the view
  pixel: null, // { scope, x, y }, where the scope is 'frame' or a pass
  history: null,
  fragment: -1,
  draw: 0,
  instance: 0,
  primitive: 0,
  piece: 0,
  corner: 0,
  file: null,
  visited: new Set(),
};
let frame;

class NotSaved extends Error {}

async function request(question) {
  if (saved) {
    if (!Object.hasOwn(saved, question)) throw new NotSaved(say('notSaved'));
    return saved[question];
  }
  const response = await fetch(`capture/${question}`).catch(() => { throw new Error(say('lost')); });
  if (!response.ok) throw new Error(await response.text());
  return response.json();
}

function ask(...parts) {
  const question = parts.join('/');
  if (!answers.has(question)) {
    if (answers.size >= MAX_ANSWERS) answers.delete(answers.keys().next().value);
    answers.set(question, request(question).catch(error => { answers.delete(question); throw error; }));
  }
  return answers.get(question);
}

const askPrimitive = () => ask('primitive', state.draw, state.instance, state.primitive);
const chosenFragment = () => state.history?.fragments[state.fragment];
const drawName = index => [frame.draws[index].name, frame.draws[index].passName].filter(Boolean).join(' · ');
const passName = index => [say(`purpose.${frame.passes[index].purpose}`), frame.passes[index].name].filter(Boolean).join(' · ');

/** The pass on show. */
function shownPass() {
  return state.picture ? frame.draws[state.picture.draw].pass
    : state.after !== null ? frame.draws[state.after].pass
    : state.target?.pass ?? (state.view === 'color' ? frame.final : frame.main);
}

/** Whose pixels a click means: the whole frame's if the pass on show has the same ones. */
function shownScope() {
  const index = shownPass(), pass = frame.passes[index];
  return (index === frame.main || index === frame.final) && pass.width === frame.width ? 'frame' : index;
}

async function pickPixel(scope, x, y) {
  const pixel = state.pixel = { scope, x, y }, before = chosenFragment();
  let history;
  try {
    history = await ask('pixel', scope, x, y);
  } finally {
    if (state.pixel === pixel) Object.assign(state, { history, fragment: -1 });
  }
  if (state.pixel !== pixel) return;
  if (scope === 'frame') state.visited.add(`${x},${y}`);

  // Stay with the same draw while it is the one that shows.
  const same = history.fragments.findLastIndex(fragment => fragment.draw === before?.draw && fragment.outcome === before.outcome);
  pickFragment(same >= 0 && history.fragments[same].outcome === 'blended' ? same : history.shown);
}

function pickFragment(index) {
  state.fragment = index;
  const fragment = chosenFragment();
  if (fragment) {
    if (fragment.draw !== state.draw) state.file = null;
    Object.assign(state, { draw: fragment.draw, instance: fragment.instance, primitive: fragment.primitive, piece: fragment.piece, corner: 0 });
  }
}

/** Without a primitive, the one that the draw has at the chosen pixel, or else its first. */
function pickPrimitive(draw, instance, primitive) {
  Object.assign(state, { draw, instance: instance ?? 0, primitive: primitive ?? 0, piece: 0, corner: 0, file: null });
  pickFragment(state.history?.fragments.findLastIndex(fragment =>
    fragment.draw === draw && (primitive === undefined || (fragment.instance === instance && fragment.primitive === primitive))) ?? -1);
}

/** The line above a stage that says, and changes, which primitive it is about. */
function primitivePicker(...more) {
  const draw = frame.draws[state.draw], kind = say(`primitive.${draw.topology}`);
  const pick = (instance, primitive) => change(() => pickPrimitive(state.draw, instance, primitive));
  return block('row subject',
    styled('grow', say('drawNumber', state.draw, drawName(state.draw))),
    draw.instances > 1 && [say('instance'), numberField('instance', say('instance'), state.instance, 0, draw.instances - 1, n => pick(n, state.primitive))],
    kind, numberField('primitive', kind, state.primitive, 0, draw.primitives - 1, n => pick(state.instance, n)), more);
}
