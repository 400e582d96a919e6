// Clipping and culling: the primitive before and after, and its winding.
const FIGURE_ASPECT = 1.2;

function labelled(points, names) {
  const centre = [0, 1].map(axis => points.reduce((sum, point) => sum + point[axis], 0) / points.length);
  return points.map(([x, y], i) => {
    const away = Math.hypot(x - centre[0], y - centre[1]) || 1;
    return svg('text', { x: x + 16 * (x - centre[0]) / away, y: y + 16 * (y - centre[1]) / away, 'font-size': 14 }, names[i]);
  });
}

/** A ring round a shape too small to see. */
function ringIfTiny(points) {
  const tiny = points.length > 0 && points.every(point => Math.hypot(point[0] - points[0][0], point[1] - points[0][1]) < 12);
  return tiny && svg('circle', { class: 'ring', cx: points[0][0], cy: points[0][1], r: 13 });
}

function clipSpaceFigure(primitive, details) {
  const above = point => [point[0], -point[2]], before = primitive.corners.map(corner => corner.clip).filter(isFinitePoint);
  const [nearW, farW] = details.planes, near = [[-nearW, nearW], [nearW, nearW]];
  const { viewBox, place } = frameAround([...near, ...before.map(above)], FIGURE_ASPECT);
  const after = primitive.clipped.map(above).map(place);
  return figure(svg('svg', { viewBox, role: 'img', 'aria-label': say('fromAbove') },
    polygon('volume', [...near, [farW, -farW], [-farW, -farW]].map(place)),
    polygon('before', before.map(above).map(place)), polygon('after', after), ringIfTiny(before.map(above).map(place))),
  say('fromAbove'), styled('soft', say('dashed')));
}

function screenFigure(primitive, details) {
  const screen = cornersOf(details.viewport), [, , width, height] = details.viewport;
  const nearby = primitive.outline.map(([x, y]) => [clamp(x, -width, 2 * width), clamp(y, -height, 2 * height)]);
  const { viewBox, place } = frameAround([...screen, ...nearby], FIGURE_ASPECT, 0.08), outline = primitive.outline.map(place);
  return figure(svg('svg', { viewBox, role: 'img', 'aria-label': say('onScreen') },
    polygon('volume', screen.map(place)), polygon('after', outline), ringIfTiny(outline)), say('onScreen'), styled('soft', `${width}×${height}`));
}

function windingFigure(primitive, names, winding) {
  const { viewBox, place } = frameAround(primitive.outline.length > 0 ? primitive.outline : [[0, 0]], FIGURE_ASPECT), points = primitive.outline.map(place);
  const arrows = points.map(([x, y], i) => {
    const [toX, toY] = points[(i + 1) % points.length], angle = Math.atan2(toY - y, toX - x) * 180 / Math.PI;
    return svg('path', { class: 'arrow', d: 'M8 0L-6 6V-6Z', transform: `translate(${(x + toX) / 2} ${(y + toY) / 2}) rotate(${angle})` });
  });
  return figure(svg('svg', { viewBox, role: 'img', 'aria-label': winding }, polygon('after', points), arrows, labelled(points, names)),
    say('winding'), styled('soft', winding));
}

function whereIs([x, y, z, w]) {
  return z < -w ? badge(say('beyondNear')) : z > w ? badge(say('beyondFar'))
    : Math.abs(x) <= w && Math.abs(y) <= w ? badge(say('inside'), true) : badge(say('offScreen'));
}

async function clipStage() {
  const [primitive, details] = await Promise.all([askPrimitive(), ask('draw', state.draw)]);
  const { corners, clipped, area } = primitive, original = point => corners.find(corner => String(corner.clip) === String(point));
  const uncut = clipped.length === corners.length && clipped.every(original), isTriangle = corners.length === 3;
  const winding = say(area > 0 ? 'clockwise' : area < 0 ? 'counterClockwise' : 'noArea');
  const names = clipped.map(point => isTriangle ? original(point)?.index ?? '✂' : '');
  return [
    primitivePicker(),
    block('figures three', clipSpaceFigure(primitive, details), screenFigure(primitive, details), windingFigure(primitive, names, winding)),
    heading(say('clipAndCull')),
    facts(
      [say('clipping'), uncut ? say('uncut') : clipped.length > 0 ? say('cutTo', clipped.length) : say('cutAway')],
      clipped.length > 0 && [say('area'), say('pixels', format(Math.abs(area), 2))],
      isTriangle && area !== 0 && [say('winding'), [`${winding}: ${say(area > 0 !== details.state.frontCounterClockwise ? 'front' : 'back')}`,
        styled('soft number', ` · ${details.state.words[0]}`)]],
      [say('verdict'), html('span', { id: 'verdict' }, primitive.fate === 'drawn' ? badge(say('kept'), true) : badge(say(`fate.${primitive.fate}`)))]),
    heading(say('beforeClipping')),
    table([say('vertex'), '(x, y, z, w)', '−w ≤ x, y, z ≤ w'], corners.map(corner => [corner.index, numbers(corner.clip), whereIs(corner.clip)])),
    !uncut && clipped.length > 0 && [heading(say('afterClipping')),
      table([say('vertex'), '(x, y, z, w)'], clipped.map(point => [original(point)?.index ?? say('madeByCut'), numbers(point)]))],
  ];
}
