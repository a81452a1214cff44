'use strict';
// Two scenarios of one real run, side by side on one clock. 



/** At more days a second than this, steps would only flicker, so people are shown at home. */
const FASTEST_WALK = 1;

async function inflate(base64) {
  const packed = Uint8Array.from(atob(base64), character => character.charCodeAt(0));
  return new Uint8Array(await new Response(new Blob([packed]).stream().pipeThrough(new DecompressionStream('deflate'))).arrayBuffer());
}

class Replay {
  constructor(reel) {
    Object.assign(this, { reel, time: reel.openingDay, lastDay: reel.scenarios[0].infected.length - 1, playing: false, followed: null });
    this.part = name => document.getElementById(`replay-${name}`);
    this.towns = reel.pair.map(scenario => new (reel.rooms ? TownView : SquareView)(this, scenario));
    const root = document.getElementById('replay');
    root.querySelector('.towns').append(...this.towns.map(town => town.element));
    this.part('key').append(...reel.states.map(state => make('span', {}, swatch(state.colour, 'dot'), state.name)),
      ...(reel.places ?? []).map(place => make('span', {}, swatch(place.tints.at(-1), 'room'), place.name)),
      make('span', {}, swatch('none', 'square'), 'Staying at home'), make('span', {}, reel.places ? 'A ring flashes where someone is infected; closed places fade' : 'A ring flashes on the day of infection'));
    Object.assign(this.part('slider'), { max: this.lastDay, oninput: event => this.seek(Number(event.target.value)) });
    this.part('play').onclick = () => this.play(!this.playing);
    root.onkeydown = event => this.onKey(event);
    addEventListener('resize', () => { this.drawCurves(); this.draw(); });
    this.drawCurves();
    this.draw();
    root.dataset.ready = 'true';
  }

  get day() {
    return Math.floor(this.time);
  }

  onKey(event) {
    if (event.target.matches('select') || (event.key === ' ' && event.target.matches('button')) || event.ctrlKey || event.metaKey) return;
    const jump = days => () => this.seek(this.day + days);
    const action = {
      ' ': () => this.play(!this.playing), arrowleft: jump(-1), arrowright: jump(1), pageup: jump(-7), pagedown: jump(7),
      escape: () => this.follow(null), f: () => this.followNextInfected(),
    }[event.key.toLowerCase()];
    if (action) {
      event.preventDefault();
      action();
    }
  }

  follow(person) {
    this.followed = person;
    this.draw();
  }

  followNextInfected() {
    const infected = [...this.reel.people.keys()].filter(person => [LATENT, CONTAGIOUS].includes(this.towns.at(-1).health(this.day, person)));
    this.follow(infected.find(person => person > (this.followed ?? -1)) ?? infected[0] ?? null);
  }

  seek(day) {
    this.time = Math.max(0, Math.min(this.lastDay, day));
    this.draw();
  }

  play(playing) {
    this.playing = playing;
    this.part('play').textContent = playing ? 'Pause' : 'Play';
    cancelAnimationFrame(this.frame);
    if (!playing) return;
    if (this.time >= this.lastDay) this.time = 0;
    let before;
    const advance = now => {
      this.seek(this.time + Math.min(0.1, (now - (before ?? now)) / 1000) * Number(this.part('speed').value));
      before = now;
      if (this.time >= this.lastDay) this.play(false);
      else this.frame = requestAnimationFrame(advance);
    };
    this.frame = requestAnimationFrame(advance);
  }

  drawCurves() {
    const holder = this.part('curves');
    const { firstDay, scenarios } = this.reel;
    this.curves?.destroy();
    this.curves = new uPlot({
      width: holder.clientWidth,
      height: 170,
      legend: { show: false },
      cursor: { y: false, drag: { x: false }, points: { show: false } },
      scales: { x: { time: false } },
      axes: [{ ...AXIS, space: 90, size: 32, values: (_, days) => days.map(day => dateText(firstDay + day, { day: 'numeric', month: 'short' })) },
        { ...AXIS, size: 60, label: 'Agents' }],
      series: [{}, ...this.towns.map((_, side) => ({ stroke: DATA.palette[3 * side], width: 2 }))],
    }, [[...scenarios[0].infected.keys()], ...this.towns.map(town => scenarios[town.scenario].infected)], holder);
    this.towns.forEach((town, side) => { town.canvas.style.borderTop = `4px solid ${DATA.palette[3 * side]}`; });
    this.needle = make('div', { style: 'position:absolute;top:0;bottom:0;width:2px;background:#1c2430' });
    this.curves.over.append(this.needle);
    this.curves.over.onclick = event => this.seek(Math.round(this.curves.posToVal(event.clientX - this.curves.over.getBoundingClientRect().left, 'x')));
  }

  draw() {
    const walking = Number(this.part('speed').value) <= FASTEST_WALK;
    this.towns.forEach(town => town.draw(this.day, this.time - this.day, walking));
    this.part('slider').value = this.day;
    this.part('date').textContent = dateText(this.reel.firstDay + this.day);
    this.needle.style.left = `${100 * this.time / Math.max(1, this.lastDay)}%`;
  }
}

if (DATA.replay.scenarios) {
  Promise.all(DATA.replay.scenarios.map(async scenario => { scenario.frames = await inflate(scenario.frames); }))
    .then(() => { window.exitwaveReplay = new Replay(DATA.replay); });
}
