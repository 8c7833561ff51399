// A laid-out flow as SVG. The headings are a layer of their own, so that they stay in view.
import { html, nothing, svg } from "lit";
import { formatCount } from "../text.js";
import { PADDING, tally } from "./layout.js";

/** @import { FlowColumn, Crumb, FlowRow } from "../engine/protocol.js" */
/** @import { Block } from "./block.js" */
/** @import { Band, Card, ColumnBox, Layout, Line } from "./layout.js" */
/** @import { TableBox } from "./table-layout.js" */

/**
 * What the drawing can be asked to do.
 * @typedef {object} Actions
 * @property {(row: FlowRow) => void} [select]
 * @property {(path: string, open: boolean) => void} fold
 * @property {(column: FlowColumn) => void} toggle opens or closes a step
 * @property {(index: number) => void} showMore of a column
 * @property {(child: Crumb, arrival: number) => void} enter a child, for one arrival or for all
 * @property {(outer: Crumb, step: number) => void} leave a child of that step
 * @property {(loop: number, pass: number) => void} showPasses
 */
/**
 * @typedef {object} Look
 * @property {number} now rows after this moment are faint
 * @property {(label: string) => string} colourOf a vertex label's class
 * @property {number} [selected] the moment of the selected row
 * @property {number} [current] the index of the column at work
 * @property {number} [chosen] the step that the caret is on
 * @property {boolean} [searching]
 * @property {Actions} actions
 */

const FATES = {
  result: "a result",
  used: "used",
  unused: "never pulled",
  dropped: "dropped",
  unpulled: "never pulled",
  failed: "failed",
};

/** @param {Record<string, unknown>} states */
function classes(states) {
  return Object.keys(states)
    .filter((name) => states[name])
    .join(" ");
}

/**
 * Makes a shape a button, if there is something for it to do.
 * @param {string} label
 * @param {(() => void) | undefined} action
 * @param {unknown} shape
 * @param {{expanded?: boolean, pressed?: boolean, tab?: boolean}} [state] without tab, only Up and Down reach it
 */
function button(label, action, shape, { expanded, pressed, tab = true } = {}) {
  if (!action) return shape;
  const press = (/** @type {KeyboardEvent} */ event) => {
    if (event.key !== "Enter" && event.key !== " ") return;
    event.preventDefault();
    action();
  };
  return svg`<g role="button" tabindex=${tab ? 0 : -1} aria-label=${label} aria-expanded=${expanded ?? nothing}
    aria-pressed=${pressed ?? nothing} @click=${action} @keydown=${press}>${shape}</g>`;
}

/** @type {(x: number, y: number, open: boolean) => unknown} */
const triangle = (x, y, open) =>
  svg`<path class="triangle" d=${open ? `M${x} ${y + 6}h8l-4 6z` : `M${x + 1} ${y + 4.5}v8l6-4z`}></path>`;

/**
 * @param {Block} block
 * @param {number} left
 * @param {number} top
 */
function words(block, left, top) {
  return block.words.map(
    ({ text, x, y, face, tone }) => svg`<text class="${face} ${tone}" x=${left + x} y=${top + y}>${text}</text>`,
  );
}

/**
 * @param {Block} block
 * @param {number} left
 * @param {number} top
 * @param {Look} look
 */
function folds(block, left, top, { actions }) {
  return block.folds.map(({ path, open, x, y }) =>
    button(
      open ? "Fold" : "Unfold",
      () => actions.fold(path, !open),
      svg`<rect class="target" x=${left + x - 8} y=${top + y - 2} width="24" height="20"></rect>${triangle(left + x, top + y, open)}`,
      { expanded: open, tab: false },
    ),
  );
}

/**
 * @param {Card} card
 * @param {number} position
 * @param {Look} look
 */
function drawCard({ row, block, bulk, x, y, width, height }, position, look) {
  const { datum, fate, at } = row;
  const { actions, now, selected } = look;
  const states = classes({
    future: fate === "failed" ? false : at > now,
    now: at === now && look.current !== undefined,
    lit: row.lit,
    found: row.found,
    selected: at === selected,
    [look.colourOf(datum.label)]: datum.kind === "vertex",
  });
  const outcome = FATES[/** @type {keyof typeof FATES} */ (fate)];
  const label = [datum.text, bulk && `bulk ${row.bulk}`, outcome, row.note].filter(Boolean).join(", ");
  const shape = svg`<title>${datum.text}</title>
    <rect class="box" x=${x} y=${y} width=${width} height=${height} rx=${datum.kind === "vertex" ? 12 : 5}></rect>
    ${words(block, x + PADDING.x, y + PADDING.y)}
    ${bulk ? svg`<text class="code bulk" x=${x + width - PADDING.x} y=${y + PADDING.y + 12.5}>${bulk}</text>` : nothing}`;
  return svg`<g class="datum ${datum.kind}-datum ${fate} ${states}" data-at=${at}>
    ${button(label, actions.select && (() => actions.select?.(row)), shape, { pressed: at === selected, tab: position === 0 })}
    ${folds(block, x + PADDING.x, y + PADDING.y, look)}
  </g>`;
}

