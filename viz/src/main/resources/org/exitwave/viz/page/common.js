'use strict';
// What the charts and the replay share. Text only ever reaches the page as text nodes.

const DATA = JSON.parse(document.getElementById('data').textContent);
const DAY_SECONDS = 86400;
const AXIS = {
  stroke: '#566170', grid: { stroke: '#eceff3', width: 1 }, font: '12px system-ui, sans-serif', labelFont: '12px system-ui, sans-serif', labelSize: 18,
};

function make(tag, properties = {}, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

function swatch(colour, shape = '') {
  const element = make('span', { className: `swatch ${shape}` });
  element.style.background = colour;
  return element;
}

function dateText(epochDay, parts = { day: 'numeric', month: 'long', year: 'numeric' }) {
  return new Date(epochDay * DAY_SECONDS * 1000).toLocaleDateString('en-GB', { ...parts, timeZone: 'UTC' });
}

function numberText(value) {
  if (Math.abs(value) >= 1e12) return value.toExponential(1);
  return value.toLocaleString('en-GB', Math.abs(value) >= 100 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: 3 });
}

function download(name, blob) {
  const link = make('a', { href: URL.createObjectURL(blob), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 10000);
}

const [SUSCEPTIBLE, LATENT, CONTAGIOUS, IMMUNE, DEAD] = [0, 1, 2, 3, 4];
const [HEALTH_BITS, STAYS_HOME, NEWLY_INFECTED] = [7, 8, 16];

// One side of a replay: a choice of scenario, a canvas, and the words under it.
class View {
  constructor(replay, scenario) {
    Object.assign(this, { replay, reel: replay.reel, scenario });
    const choice = make('select', { ariaLabel: 'Scenario' }, ...this.reel.scenarios.map((each, value) => make('option', { value }, each.name)));
    choice.value = scenario;
    choice.onchange = () => {
      this.scenario = Number(choice.value);
      this.day = -1;
      replay.drawCurves();
      replay.draw();
    };
    this.canvas = make('canvas', { role: 'img', ariaLabel: 'The agents; their counts are in the text below', onclick: event => this.pick(event) });
    this.counts = make('p', { className: 'counts' });
    this.followed = make('p', { className: 'followed' });
    this.element = make('div', { className: 'town' }, choice, this.canvas, this.counts, this.followed);
  }

  ring(ctx, x, y, radius) {
    ctx.beginPath();
    ctx.arc(x, y, radius, 0, 2 * Math.PI);
    ctx.stroke();
  }

  pick(event) {
    const toUnits = this.side / this.canvas.clientWidth;
    const distances = this.reel.people.map((_, person) => {
      const [x, y] = this.position(person, this.fraction);
      return Math.hypot(x - event.offsetX * toUnits, y - event.offsetY * toUnits);
    });
    this.replay.follow(distances.indexOf(Math.min(...distances)));
  }
}
