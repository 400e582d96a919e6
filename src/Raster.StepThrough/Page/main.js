// The pipeline diagram, the keyboard, and building the page again after each change.
const STAGES = [
  { name: 'application', phase: 'application', build: applicationStage },
  { name: 'vertex', phase: 'geometry', build: vertexStage },
  { name: 'clip', phase: 'geometry', build: clipStage },
  { name: 'setup', phase: 'rasterizer', build: setupStage },
  { name: 'fragment', phase: 'rasterizer', build: fragmentStage },
  { name: 'output', phase: 'rasterizer', build: outputStage },
];
const POLL_MS = 500;
let pending = 0, showing = null, stale = false, loadProblem = null;

/** Marks the page busy until the work is done. */
function track(work) {
  document.body.ariaBusy = ++pending > 0;
  return work.finally(() => { document.body.ariaBusy = --pending > 0; });
}

function showProblem(text) {
  Object.assign(byId('problem'), { textContent: text ?? '', hidden: !text });
}

/** Applies a change of state, then shows it. Changes made meanwhile are shown together, so a dragged slider queues no work. */
function change(action) {
  return track((async () => {
    try {
      await action();
    } catch (error) {
      if (!(error instanceof NotSaved)) showProblem(error.message);
    }
    stale = true;
    showing ??= (async () => {
      while (stale) {
        stale = false;
        await show(() => !stale).catch(error => showProblem(error.message));
      }
      showing = null;
    })();
    await showing;
  })());
}

const goTo = stage => change(() => { state.stage = clamp(stage, 0, STAGES.length - 1); });

function showFrame() {
  const stage = STAGES[state.stage];
  document.documentElement.lang = language ? 'zh-CN' : 'en';
  document.title = `${frame.title} · Raster`;
  byId('title').textContent = frame.title;
  byId('language').textContent = say('otherLanguage');
  byId('canvas').ariaLabel = say('picture');
  document.querySelectorAll('[data-text]').forEach(element => { element.textContent = say(element.dataset.text); });
  document.querySelectorAll('[data-label]').forEach(element => { element.ariaLabel = say(element.dataset.label); });
  replace(byId('pipeline'), [...groupBy(STAGES, each => each.phase)].map(([phase, stages]) =>
    html('div', { class: 'phase', style: `flex: ${stages.length}` }, html('span', null, say(`phase.${phase}`)), html('div', null, stages.map(each =>
      button(`stage-${each.name}`, () => goTo(STAGES.indexOf(each)), { 'aria-current': each === stage ? 'step' : null }, say(`stage.${each.name}`)))))));
  [byId('previous').disabled, byId('next').disabled] = [state.stage === 0, state.stage === STAGES.length - 1];
  const chosen = [...state.visited].slice(-12).map(pixel => `pixel=${pixel}`);
  if (!chosenFragment() && frame.draws.length > 0) chosen.push(`triangle=${state.draw}:${state.primitive}`);
  Object.assign(byId('save'), { hidden: Boolean(saved), href: `export?${chosen.join('&')}` });
}

async function show(isCurrent) {
  const stage = STAGES[state.stage], keepingFocus = update => {
    const id = document.activeElement?.id, result = update();
    if (id && document.activeElement?.id !== id) byId(id)?.focus({ preventScroll: true });
    return result;
  };
  const picture = keepingFocus(() => { showFrame(); return showViewer(isCurrent); });
  const needsDraw = frame.draws.length === 0 && stage.name !== 'application' && stage.name !== 'output';
  const content = needsDraw ? note(say('noDraws')) : await stage.build().catch(error => [state.stage > 0 && primitivePicker(), warning(error.message)]);
  if (isCurrent()) {
    byId('stage-name').textContent = say(`stage.${stage.name}`);
    byId('explanation').textContent = say(`about.${stage.name}`);
    keepingFocus(() => replace(byId('stage'), content));
  }
  await picture;
}

function pressKey(event) {
  const arrow = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] }[event.key];
  if (!frame || event.ctrlKey || event.metaKey || event.altKey || event.target.type === 'number' || (arrow && event.target.type === 'range')) return;
  const movePixel = () => change(async () => {
    const { scope, x, y } = state.pixel, size = scope === 'frame' ? frame : frame.passes[scope];
    await pickPixel(scope, clamp(x + arrow[0], 0, size.width - 1), clamp(y + arrow[1], 0, size.height - 1));
    centreOnPixel();
  });
  const scrubBy = step => () => change(() => scrubTo((state.after ?? frame.draws.length) + step));
  const action = arrow && event.shiftKey ? movePixel : arrow?.[0] ? () => goTo(state.stage + arrow[0]) : {
    '[': scrubBy(-1), ']': scrubBy(1), '+': () => zoomBy(2), '=': () => zoomBy(2), '-': () => zoomBy(0.5), 0: () => zoomBy(0),
  }[event.key];
  if (action) {
    event.preventDefault();
    action();
  }
}

/** Starts from the capture, or goes on with a new one, keeping the pixel if it is still there. */
async function load() {
  answers.clear();
  counted.clear();
  frame = await ask('frame');
  const kept = state.pixel?.scope === 'frame' && state.pixel.x < frame.width && state.pixel.y < frame.height;
  const [x, y] = kept ? [state.pixel.x, state.pixel.y] : frame.start;
  Object.assign(state, { target: null, after: null, picture: null, history: null, draw: 0, instance: 0, primitive: 0, piece: 0, corner: 0, file: null });
  await pickPixel('frame', x, y);
}

async function watch() {
  try {
    const status = await request('status');
    if (status.problem !== loadProblem) showProblem(loadProblem = status.problem);
    if (status.version !== frame?.version) await change(load);
  } catch (error) {
    showProblem(loadProblem = error.message);
  }
  setTimeout(watch, POLL_MS);
}

startViewer();
document.addEventListener('keydown', pressKey);
byId('previous').onclick = () => goTo(state.stage - 1);
byId('next').onclick = () => goTo(state.stage + 1);
byId('language').onclick = () => change(() => { language = 1 - language; });
change(load).then(() => saved || watch());
