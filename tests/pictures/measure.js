// What is wrong with a picture, as the browser lays it out. It knows nothing of who drew it: labels are <text>,
// edges are unfilled paths, and states are the other shapes with a stroke.
(svg) => {
  const STEP = 2.5;
  const boxOf = (element) => element.getBoundingClientRect();
  const frame = boxOf(svg);
  const labels = [...svg.querySelectorAll("text")].map((text) => ({ text: text.textContent, box: boxOf(text) }));
  const edges = [...svg.querySelectorAll('path[fill="none"]')].map((path) => {
    const [length, toScreen] = [path.getTotalLength(), path.getScreenCTM()];
    const count = Math.max(1, Math.ceil(length / STEP));
    const at = (_, index) => path.getPointAtLength((length * index) / count).matrixTransform(toScreen);
    return { points: Array.from({ length: count + 1 }, at).map(({ x, y }) => ({ x, y })), box: boxOf(path) };
  });

  const meet = (a, b, slack) =>
    Math.min(a.right, b.right) - Math.max(a.left, b.left) > slack &&
    Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > slack;
  const holds = (box, { x, y }) => box.left < x && x < box.right && box.top < y && y < box.bottom;
  const pairs = (items) => items.flatMap((one, index) => items.slice(0, index).map((other) => [one, other]));
  const side = (a, b, p) => (b.x - a.x) * (p.y - a.y) > (b.y - a.y) * (p.x - a.x);
  const splits = (a, b, c, d) => side(a, b, c) !== side(a, b, d);
  const someSegment = ({ points }, test) => points.some((point, index) => index > 0 && test(points[index - 1], point));
  const cross = (one, other) =>
    meet(one.box, other.box, -1) &&
    someSegment(one, (a, b) => someSegment(other, (c, d) => splits(a, b, c, d) && splits(c, d, a, b)));
  const isInside = (box) =>
    frame.left <= box.left && box.right <= frame.right && frame.top <= box.top && box.bottom <= frame.bottom;

  // A label may lie wholly within a state, as its name does, or wholly outside.
  const states = [...svg.querySelectorAll("circle, ellipse, rect[rx]")];
  const straddles = ({ left, right, top, bottom, width, height }, state) => {
    const toOwn = state.getScreenCTM().inverse();
    const samples = [left, left + width / 2, right].flatMap((x) =>
      [top + height / 4, bottom - height / 4].map((y) => new DOMPoint(x, y).matrixTransform(toOwn)),
    );
    return new Set(samples.map((point) => state.isPointInFill(point))).size > 1;
  };

  const texts = (those) => those.map(({ text }) => text);
  return {
    width: frame.width,
    height: frame.height,
    labels: labels.length,
    edges: edges.length,
    crossings: pairs(edges).filter(([one, other]) => cross(one, other)).length,
    overlapping: pairs(labels).filter(([one, other]) => meet(one.box, other.box, 0.5)).map(texts),
    struck: texts(labels.filter(({ box }) => edges.some(({ points }) => points.some((point) => holds(box, point))))),
    on_a_rim: texts(labels.filter(({ box }) => states.some((state) => meet(box, boxOf(state), 0) && straddles(box, state)))),
    clipped: texts(labels.filter(({ box }) => !isInside(box))),
  };
}
