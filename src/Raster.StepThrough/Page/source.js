// A shader's source with each line's values under it, and the texels that it read.
const LINES_AROUND = 2;

function laneText(step, lane) {
  const values = step.lanes[lane];
  if (step.isBoolean) return values.map(value => value ? 'true' : 'false').join(', ');
  return values.map(value => format(value, values.length > 1 && step.lanes.length > 1 ? 3 : 4)).join(' ');
}

function runPicker(label, index, count, show, place) {
  return [numberField(null, label, index + 1, 1, count, n => { show(n - 1); place.querySelector('input').focus(); }), styled('soft', ` ${say('runOf', count)}`)];
}

/** A statement may go on over several lines, and its values belong under the last. */
function endOfStatement(text, first, starts) {
  for (let line = first, open = 0; ; line++) {
    const code = (text[line - 1] ?? '').replace(/\/\/.*/, '').trim();
    open += code.split('(').length - code.split(')').length;
    if (/[;{}]$|=>$/.test(code) || (open <= 0 && /[,)]$/.test(code)) || starts.has(line + 1) || line >= Math.min(first + 8, text.length)) return line;
  }
}

/** What one line gave, with a field to choose among the times that it ran. */
function stepValues(steps, chosenLane) {
  const row = block('values'), draw = state.draw;
  const show = index => {
    const step = steps[index], title = step.name ?? say('line', step.line);
    const picture = () => change(() => { state.picture = { id: step.picture, name: title, draw }; });
    replace(row,
      (step.isNamed || steps.length > 1) && styled('name', step.name, steps.length > 1 && runPicker(say('whichRun'), index, steps.length, show, row)),
      html('span'),
      step.lanes.length === 0 ? styled('lane', say('unused')) : [
        step.lanes.map((values, lane) => html('span', { class: `lane${lane === chosenLane ? ' chosen' : ''}${step.active >> lane & 1 ? '' : ' idle'}`, title: values.join(', ') }, laneText(step, lane))),
        (!saved || Object.hasOwn(saved, `picture/${step.picture}`)) && button(`picture-${step.picture}`, picture, { title: say('showPicture'), 'aria-label': `${say('showPicture')}: ${title}` }, '◩')]);
  };
  show(steps.length - 1);
  return row;
}

async function sourceListing(run, laneNames, chosenLane) {
  const file = run.files.find(candidate => candidate.id === state.file) ?? run.files[0];
  const text = file ? (await ask('source', file.id)).lines : [], steps = run.steps.filter(step => step.file === file?.id);
  const byLine = groupBy(steps, step => step.line), shown = new Set();
  for (const line of byLine.keys()) {
    const last = endOfStatement(text, line, byLine);
    byLine.get(line).end = last;
    for (let n = line - LINES_AROUND; n <= last + 1; n++) if (n === line || (n >= 1 && n <= text.length)) shown.add(n);
  }
  const lines = [...shown].sort((a, b) => a - b), inStatement = n => [...byLine].find(([line, group]) => n >= line && n <= group.end)?.[1];
  const indent = Math.min(...lines.map(n => text[n - 1]?.trim() ? text[n - 1].search(/\S/) : 99));
  return [
    !run.isFaithful && warning(say('unfaithful')), !run.isComplete && warning(say('incomplete')),
    run.files.length > 0 && block('chips', run.files.map(other => chip(`file-${other.id}`, other.name, other === file, () => change(() => { state.file = other.id; })))),
    text.length === 0 && note(say('noSource')),
    html('div', { class: 'source', style: `--lanes: ${laneNames.length}` },
      block('values head', html('span'), laneNames.map((name, lane) => styled(lane === chosenLane ? 'lane chosen' : 'lane', name))),
      lines.map((n, i) => {
        const group = inStatement(n);
        return [
          i > 0 && lines[i - 1] !== n - 1 && block('code quiet', html('span', null, '⋮')),
          block(group ? 'code' : 'code quiet', html('span', null, n), html('span', null, text[n - 1]?.slice(indent))),
          group?.end === n && [...groupBy(group, step => step.name).values()].map(runs => stepValues(runs, chosenLane))];
      }),
      html('div', { id: 'result', class: 'values' }, styled('name', say('result')), html('span'), run.results.map((values, lane) =>
        styled(lane === chosenLane ? 'lane chosen' : 'lane', run.results.length > 1 && swatch(values), values.map(value => format(value, 3)).join(' '))))),
  ];
}

function texelGrid(taps, isCube) {
  // Taps come in the order that they were read: one, or four from the lower left, and more of those along a slanted footprint.
  const cells = taps.length % 4 !== 0 || isCube ? taps : chunks(taps, 4).flatMap(([a, b, c, d]) => [c, d, a, b]);
  return (taps.length % 4 === 0 ? chunks(cells, 4) : [cells]).map(four => html('div', null,
    html('div', { class: 'texels', style: `grid-template-columns: repeat(${Math.min(four.length, 2)}, auto)` }, four.map(tap =>
      html('span', { title: tuple(tap.color), style: `background: ${cssColor(tap.color)}; color: ${0.3 * tap.color[0] + 0.6 * tap.color[1] > 0.45 ? '#000' : '#fff'}` },
        html('b', null, `${format(100 * tap.weight, 1)}%`), `${tap.x}, ${tap.y}`))),
    block('soft number', say('level', taps[0].level), isCube && ` · ${say('face', taps[0].face)}`)));
}

/** The reads of one texture, one at a time. */
function readsOf(reads) {
  const card = block('read');
  const show = index => {
    const read = reads[index], isCube = read.coordinates.length === 3;
    replace(card,
      html('b', { class: 'number' }, read.name), styled('soft', ` · ${read.texture.description} · ${read.filter}`),
      reads.length > 1 && runPicker(say('whichRead'), index, reads.length, show, card),
      block('row',
        !isCube && block('where', lateImage(null, 'texture', read.texture.id), html('i', { style: `left: ${100 * read.place[0]}%; top: ${100 - 100 * read.place[1]}%` })),
        [...groupBy(read.taps, tap => tap.level).values()].map(taps => texelGrid(taps, isCube)),
        facts([isCube ? 'xyz' : 'uv', numbers(read.coordinates)], [say('view.mip'), numbers([read.level], 2)], [say('result'), colorOf(read.result)])));
  };
  show(0);
  return card;
}

function textureReads(run) {
  return run.reads.length > 0 && [
    heading(say('reads')), [...groupBy(run.reads, read => read.name).values()].map(readsOf), run.moreReads > 0 && note(say('moreReads', run.moreReads))];
}
