// The picture: zooming, panning and picking, with the list of the chosen pixel's fragments below it.
const VIEWS = ['color', 'depth', 'stencil', 'wireframe', 'overdraw', 'mip', 'nan'];
const PIXEL_ZOOM = 28;
const viewer = { image: null, zoom: null, x: 0, y: 0, outline: [] }; // a null zoom fits the picture

function viewerLayout() {
  const { clientWidth: width, clientHeight: height } = byId('canvas'), image = viewer.image;
  const fit = Math.min(width / image.width, height / image.height), scale = viewer.zoom ?? fit;
  const [x, y] = viewer.zoom ? [viewer.x, viewer.y] : [image.width / 2, image.height / 2];
  return { width, height, fit, scale, left: width / 2 - x * scale, top: height / 2 - y * scale };
}

function paintViewer() {
  if (!viewer.image) return;
  const canvas = byId('canvas'), { width, height, scale, left, top } = viewerLayout(), image = viewer.image;
  [canvas.width, canvas.height] = [Math.round(width * devicePixelRatio), Math.round(height * devicePixelRatio)];
  const pen = canvas.getContext('2d');
  pen.scale(devicePixelRatio, devicePixelRatio);
  [pen.imageSmoothingEnabled, pen.imageSmoothingQuality] = [scale < 1, 'high'];
  pen.drawImage(image, left, top, image.width * scale, image.height * scale);

  const outlined = (color, path) => {
    for (const [style, lineWidth] of [['#000a', 3.5], [color, 1.5]]) {
      Object.assign(pen, { strokeStyle: style, lineWidth, lineJoin: 'round' });
      pen.stroke(path);
    }
  };
  if (scale >= 10) {
    pen.fillStyle = '#80808050';
    for (let x = left % scale; x < width; x += scale) pen.fillRect(x, 0, 1, height);
    for (let y = top % scale; y < height; y += scale) pen.fillRect(0, y, width, 1);
  }
  const triangle = new Path2D();
  viewer.outline.forEach(([x, y]) => triangle.lineTo(left + x * scale, top + y * scale));
  triangle.closePath();
  outlined('#7fe0e8', triangle);

  const mark = (pixel, color) => {
    const path = new Path2D(), side = Math.max(scale, 9);
    path.rect(left + (pixel.x + 0.5) * scale - side / 2, top + (pixel.y + 0.5) * scale - side / 2, side, side);
    outlined(color, path);
  };
  if (shownScope() === 'frame') frame.saved?.pixels.forEach(([x, y]) => mark({ x, y }, '#ffe066'));
  if (state.pixel?.scope === shownScope()) mark(state.pixel, '#fff');
}

/** Zooms about a point of the canvas, or else about the chosen pixel. */
function zoomTo(zoom, at) {
  const { width, height, fit, scale, left, top } = viewerLayout();
  viewer.zoom = zoom > fit ? Math.min(zoom, Math.max(96, fit)) : null;
  if (at && viewer.zoom) {
    viewer.x = (at.x - left) / scale + (width / 2 - at.x) / viewer.zoom;
    viewer.y = (at.y - top) / scale + (height / 2 - at.y) / viewer.zoom;
  } else {
    centreOnPixel();
  }
  paintViewer();
}

function centreOnPixel() {
  const own = state.pixel?.scope === shownScope();
  [viewer.x, viewer.y] = own ? [state.pixel.x + 0.5, state.pixel.y + 0.5] : [viewer.image.width / 2, viewer.image.height / 2];
}

const zoomBy = (factor, at) => viewer.image && zoomTo(viewerLayout().scale * factor, at);

function clickViewer(event) {
  const { scale, left, top } = viewerLayout();
  let [x, y] = [Math.floor((event.offsetX - left) / scale), Math.floor((event.offsetY - top) / scale)];
  const miss = pixel => Math.hypot(pixel[0] - x, pixel[1] - y) * scale;
  [x, y] = frame.saved?.pixels.slice().sort((a, b) => miss(a) - miss(b)).find(pixel => miss(pixel) < 12) ?? [x, y];
  if (x >= 0 && y >= 0 && x < viewer.image.width && y < viewer.image.height) change(() => pickPixel(shownScope(), x, y));
}

function startViewer() {
  const canvas = byId('canvas');
  let drag = null;
  canvas.addEventListener('pointerdown', event => {
    drag = viewer.image && { x: event.clientX, y: event.clientY, moved: false };
    canvas.setPointerCapture(event.pointerId);
  });
  canvas.addEventListener('pointermove', event => {
    if (!drag || (!drag.moved && Math.hypot(event.clientX - drag.x, event.clientY - drag.y) < 4)) return;
    if (viewer.zoom) {
      viewer.x = clamp(viewer.x - (event.clientX - drag.x) / viewer.zoom, 0, viewer.image.width);
      viewer.y = clamp(viewer.y - (event.clientY - drag.y) / viewer.zoom, 0, viewer.image.height);
    }
    drag = { x: event.clientX, y: event.clientY, moved: true };
    paintViewer();
  });
  canvas.addEventListener('pointerup', event => {
    if (drag && !drag.moved) clickViewer(event);
    drag = null;
  });
  canvas.addEventListener('wheel', event => {
    event.preventDefault();
    zoomBy(Math.exp(-clamp(event.deltaY, -100, 100) / 300), { x: event.offsetX, y: event.offsetY });
  }, { passive: false });
  new ResizeObserver(paintViewer).observe(canvas);
  byId('zoom-in').onclick = () => zoomBy(2);
  byId('zoom-out').onclick = () => zoomBy(0.5);
  byId('zoom-fit').onclick = () => zoomBy(0);
  byId('zoom-pixels').onclick = () => viewer.image && zoomTo(PIXEL_ZOOM);
  byId('scrub').oninput = event => change(() => scrubTo(Number(event.target.value)));
}

