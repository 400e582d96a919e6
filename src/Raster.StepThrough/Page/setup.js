// Setup and traversal: snapped corners, edge functions, tiles, samples and quads.
const CORNER_NAMES = ['A', 'B', 'C'], SUBPIXELS = 256;
const edgeName = i => styled(`edge${i}`, CORNER_NAMES[i] + CORNER_NAMES[(i + 1) % 3]);

function coverageFigure(piece, coverage, pass) {
  const [left, top, width, height] = coverage.window, at = (x, y) => coverage.masks[y * width + x];
  const cells = range(width * height).map(i => {
    const x = i % width, y = Math.floor(i / width), inQuad = range(4).some(lane => at((x & ~1) + lane % 2, (y & ~1) + (lane >> 1)));
    return [
      svg('rect', { class: at(x, y) ? 'cell covered' : inQuad ? 'cell helper' : 'cell', x, y, width: 1, height: 1 }),
      pass.samplePositions.map(([across, down], sample) => {
        const centre = { cx: x + across / SUBPIXELS, cy: y + down / SUBPIXELS };
        return [svg('circle', { class: at(x, y) >> sample & 1 ? 'sample covered' : 'sample', ...centre, r: pass.samples > 1 ? 0.055 : 0.085 }),
          coverage.ties[i] >> sample & 1 ? svg('circle', { class: 'ring', ...centre, r: 0.17 }) : null];
      })];
  });
  const quads = range(width * height / 4).map(i => svg('rect', { class: 'quad', x: 2 * i % width, y: 2 * Math.floor(2 * i / width), width: 2, height: 2 }));
  const seams = (start, count) => range(count + 1).filter(i => (start + i) % frame.tileSize === 0);
  const corners = piece.corners.map(([x, y]) => [x - left, y - top]);
  const picture = svg('svg', { id: 'coverage', viewBox: `0 0 ${width} ${height}`, role: 'img', 'aria-label': say('stage.setup') },
    cells, quads,
    seams(left, width).map(x => svg('line', { class: 'tile', x1: x, x2: x, y1: 0, y2: height })),
    seams(top, height).map(y => svg('line', { class: 'tile', x1: 0, x2: width, y1: y, y2: y })),
    corners.map(([x1, y1], i) => svg('line', { class: `edge${i}`, x1, y1, x2: corners[(i + 1) % 3][0], y2: corners[(i + 1) % 3][1] })),
    corners.map(([x, y], i) => [svg('circle', { class: 'volume', cx: x, cy: y, r: 0.3 }), svg('text', { x, y, 'font-size': 0.4 }, CORNER_NAMES[i])]),
    svg('rect', { class: 'picked', x: coverage.x - left, y: coverage.y - top, width: 1, height: 1 }));
  if (chosenFragment() && !saved) {
    picture.addEventListener('click', event => {
      const box = picture.getBoundingClientRect(), size = box.width / width, { draw, instance, primitive } = state;
      const x = left + Math.floor((event.clientX - box.left) / size), y = top + Math.floor((event.clientY - box.top) / size);
      const scope = pass.width === frame.width ? state.pixel.scope : frame.draws[draw].pass;
      if (x < pass.width && y < pass.height) change(async () => { await pickPixel(scope, x, y); pickPrimitive(draw, instance, primitive); });
    });
  }
  return figure(picture, null, block('row soft',
    key('color-mix(in srgb, var(--accent) 24%, var(--card))', say('covered')), key('var(--warm-wash)', say('helper')),
    html('span', null, styled('edge0', '◯ '), say('onEdge'))));
}

function tileFigure(piece, coverage, pass) {
  const size = frame.tileSize, [x, y, width, height] = piece.bounds, tile = value => Math.floor(value / size);
  const [left, top] = [tile(x), tile(y)], [columns, rows] = width > 0 ? [tile(x + width - 1) - left + 1, tile(y + height - 1) - top + 1] : [0, 0];
  const shown = cornersOf([(left - 1) * size, (top - 1) * size, (columns + 2) * size, (rows + 2) * size]);
  const { viewBox, place } = frameAround(shown, 1, 0), box = rectangle => cornersOf(rectangle).map(place);
  const tiles = range((columns + 2) * (rows + 2)).map(i => [left - 1 + i % (columns + 2), top - 1 + Math.floor(i / (columns + 2))])
    .filter(([column, row]) => column >= 0 && row >= 0 && column * size < pass.width && row * size < pass.height)
    .map(([column, row]) => polygon(column >= left && column < left + columns && row >= top && row < top + rows ? 'cell covered' : 'cell', box([column * size, row * size, size, size])));
  return figure(svg('svg', { viewBox, role: 'img', 'aria-label': say('tiles') }, tiles, polygon('after', piece.corners.map(place)), polygon('before', box(coverage.window))),
    say('tiles'), styled('soft', say('tileCount', columns * rows, size)));
}

async function setupStage() {
  const [primitive, details] = await Promise.all([askPrimitive(), ask('draw', state.draw)]);
  const piece = primitive.pieces[state.piece], pass = frame.passes[frame.draws[state.draw].pass];
  if (!piece) return [primitivePicker(), note([say('notSetUp'), ' ', badge(say(`fate.${primitive.fate}`))])];

  const [x, y] = chosenFragment()?.pixel ?? piece.firstPixel, [left, top, width, height] = details.viewport;
  const coverage = await ask('coverage', state.draw, state.instance, state.primitive, state.piece, x, y);
  const unsnapped = corner => {
    const ndc = primitive.corners.find(vertex => String(vertex.screen) === String(corner))?.ndc;
    return ndc ? numbers([left + (ndc[0] + 1) * width / 2, top + (1 - ndc[1]) * height / 2].map(value => value.toFixed(4))) : styled('soft', say('madeByCut'));
  };
  const term = (value, name) => ` ${value < 0 ? '−' : '+'} ${Math.abs(value)}${name}`;
  return [
    primitivePicker(primitive.pieces.length > 1 && block('chips', primitive.pieces.map((_, i) =>
      chip(`piece-${i}`, say('piece', i + 1), i === state.piece, () => change(() => { state.piece = i; }))))),
    block('figures wide', coverageFigure(piece, coverage, pass), tileFigure(piece, coverage, pass)),
    heading(say('snapped')),
    table([say('corner'), say('exact'), say('inPixels'), say('inSubpixels')], piece.corners.map((corner, i) => [
      CORNER_NAMES[i], unsnapped(corner), numbers(corner.slice(0, 2).map(value => value.toFixed(4))), numbers(corner.slice(0, 2).map(value => Math.round(value * SUBPIXELS)))])),
    heading(say('edges')),
    table(null, piece.edges.map((edge, i) => [
      edgeName(i), styled('number', `${edge.a} x${term(edge.b, ' y')}${term(edge.c, '')}`.replace(/^-/, '−')), styled('soft', say(edge.isTopOrLeft ? 'topOrLeft' : 'notTopOrLeft'))])),
    heading(say('samplesOf', x, y)),
    html('div', { id: 'samples' }, table([say('sample'), say('position'), ...range(3).map(edgeName), ''], coverage.samples.map((sample, i) => [
      i, numbers(sample.position), ...sample.edges.map(value => numbers([value])),
      [badge(say(sample.covered ? 'covered' : 'notCovered'), sample.covered), Math.min(...sample.edges) === 0 && styled('soft', ` ${say('byRule')}`)]]))),
  ];
}
