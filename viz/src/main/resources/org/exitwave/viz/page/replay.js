'use strict';
// Two scenarios of one real run, side by side on one clock. A frame has a byte of state and a byte of moves a person.

const [SUSCEPTIBLE, LATENT, CONTAGIOUS, IMMUNE, DEAD] = [0, 1, 2, 3, 4];
const [HEALTH_BITS, STAYS_HOME, NEWLY_INFECTED] = [7, 8, 16];

/** At more days a second than this, steps would only flicker, so people are shown at home. */
const FASTEST_WALK = 1;

async function inflate(base64) {
  const packed = Uint8Array.from(atob(base64), character => character.charCodeAt(0));
  return new Uint8Array(await new Response(new Blob([packed]).stream().pipeThrough(new DecompressionStream('deflate'))).arrayBuffer());
}

class Town {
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
    this.canvas = make('canvas', { onclick: event => this.pick(event) });
    this.counts = make('p', { className: 'counts' });
    this.followed = make('p', { className: 'followed' });
    this.element = make('div', { className: 'town' }, choice, this.canvas, this.counts, this.followed);
  }

  byte(day, person, which) {
    return this.reel.scenarios[this.scenario].frames[2 * (day * this.reel.people.length + person) + which];
  }

  open(day) {
    if (day === this.day) return;
    this.day = day;
    this.trails = [];
    this.rounds = this.reel.people.reduce((most, _, person) => Math.max(most, this.byte(day, person, 1)), 0);
    const tally = this.reel.states.map(() => 0);
    this.reel.people.forEach((_, person) => { tally[this.byte(day, person, 0) & HEALTH_BITS]++; });
    const [susceptible, latent, contagious, immune, dead] = tally;
    this.counts.textContent = Object.entries({ susceptible, infected: latent + contagious, immune, dead })
      .map(([name, count]) => `${numberText(count)} ${name}`).join(', ');
  }

  trail(person) {
    const { id, home } = this.reel.people[person];
    return this.trails[person] ??= trailOf(this.reel.walk, id, home, this.reel.moveKeys[this.day], this.byte(this.day, person, 1));
  }

  /** Where a person is, part of the way through the day. The last leg is the way home. */
  position(person, fraction) {
    if (fraction === 0) return this.reel.people[person].home;
    const trail = this.trail(person);
    const progress = fraction * (this.rounds + 1);
    const leg = Math.floor(progress);
    const stop = index => 2 * (index > this.rounds ? 0 : Math.min(index, trail.length / 2 - 1));
    const eased = (1 - Math.cos(Math.PI * (progress - leg))) / 2;
    return [0, 1].map(axis => trail[stop(leg) + axis] + eased * (trail[stop(leg + 1) + axis] - trail[stop(leg) + axis]));
  }

  draw(day, fraction, walking) {
    this.open(day);
    this.fraction = walking ? fraction : 0;
    const size = Math.round(this.canvas.clientWidth * devicePixelRatio);
    if (this.canvas.width !== size) Object.assign(this.canvas, { width: size, height: size });
    const ctx = this.canvas.getContext('2d');
    const scale = size / this.reel.walk.side;
    const radius = Math.max(1, size / 210);
    const states = this.reel.people.map((_, person) => this.byte(day, person, 0));
    const spots = this.reel.people.map((_, person) => this.position(person, this.fraction).map(units => units * scale));
    const each = (test, paint) => states.forEach((state, person) => { if (test(state)) paint(...spots[person]); });
    ctx.clearRect(0, 0, size, size);
    // Squares fill several times faster than circles, which keeps a phone smooth.
    for (const health of [SUSCEPTIBLE, IMMUNE, DEAD, LATENT, CONTAGIOUS]) {
      const half = radius * (health === LATENT || health === CONTAGIOUS ? 1.2 : 0.8);
      ctx.fillStyle = this.reel.states[health].colour;
      each(state => (state & HEALTH_BITS) === health, (x, y) => ctx.fillRect(x - half, y - half, 2 * half, 2 * half));
    }
    Object.assign(ctx, { strokeStyle: '#000', lineWidth: radius / 3 });
    each(state => state & STAYS_HOME, (x, y) => ctx.strokeRect(x - 1.8 * radius, y - 1.8 * radius, 3.6 * radius, 3.6 * radius));
    Object.assign(ctx, { strokeStyle: this.reel.states[LATENT].colour, lineWidth: radius / 1.5 });
    each(state => state & NEWLY_INFECTED, (x, y) => this.ring(ctx, x, y, radius * (3 + 3 * (fraction * 4 % 1))));
    this.drawFollowed(ctx, scale, radius);
  }

  ring(ctx, x, y, radius) {
    ctx.beginPath();
    ctx.arc(x, y, radius, 0, 2 * Math.PI);
    ctx.stroke();
  }

  drawFollowed(ctx, scale, radius) {
    const person = this.replay.followed;
    this.followed.textContent = '';
    if (person === null) return;
    const trail = this.trail(person);
    Object.assign(ctx, { strokeStyle: '#1c2430', lineWidth: radius / 2 }).beginPath();
    for (let i = 0; i < trail.length; i += 2) ctx.lineTo(trail[i] * scale, trail[i + 1] * scale);
    ctx.stroke();
    this.ring(ctx, ...this.position(person, this.fraction).map(units => units * scale), 4 * radius);
    const state = this.byte(this.day, person, 0);
    const { sex, age } = this.reel.people[person];
    const doing = state & STAYS_HOME ? 'staying at home' : `${this.byte(this.day, person, 1)} moves today`;
    this.followed.textContent = `Following a ${sex} aged ${age}: ${this.reel.states[state & HEALTH_BITS].name.toLowerCase()}, ${doing}.`;
  }

  pick(event) {
    const toUnits = this.reel.walk.side / this.canvas.clientWidth;
    const distances = this.reel.people.map((_, person) => {
      const [x, y] = this.position(person, this.fraction);
      return Math.hypot(x - event.offsetX * toUnits, y - event.offsetY * toUnits);
    });
    this.replay.follow(distances.indexOf(Math.min(...distances)));
  }
}

class Replay {
  constructor(reel) {
    Object.assign(this, { reel, time: reel.openingDay, lastDay: reel.moveKeys.length - 1, playing: false, followed: null });
    this.part = name => document.getElementById(`replay-${name}`);
    this.towns = reel.pair.map(scenario => new Town(this, scenario));
    const root = document.getElementById('replay');
    root.querySelector('.towns').append(...this.towns.map(town => town.element));
    this.part('key').append(...reel.states.map(state => make('span', {}, swatch(state.colour, 'dot'), state.name)),
      make('span', {}, swatch('none', 'square'), 'Staying at home'), make('span', {}, 'A ring flashes on the day of infection'));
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
    const infected = [...this.reel.people.keys()].filter(person => [LATENT, CONTAGIOUS].includes(this.towns.at(-1).byte(this.day, person, 0) & HEALTH_BITS));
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
    const { firstDay, scenarios, moveKeys } = this.reel;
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
    }, [[...moveKeys.keys()], ...this.towns.map(town => scenarios[town.scenario].infected)], holder);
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
