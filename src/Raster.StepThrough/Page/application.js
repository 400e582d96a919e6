// The application stage: targets, draws and why they are there, and what was left out.
const DRAWS_LISTED = 200, TARGETS_LISTED = 48, AUTOMATIC_FATES = 30000, PAUSE_MS = 400;
const counted = new Set();
let uniformsOpen = false;

/** A picture that arrives when it is ready, without holding up the rest. */
function lateImage(attributes, ...question) {
  const image = html('img', { alt: '', ...attributes });
  track(ask(...question).then(answer => { image.src = answer.image; }, () => {}));
  return image;
}

function targetButtons() {
  const targets = frame.passes.flatMap((pass, index) => range(Math.max(pass.formats.length, 1)).map(color => ({ pass, index, color })));
  return block('targets', targets.slice(-TARGETS_LISTED).map(({ pass, index, color }) => button(`target-${index}-${color}`,
    () => change(() => Object.assign(state, { target: { pass: index, color }, after: null, picture: null })),
    { 'aria-pressed': index === shownPass() && color === (state.target?.color ?? 0) },
    lateImage(null, 'thumbnail', index, color), passName(index), pass.formats.length > 1 && ` ${color}`,
    block('soft', `${pass.width}×${pass.height}`, pass.samples > 1 && ` · ${pass.samples}× MSAA`))));
}

function drawList() {
  const first = clamp(state.draw - DRAWS_LISTED / 2, 0, Math.max(frame.draws.length - DRAWS_LISTED, 0));
  const listed = frame.draws.slice(first, first + DRAWS_LISTED);
  const pick = index => change(() => scrubTo(index));
  const list = block('draws', table(['#', say('object'), say('pass'), say('target'), say('queue'), say('distance'), say('light')], listed.map((draw, i) => [
    first + i, button(`draw-${first + i}`, () => pick(first + i), { class: 'link' }, draw.name), draw.passName, say(`purpose.${frame.passes[draw.pass].purpose}`),
    draw.queue, draw.distance === null ? '' : format(draw.distance, 2), draw.light]), state.draw - first));
  new ResizeObserver(() => { list.scrollTop = list.querySelector('.chosen').offsetTop - 130; }).observe(list);
  return [list, listed.length < frame.draws.length && note(say('moreDraws', first, first + listed.length - 1, frame.draws.length))];
}

function uniformValue(uniform) {
  if (uniform.texture) {
    return [uniformsOpen && lateImage({ class: 'thumb' }, 'texture', uniform.texture.id), styled('number', uniform.texture.description),
      uniform.source !== null && styled('soft', ` · ${say('drawnBy', passName(uniform.source))}`)];
  }
  return uniform.numbers.length > 4 ? matrix(uniform.numbers, 4) : numbers(uniform.numbers);
}

function fateList(index) {
  const place = html('div', { id: 'fates' }), draw = frame.draws[index], total = draw.primitives * draw.instances;
  const count = () => {
    counted.add(index);
    replace(place, note('…'));
    track(ask('fates', index).then(fates => replace(place, table(null, Object.entries(fates).filter(([, n]) => n > 0).map(([fate, n]) => [
      say(`fate.${fate}`), styled('number', n),
      html('div', { style: 'width: min(22vw, 320px)' }, html('div', { class: fate === 'drawn' ? 'bar good' : 'bar', style: `width: ${100 * n / total}%` }))]))),
    error => replace(place, warning(error.message))));
  };

  // Counting draws the pass again, so it waits until the draws are no longer being scrubbed past.
  if (saved || counted.has(index)) count();
  else if (total <= AUTOMATIC_FATES) track(new Promise(done => setTimeout(done, PAUSE_MS)).then(() => place.isConnected && count()));
  else place.append(button('count', count, null, say('count')));
  return place;
}

async function drawDetails(index) {
  const draw = frame.draws[index], details = await ask('draw', index);
  const toggle = event => { if (event.target.open !== uniformsOpen) change(() => { uniformsOpen = event.target.open; }); };
  return [
    heading(say('drawNumber', index, drawName(index))),
    facts(
      [say('shader'), [draw.shader, draw.lightMode && styled('soft', ` · ${draw.lightMode}`)]],
      draw.fallback && [say('passFrom'), say('fromFallback', draw.shader)],
      [say('target'), passName(draw.pass)],
      draw.queue !== null && frame.passes[draw.pass].purpose === 'camera' && [say('order'), say(draw.queue > 2500 ? 'farthestFirst' : 'nearestFirst', draw.queue)],
      [say('state'), styled('number', details.state.words.join(' · '))]),
    heading(say('fates')), fateList(index),
    html('details', { open: uniformsOpen ? '' : null, ontoggle: toggle }, html('summary', { id: 'uniforms' }, `${say('uniforms')} (${details.uniforms.length})`),
      table(null, details.uniforms.map(uniform => [styled('number', uniform.name), uniformValue(uniform)]))),
  ];
}

async function applicationStage() {
  return [
    heading(say('targets')), targetButtons(),
    heading(say('draws')), frame.draws.length > 0 ? [drawList(), await drawDetails(state.draw).catch(error => warning(error.message))] : note(say('noDraws')),
    frame.culled.length > 0 && [heading(say('culled')), block('draws', table(null, frame.culled.map(item => [item.name, say(`cull.${item.reason}`)])))],
  ];
}
