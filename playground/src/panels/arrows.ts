// Draws arrows between elements that the browser has laid out.

export interface Connection {
  /** It holds the dot from which the arrow starts. */
  from: HTMLElement;
  to: HTMLElement;
}

interface Point {
  x: number;
  y: number;
}

const SVG = "http://www.w3.org/2000/svg";
const HEAD = 7;

export function drawArrows(sheet: HTMLElement, connections: Connection[]): void {
  sheet.querySelector(":scope > svg")?.remove();
  const origin = sheet.getBoundingClientRect();
  const place = (element: Element): DOMRect => {
    const { x, y, width, height } = element.getBoundingClientRect();
    return new DOMRect(x - origin.x, y - origin.y, width, height);
  };
  const picture = document.createElementNS(SVG, "svg");
  picture.ariaHidden = "true";
  for (const { from, to } of connections) {
    const dot = place(from.querySelector(".tail") ?? from);
    const start = { x: dot.x + dot.width / 2, y: dot.y + dot.height / 2 };
    const arrow = curve(start, ...entry(start, place(to), to.matches(".flat .value")));
    // Where many cross, pointing at one's start picks it out.
    from.onmouseenter = () => [arrow, to].forEach((part) => part.classList.add("picked"));
    from.onmouseleave = () => [arrow, to].forEach((part) => part.classList.remove("picked"));
    picture.append(arrow);
  }
  sheet.append(picture);
}

/** Where an arrow meets its target, and the direction that it comes from. */
function entry(start: Point, target: DOMRect, isInARow: boolean): [Point, Point] {
  if (isInARow)
    return [
      { x: target.x + target.width / 2, y: target.bottom },
      { x: 0, y: 1 },
    ];
  const y = target.y + Math.min(target.height / 2, 12);
  return target.x > start.x
    ? [
        { x: target.x, y },
        { x: -1, y: 0 },
      ]
    : [
        { x: target.right, y },
        { x: 1, y: 0 },
      ];
}

function curve(start: Point, tip: Point, side: Point): SVGElement {
  const away = (length: number, across = 0): string =>
    `${tip.x + side.x * length + side.y * across} ${tip.y + side.y * length + side.x * across}`;
  // A longer arrow swings wider, so that those between two calls do not lie on each other.
  const rise = Math.abs(tip.y - start.y);
  const swing = side.x > 0 ? Math.min(36 + rise / 3, 220) : Math.min(44 + rise / 6, 96);
  const approach =
    side.x < 0 ? Math.min(swing, Math.max((tip.x - start.x) / 2, 20)) : swing * (side.y ? 0.8 : 0.7);
  const paths = {
    shaft: `M ${start.x} ${start.y} C ${start.x + swing} ${start.y}, ${away(approach)}, ${away(HEAD)}`,
    head: `M ${away(0)} L ${away(HEAD, HEAD / 2)} L ${away(HEAD, -HEAD / 2)} Z`,
  };
  const arrow = document.createElementNS(SVG, "g");
  arrow.classList.add("arrow");
  for (const [name, outline] of Object.entries(paths)) {
    const path = arrow.appendChild(document.createElementNS(SVG, "path"));
    path.classList.add(name);
    path.setAttribute("d", outline);
  }
  return arrow;
}
