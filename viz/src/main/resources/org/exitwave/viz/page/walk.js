'use strict';
// The engine's walk, operation for operation (see Gaussian and Geometry). Storing every step would take 50 MB;
// each is a function of the person and the move's key, so the page works it out again. A test holds the two equal.

const FLOAT_BITS = new DataView(new ArrayBuffer(4));

function trailOf(walk, person, home, moveKeys, moves) {
  const f = Math.fround;
  const polynomial = (coefficients, x) => coefficients.reduceRight((sum, coefficient) => f(f(sum * x) + f(coefficient)), 0);
  const roundToEven = x => (Math.abs(x % 1) === 0.5 ? 2 * Math.round(x / 2) : Math.round(x));
  const reflect = position => walk.side - Math.abs(walk.side - Math.abs(position) % (2 * walk.side));
  const trail = [...home];
  for (let move = 0; move < moves; move++) {
    let hash = (Math.imul(person, walk.spread) + moveKeys[move]) | 0;
    hash = Math.imul(hash ^ (hash >>> 16), walk.mix[0]);
    hash = Math.imul(hash ^ (hash >>> 13), walk.mix[1]);
    hash ^= hash >>> 16;
    FLOAT_BITS.setFloat32(0, (hash >>> 16) + 0.5);
    const bits = FLOAT_BITS.getUint32(0);
    const t = 1 - (bits & 0x7fffff) / 0x800000;
    const radius = f(Math.sqrt(f(f((142 - (bits >>> 23)) * f(walk.twoLn2)) + f(polynomial(walk.log, t) * t))));
    const length = f(radius * f(walk.stepSd));
    const a = ((hash & 0x7fff) - 16383.5) / 16384;
    const sine = f(polynomial(walk.sine, f(a * a)) * a);
    const cosine = polynomial(walk.cosine, f(a * a)) * (hash & 0x8000 ? -1 : 1);
    trail.push(reflect(trail[2 * move] + roundToEven(f(length * sine))), reflect(trail[2 * move + 1] + roundToEven(f(length * cosine))));
  }
  return trail;
}