/** The slider's last stop is the finished frame. */
function scrubTo(position) {
  Object.assign(state, { after: position < frame.draws.length ? Math.max(position, 0) : null, target: null, picture: null });
  if (state.after !== null) pickPrimitive(state.after);
}

function legendOf(answer) {
  const scale = first => frame.palette.slice(1).map((color, i) => key(color, `${first + i}${i === 7 && state.view !== 'stencil' ? '+' : ''}`));
  if (state.picture) {
    const close = button('close-picture', () => change(() => { state.picture = null; }), { class: 'link' }, say('close'));
    return [say('valueRange', state.picture.name, format(answer.low), format(answer.high)), close];
  }
  return {
    depth: [key('#fff', say('near')), key('#262626', say('far')), key('#000', say('nothing'))],
    stencil: [key('#000', '0'), scale(1)],
    overdraw: [say('fragmentCount'), key('#000', '0'), scale(1)],
    mip: [scale(0), key('#404040', say('noMipmaps'))],
    nan: [key('#f0f', 'NaN'), key('#0ff', say('infinity'))],
  }[state.view];
}

async function showViewer(isCurrent) {
  const pickView = view => change(() => Object.assign(state, { view, picture: null }));
  replace(byId('views'), VIEWS.map(view => chip(`view-${view}`, say(`view.${view}`), view === state.view && !state.picture, () => pickView(view))));
  Object.assign(byId('scrub'), { max: frame.draws.length, value: state.after ?? frame.draws.length });
  byId('scrub-label').textContent = state.after === null ? say('wholeFrame') : say('afterDraw', state.after, drawName(state.after));
  showPixel();

  try {
    const answer = await (state.picture ? ask('picture', state.picture.id) : ask('view', shownPass(), state.view, state.after ?? 'all', state.target?.color ?? 0));
    const showsPrimitive = state.stage > 0 && frame.draws[state.draw]?.pass !== undefined && frame.passes[frame.draws[state.draw].pass].width === frame.passes[shownPass()].width;
    const primitive = showsPrimitive ? await askPrimitive().catch(() => null) : null;
    const image = viewer.image?.answer === answer ? viewer.image : Object.assign(new Image(), { src: answer.image, answer });
    await image.decode();
    if (!isCurrent()) return;
    if (image.width !== viewer.image?.width) viewer.zoom = null;
    Object.assign(viewer, { image, outline: primitive?.outline ?? [] });
    replace(byId('legend'), legendOf(answer));
  } catch (error) {
    if (isCurrent()) replace(byId('legend'), warning(error.message));
  }
  paintViewer();
}

function showPixel() {
  const { scope, x, y } = state.pixel, size = scope === 'frame' ? frame : frame.passes[scope], history = state.history;
  const move = (toX, toY) => change(async () => { await pickPixel(scope, toX, toY); centreOnPixel(); });
  const savedChips = (title, items, make) => items?.length > 0 && [note(say(title)), block('chips', items.map(make))];
  replace(byId('pixel'),
    block('row',
      html('b', null, say('pixel')),
      numberField('pixel-x', 'x', x, 0, size.width - 1, value => move(value, y)),
      numberField('pixel-y', 'y', y, 0, size.height - 1, value => move(x, value)),
      history && html('span', { id: 'pixel-color' }, swatch(history.color.map(byte => byte / 255)), numbers(history.color))),
    !history ? saved && warning(say('notSaved')) : history.fragments.length === 0 ? note(say('noFragments')) : html('ol', null,
      history.fragments.map((fragment, i) => html('li', null,
        button(`fragment-${i}`, () => change(() => pickFragment(i)), { 'aria-pressed': i === state.fragment },
          swatch(fragment.color), styled('grow', drawName(fragment.draw)), styled('soft number', `#${fragment.primitive}`), outcomeBadge(fragment.outcome))))),
    savedChips('savedPixels', frame.saved?.pixels, ([toX, toY], i) =>
      chip(`saved-pixel-${i}`, `${toX}, ${toY}`, toX === x && toY === y, () => change(() => pickPixel('frame', toX, toY)))),
    savedChips('savedPrimitives', frame.saved?.primitives, ([draw, index], i) =>
      chip(`saved-primitive-${i}`, `${drawName(draw)} #${index}`, draw === state.draw && index === state.primitive, () => change(() => pickPrimitive(draw, 0, index)))));
}
