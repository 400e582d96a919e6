// The vertex stage: one vertex, and its mesh, in each space.
const SPACES = ['object', 'world', 'view', 'clip', 'ndc', 'screen'];
const BOX_EDGES = [[0, 1], [1, 3], [3, 2], [2, 0], [4, 5], [5, 7], [7, 6], [6, 4], [0, 4], [1, 5], [2, 6], [3, 7]];
const CUBE = range(8).map(i => [i & 1 ? 1 : -1, i & 2 ? 1 : -1, i & 4 ? 1 : -1]);
const orbit = { yaw: -0.9, pitch: 0.35 };

const transform = (rows, [x, y, z, w = 1]) => range(4).map(i => rows[4 * i] * x + rows[4 * i + 1] * y + rows[4 * i + 2] * z + rows[4 * i + 3] * w);
const chunks = (values, size) => range(values.length / size).map(i => values.slice(i * size, (i + 1) * size));

/** The mesh's points and the frustum's corners in each space. A point with no place there is null. */
function meshInSpaces(mesh, details) {
  const object = chunks(mesh.object, 3), clip = chunks(mesh.clip, 4), [left, top, width, height] = details.viewport;
  const world = object.map(point => transform(details.model, point));
  const ndc = clip.map(([x, y, z, w]) => w > 0 && Math.abs(z) <= w ? [x / w, y / w, z / w] : null);
  const toScreen = point => point && [left + (point[0] + 1) * width / 2, top + (1 - point[1]) * height / 2, 0];
  return {
    object: { points: object, box: [] },
    world: { points: world, box: mesh.frustum.world },
    view: { points: world.map(point => transform(details.view, point)), box: mesh.frustum.view },
    clip: { points: clip, box: mesh.frustum.view.map(point => transform(details.projection, point)) },
    ndc: { points: ndc, box: CUBE },
    screen: { points: ndc.map(toScreen), box: CUBE.map(toScreen) },
  };
}

function paintSpace(canvas, space, { points, box }, mesh, corners) {
  const [width, height] = [canvas.clientWidth, canvas.clientHeight], colors = getComputedStyle(canvas);
  [canvas.width, canvas.height] = [width * devicePixelRatio, height * devicePixelRatio];
  const pen = canvas.getContext('2d'), [sinY, cosY, sinP, cosP] = [orbit.yaw, orbit.pitch].flatMap(angle => [Math.sin(angle), Math.cos(angle)]);
  pen.scale(devicePixelRatio, devicePixelRatio);

  // View space alone is right-handed; turning its z round keeps the mesh from looking mirrored.
  const flatten = point => {
    if (!point || !point.every(Number.isFinite)) return null;
    const [x, y] = point, z = space === 'view' ? -point[2] : point[2];
    return space === 'screen' ? [x, y] : [x * cosY - z * sinY, -(y * cosP + (x * sinY + z * cosY) * sinP)];
  };
  const flat = points.map(flatten), framed = [...box.map(flatten), ...(space === 'ndc' || space === 'screen' ? [] : flat)].filter(Boolean);
  if (framed.length === 0) return;
  const { place } = frameAround(framed, width / height, 0.06), scale = width / 300;
  const trace = (shapes, color, lineWidth, alpha) => {
    pen.beginPath();
    for (const shape of shapes.filter(candidate => candidate.every(Boolean))) {
      [...shape, shape[0]].map(place).forEach(([x, y], i) => i === 0 ? pen.moveTo(x * scale, y * scale) : pen.lineTo(x * scale + 0.01, y * scale));
    }
    Object.assign(pen, { strokeStyle: colors.getPropertyValue(color), lineWidth, globalAlpha: alpha, lineCap: 'round', lineJoin: 'round' });
    pen.stroke();
  };
  const shapes = chunks(mesh.indices, corners.length).map(shape => shape.map(index => flat[index]));
  trace(shapes, '--accent', shapes.length > 500 ? 0.35 : 0.8, 0.6);
  if (box.length > 0) trace(BOX_EDGES.map(edge => edge.map(i => flatten(box[i]))), '--soft', 1, 0.8);
  const chosen = corners.map(corner => flatten(space === 'ndc' && !corner.screen ? null : corner[space]));
  trace([chosen], '--warm', 1.5, 1);
  trace([[chosen[state.corner]]], '--card', 10, 1);
  trace([[chosen[state.corner]]], '--warm', 7, 1);
}

function spaceFigures(mesh, details, corners) {
  const spaces = meshInSpaces(mesh, details), vertex = corners[state.corner], canvases = SPACES.map(() => html('canvas', { 'aria-hidden': true }));
  const paint = () => SPACES.forEach((space, i) => canvases[i].clientWidth > 0 && paintSpace(canvases[i], space, spaces[space], mesh, corners));
  const turn = event => {
    if (event.buttons !== 1) return;
    Object.assign(orbit, { yaw: orbit.yaw + event.movementX / 100, pitch: clamp(orbit.pitch + event.movementY / 100, -1.5, 1.5) });
    paint();
  };
  const figures = html('div', { class: 'figures three', onpointermove: turn }, SPACES.map((space, i) => figure(canvases[i], `${i + 1}. ${say(`space.${space}`)}`,
    html('span', { id: `space-${space}` }, vertex[space] ? numbers(vertex[space], 3) : say('behind')))));
  new ResizeObserver(paint).observe(figures);
  return figures;
}

async function vertexStage() {
  const [primitive, details, mesh] = await Promise.all([askPrimitive(), ask('draw', state.draw), ask('mesh', state.draw, state.instance)]);
  const vertex = primitive.corners[state.corner], run = await ask('vertex', state.draw, state.instance, vertex.index);
  const byMatrices = transform(details.projection, vertex.view), total = frame.draws[state.draw].primitives;
  const moved = byMatrices.some((value, i) => !(Math.abs(value - vertex.clip[i]) <= 1e-4 * (1 + Math.abs(byMatrices[3]) + Math.abs(value))));
  const product = (name, from, to) => block('product',
    html('span', null, say(`matrix.${name}`)), matrix(details[name], 4), '×', matrix([...from, 1], 1), '=', matrix([...to, 1].slice(0, 4), 1));
  const shown = mesh.indices.length / primitive.corners.length;
  return [
    primitivePicker(say('vertex'), block('chips', primitive.corners.map((corner, i) =>
      chip(`corner-${i}`, corner.index, i === state.corner, () => change(() => { state.corner = i; }))))),
    spaceFigures(mesh, details, primitive.corners),
    note([say('orbit'), shown < total && ` ${say('thinned', shown, total)}`]),
    heading(say('matrices')),
    block('scroll', product('model', vertex.object, vertex.world), product('view', vertex.world, vertex.view), product('projection', vertex.view, moved ? byMatrices : vertex.clip)),
    moved && warning(say('moved', tuple(vertex.clip))),
    heading(say('vertexShader')), await sourceListing(run, [say('vertex') + ` ${vertex.index}`], 0),
    run.varyings.length > 0 && [heading(say('passedOn')), facts(...run.varyings.map(varying =>
      [styled('number', varying.name), varying.corners.length > 0 ? numbers(varying.corners[0]) : say('unused')]))],
    textureReads(run),
  ];
}
