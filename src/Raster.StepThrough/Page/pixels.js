// The fragment and output stages, both about the chosen pixel.
const COMPARISONS = { never: '(Never)', less: '<', equal: '=', lessEqual: '≤', greater: '>', notEqual: '≠', greaterEqual: '≥', always: '(Always)' };

function missingFragment() {
  return note(say(!state.history ? 'notSaved' : state.history.fragments.length === 0 ? 'noFragments' : 'notAtPixel'));
}

async function fragmentStage() {
  const fragment = chosenFragment();
  if (!fragment) return missingFragment();
  const [x, y] = fragment.pixel, chosenLane = (x & 1) + 2 * (y & 1);
  const [run, primitive] = await Promise.all([ask('fragment', state.pixel.scope, state.pixel.x, state.pixel.y, state.fragment), askPrimitive()]);
  const laneNames = say('lanes').split('|').map((name, lane) => [name, html('br'), `${(x & ~1) + lane % 2}, ${(y & ~1) + (lane >> 1)}`, !run.covered[lane] && ` · ${say('helper')}`]);

  // The weights are those of the piece's corners, which are the vertices unless the primitive was cut.
  const corners = primitive.pieces[fragment.piece].corners.map(String);
  const weights = primitive.corners.map(vertex => fragment.barycentrics[corners.indexOf(String(vertex.screen))]);
  const direct = weights.length === 3 && !weights.includes(undefined);
  return [
    primitivePicker(),
    heading(say('varyings')),
    block('varyings', table(['', ...primitive.corners.map(vertex => `${say('vertex')} ${vertex.index}`), say('atPixel')], [
      [say('weights'), ...primitive.corners.map((_, i) => direct && numbers([weights[i]])), !direct && numbers(fragment.barycentrics)],
      ...run.varyings.filter(varying => varying.lanes.length > 0).map(varying => [
        styled('number', varying.name), ...varying.corners.map(values => bare(values, 2)), bare(varying.lanes[chosenLane], 3)])])),
    heading(say('fragmentShader')), await sourceListing(run, laneNames, chosenLane),
    textureReads(run),
  ];
}

function blendEquation(sample, blend) {
  const { source, sourceFactor, destinationFactor } = sample.blend, cell = value => format(value).padEnd(6);
  const lines = range(4).map(i => {
    const op = i < 3 ? blend.colorOp : blend.alphaOp, destination = sample.before.color[i];
    const from = `${cell(source[i])} × ${cell(sourceFactor[i])}`, to = `${cell(destination)} × ${cell(destinationFactor[i])}`;
    const sum = { add: `${from} + ${to}`, sub: `${from} − ${to}`, revSub: `${to} − ${from}` }[op] ?? `${op}(${cell(source[i])}, ${cell(destination)})`;
    return `${'RGBA'[i]}  ${sum}  ${say('stored')} ${format(sample.after.color[i])}`;
  });
  return [note([styled('number', blend.words), ' · ', say('blendAt', sample.index)]), block('equation', lines.join('\n'))];
}

function sampleRow(sample, previous, fragment, { depthTest, stencil }) {
  const colors = some => String([some?.before.color, some?.after.color]);
  const tested = sample.outcome !== 'discarded', test = (passed, ...parts) => styled('number', parts.join(' '), ' ', badge(passed ? '✓' : '✗', passed));
  const compare = stencil?.[fragment.isFrontFace ? 'front' : 'back'], passedStencil = sample.outcome !== 'failedStencil';
  return [
    sample.index,
    ...stencil ? [tested && [test(passedStencil, stencil.reference & stencil.readMask, COMPARISONS[compare], sample.before.stencil & stencil.readMask),
      sample.after.stencil !== sample.before.stencil && styled('soft number', ` → ${sample.after.stencil}`)]] : [],
    tested && passedStencil && test(sample.outcome !== 'failedDepth', sample.depth, COMPARISONS[depthTest], sample.before.depth),
    String(sample.before.color) === String(sample.after.color) ? [swatch(sample.before.color), styled('soft', say('unchanged'))]
      : colors(sample) === colors(previous) ? styled('soft', say('sameAsAbove'))
      : [html('div', null, colorOf(sample.before.color)), html('div', null, '→ ', colorOf(sample.after.color))],
  ];
}

async function outputStage() {
  const history = state.history;
  if (!history) return missingFragment();
  const states = await Promise.all(history.fragments.map(async fragment => (await ask('draw', fragment.draw)).state));
  return [
    history.fragments.length === 0 && note(say('noFragments')),
    history.fragments.map((fragment, i) => {
      const blended = fragment.samples.find(sample => sample.blend);
      return block(i === state.fragment ? 'fragment chosen' : 'fragment',
        block('row', button(`output-${i}`, () => change(() => pickFragment(i)), { class: 'link grow' }, say('drawNumber', fragment.draw, drawName(fragment.draw))),
          styled('soft', say('shaderGave')), html('span', null, colorOf(fragment.color)), outcomeBadge(fragment.outcome)),
        table([say('sample'), ...states[i].stencil ? [say('stencilTest')] : [], say('depthTest'), say('beforeAfter')], fragment.samples.map((sample, n) => sampleRow(sample, fragment.samples[n - 1], fragment, states[i]))),
        blended && blendEquation(blended, states[i].blend));
    }),
    heading(say('resolve')),
    block('row', history.samples.length > 1 && [styled('soft', say('averaged', history.samples.length)), html('span', null, history.samples.map(sample => swatch(sample.color))), '→'],
      html('span', { id: 'final-color' }, swatch(history.color.map(byte => byte / 255)), numbers(history.color))),
  ];
}