/**
 * @param {TableBox} table
 * @param {Look} look
 */
function drawTable(table, look) {
  const { x, y, width, height, heads, headHeight, rows, groups } = table;
  const { actions } = look;
  /** @type {(i: number, block: Block, top: number, tall: number, tone: string) => unknown} */
  const cell = (i, block, top, tall, tone) =>
    svg`<rect class="cell ${tone}" x=${x + heads[i].x} y=${y + top} width=${heads[i].width} height=${tall}></rect>
      ${words(block, x + heads[i].x + PADDING.x, y + top + PADDING.y)}`;
  /** @type {(child: Crumb | undefined, arrival: number) => (() => void) | undefined} */
  const entering = (child, arrival) => (child ? () => actions.enter(child, arrival) : undefined);
  return svg`<g class="opened">
    ${heads.map(({ block, child }, i) =>
      button(`Show the steps of ${child?.source}`, entering(child, 0), cell(i, block, 0, headHeight, "head")),
    )}
    ${rows.map(
      ({
        entry,
        blocks,
        y: top,
        height: tall,
      }) => svg`<g class=${classes({ entry: true, future: entry.at > look.now })}>
        ${blocks.map((block, i) => {
          const { verdict = "", found = "", note = "" } = entry.cells[i - 1] ?? {};
          const action = verdict === "skipped" ? undefined : entering(heads[i].child, entry.arrival);
          const label = `${heads[i].child?.source} for ${entry.subject}: ${found} ${note}`;
          return button(label, action, cell(i, block, top, tall, verdict), { tab: false });
        })}
      </g>`,
    )}
    ${
      groups
        ? svg`<g class="groups"><rect class="cell head" x=${x} y=${y + groups.y} width=${width} height=${groups.height}></rect>
          ${words(groups.block, x + PADDING.x, y + groups.y + PADDING.y)}
          ${folds(groups.block, x + PADDING.x, y + groups.y + PADDING.y, look)}</g>`
        : nothing
    }
    <rect class="frame" x=${x} y=${y} width=${width} height=${height} rx="3"></rect>
  </g>`;
}

/**
 * @param {ColumnBox} box
 * @param {number} index
 * @param {Look} look
 */
function drawColumn({ column, cards, more, foot, links, table }, index, look) {
  const { actions } = look;
  /** @type {(label: import("./layout.js").Label, kind: string) => unknown} */
  const boxed = ({ x, y, width, height, block }, kind) =>
    svg`<rect class=${kind} x=${x} y=${y} width=${width} height=${height} rx="5"></rect>${words(block, x + PADDING.x, y + PADDING.y)}`;
  return svg`<g class="flow-column" role="group" aria-label=${column.title}>
    ${table ? drawTable(table, look) : nothing}
    ${cards.map((card, position) => drawCard(card, position, look))}
    ${more ? button(`Show more of the ${formatCount(column.hidden)} others`, () => actions.showMore(index), boxed(more, "more"), { tab: false }) : nothing}
    <g class="foot">${words(foot.block, foot.x, foot.y)}</g>
    ${links.map((link) => button(`Show the steps of ${link.child.source}`, () => actions.enter(link.child, 0), boxed(link, "more")))}
  </g>`;
}

/**
 * @param {Line} line
 * @param {Look} look
 */
function drawLine({ points, row, lit, unseen }, { now }) {
  const curves = points.slice(1).map(([x, y], i) => {
    const middle = (points[i][0] + x) / 2;
    return `C${middle} ${points[i][1]} ${middle} ${y} ${x} ${y}`;
  });
  const states = classes({ lit, unseen, future: row.at > now });
  return svg`<path class="line ${row.fate} ${states}" d="M${points[0].join(" ")}${curves.join("")}"></path>`;
}

/**
 * @param {ColumnBox} box
 * @param {number} index
 * @param {Layout} layout
 * @param {Look} look
 */
