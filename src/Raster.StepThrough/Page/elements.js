// Builders of elements. Children that are not nodes become text, so nothing from a user's files is ever read as markup.
const byId = id => document.getElementById(id);

function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes ?? {})) {
    if (name.startsWith('on')) element.addEventListener(name.slice(2), value);
    else if (value !== undefined && value !== null) element.setAttribute(name, value);
  }
  element.append(...children.flat(Infinity).filter(child => child !== undefined && child !== null && child !== false));
  return element;
}

const html = (tag, attributes, ...children) => fill(document.createElement(tag), attributes, children);
const svg = (tag, attributes, ...children) => fill(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);
const styled = (classes, ...children) => html('span', { class: classes }, children);
const block = (classes, ...children) => html('div', { class: classes }, children);
const heading = text => html('h3', null, text);
const note = text => html('p', { class: 'note' }, text);
const warning = text => html('p', { class: 'warning' }, text);
const badge = (text, good) => styled(good ? 'badge good' : 'badge', text);
const outcomeBadge = outcome => badge(say(`outcome.${outcome}`), outcome === 'written' || outcome === 'blended');
const range = count => Array.from({ length: count }, (_, i) => i);
const clamp = (value, low, high) => Math.min(Math.max(value, low), high);
const replace = (element, ...children) => { element.replaceChildren(); fill(element, null, children); };
const figure = (picture, title, ...caption) => html('figure', null, picture, html('figcaption', null, title && html('b', null, title), caption));

function groupBy(items, keyOf) {
  const groups = new Map();
  for (const item of items) (groups.get(keyOf(item)) ?? groups.set(keyOf(item), []).get(keyOf(item))).push(item);
  return groups;
}

// An id lets the keyboard's focus survive when the page is built again.
const button = (id, action, attributes, ...children) => html('button', { id, type: 'button', onclick: action, ...attributes }, children);
const chip = (id, text, pressed, action) => button(id, action, { 'aria-pressed': pressed }, text);

function numberField(id, label, value, low, high, action) {
  const onchange = event => action(clamp(Math.round(Number(event.target.value)) || 0, low, high));
  return html('input', { id, type: 'number', min: low, max: high, value, 'aria-label': label, onchange });
}

function table(headings, rows, chosen = -1) {
  return block('scroll', html('table', null,
    headings && html('tr', null, headings.map(text => html('th', null, text))),
    rows.map((cells, i) => html('tr', { class: i === chosen ? 'chosen' : null }, cells.map(cell => html('td', null, cell))))));
}

function facts(...pairs) {
  return html('dl', { class: 'facts' }, pairs.filter(pair => pair && pair[1] !== undefined && pair[1] !== null)
    .map(([name, value]) => [html('dt', null, name), html('dd', null, value)]));
}

// JSON has no NaN or infinity, so those arrive as strings.
function format(value, digits = 4) {
  if (typeof value === 'string') return value.replace('Infinity', '∞');
  if (Number.isInteger(value) && Math.abs(value) < 1e15) return String(value);
  const size = Math.abs(value);
  return size < 1e-4 || size >= 1e9 ? value.toExponential(1) : String(Number(size >= 100 ? value.toFixed(2) : value.toFixed(digits)));
}

const tuple = (values, digits) => values.length === 1 ? format(values[0], digits) : `(${values.map(v => format(v, digits)).join(', ')})`;
const numbers = (values, digits) => html('span', { class: 'number', title: values.join(', ') }, tuple(values, digits));
const bare = (values, digits) => html('span', { class: 'number', title: values.join(', ') }, values.map(value => format(value, digits)).join(', '));
const cssColor = color => `rgb(${color.slice(0, 3).map(v => Math.round(255 * clamp(Number(v) || 0, 0, 1))).join(' ')})`;
const swatch = color => html('span', { class: 'swatch', style: `background: ${typeof color === 'string' ? color : cssColor(color)}` });
const colorOf = (color, digits = 3) => [swatch(color), numbers(color, digits)];
const key = (color, text) => html('span', null, swatch(color), text);

function matrix(values, columns) {
  return html('span', { class: 'matrix', style: `grid-template-columns: repeat(${columns}, auto)` },
    values.map(value => html('span', { title: value }, format(Math.abs(value) < 5e-7 ? 0 : value, 3))));
}

/** A view box of the given shape around some points, and the size of one unit of 300 across it. */
function frameAround(points, aspect, margin = 0.18) {
  const [left, right, top, bottom] = [0, 1].flatMap(axis => [Math.min, Math.max].map(pick => pick(...points.map(point => point[axis]))));
  const width = (Math.max(right - left, (bottom - top) * aspect) || 1) * (1 + 2 * margin), scale = 300 / width;
  return {
    viewBox: `0 0 300 ${300 / aspect}`,
    place: point => [150 + (point[0] - (left + right) / 2) * scale, 150 / aspect + (point[1] - (top + bottom) / 2) * scale],
  };
}

const polygon = (classes, points) => svg('polygon', { class: classes, points: points.map(point => `${point[0]},${point[1]}`).join(' ') });
const cornersOf = ([x, y, width, height]) => [[x, y], [x + width, y], [x + width, y + height], [x, y + height]];
const isFinitePoint = point => point.every(value => typeof value === 'number');