function drawHeading({ column, left, x, width, title }, index, layout, look) {
  const { titleTop, headHeight, columns } = layout;
  const { actions } = look;
  const folds = column.opens || column.loops;
  const open = column.loops
    ? columns[index - 1]?.column.loop === column.step && columns[index - 1].column.pass > 0
    : Boolean(column.table);
  const { count, aside, tone } = tally(column, Boolean(look.searching));
  const states = classes({ current: index === look.current, chosen: column.step === look.chosen });
  const shape = svg`<title>${column.title}</title>
    <rect class="plate" x=${left} y=${titleTop - 3} width=${x + width - left} height=${headHeight - titleTop - 1} rx="6"></rect>
    ${folds ? triangle(left + PADDING.x, titleTop, open) : nothing}${words(title, left + PADDING.x, titleTop)}
    <text class="count" x=${x + PADDING.x} y=${headHeight - 12}>${count}</text>
    <text class="note aside ${tone}" x=${x + width - PADDING.x} y=${headHeight - 12}>${aside}</text>`;
  const action = folds || (actions.select && column.step >= 0) ? () => actions.toggle(column) : undefined;
  return svg`<g class="flow-heading ${states}">
    ${button(`${column.title}, ${count} left it`, action, shape, { expanded: folds ? open : undefined })}
  </g>`;
}

/**
 * @param {Band} band
 * @param {number} index
 * @param {Band[]} bands
 * @param {Look} look
 */
function drawBandTitle({ x, width, column: { loop, pass, passes } }, index, bands, { actions }) {
  const shown = bands.filter(({ column }) => column.loop === loop).length;
  const [first, last] = [bands[index - 1]?.column.loop !== loop, bands[index + 1]?.column.loop !== loop];
  /** @type {(label: string, text: string, left: number, to: number) => unknown} */
  const turn = (label, text, left, to) =>
    button(
      label,
      () => actions.showPasses(loop, to),
      svg`<rect class="target" x=${left} y="2" width="24" height="24"></rect><text class="code link turn" x=${left + 12} y="18">${text}</text>`,
    );
  return svg`<text class="note pass" x=${x + width / 2} y="18">pass ${formatCount(pass)}${passes > shown ? ` of ${formatCount(passes)}` : ""}</text>
    ${first && pass > 1 ? turn("Earlier passes", "‹", x, Math.max(1, pass - shown)) : nothing}
    ${last && pass < passes ? turn("Later passes", "›", x + width - 24, pass + 1) : nothing}`;
}

/**
 * Up and Down move the focus within a column.
 * @param {KeyboardEvent} event
 */
function walkColumn(event) {
  const direction = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  const target = /** @type {SVGElement} */ (event.target);
  const stops = /** @type {SVGElement[]} */ ([
    ...(target.closest(".flow-column")?.querySelectorAll("[role=button]") ?? []),
  ]);
  if (!direction || !stops.length) return;
  event.preventDefault();
  stops[stops.indexOf(target) + direction]?.focus();
}

/**
 * @param {Layout} layout
 * @param {Look} look
 */
export function drawFlow(layout, look) {
  const { width, height, headHeight, columns, lines, bands } = layout;
  const dimmed = columns.some(({ cards }) => cards.some(({ row }) => row.lit));
  const shades = (/** @type {number} */ tall) =>
    bands.map((band) => svg`<rect class="band" x=${band.x} y="0" width=${band.width} height=${tall}></rect>`);
  const inLayers = [...lines.filter(({ lit }) => !lit), ...lines.filter(({ lit }) => lit)];
  return html`<div class="flow-sheet ${dimmed ? "dimmed" : ""}" .style=${`width: ${width}px; height: ${height}px`}>
    <svg class="flow-head" width=${width} height=${headHeight} role="group" aria-label="Steps">
      <rect class="backing" width=${width} height=${headHeight}></rect>${shades(headHeight)}
      ${bands.map((band, index) => drawBandTitle(band, index, bands, look))}
      ${columns.map((box, index) => drawHeading(box, index, layout, look))}
    </svg>
    <svg class="flow-body" width=${width} height=${height} role="group" aria-label="Objects" @keydown=${walkColumn}>
      <g transform="translate(0 ${headHeight})">${shades(height - headHeight)}</g>
      ${inLayers.map((line) => drawLine(line, look))}
      ${columns.map((box, index) => drawColumn(box, index, look))}
    </svg>
  </div>`;
}
