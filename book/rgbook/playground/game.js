// What the reader can do. Each move takes a state and returns the next one; nothing here draws.
// A state holds the points, the reader's own open set `you`, the solution on the map (`shown`),
// and the number of facilities j that an algorithm or the optimum has there.
import { Space, choose, without } from "./maths.js";

const WEIGHTS = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 15, 20, 30, 50, 100];

export class Game {
  #spaces = new WeakMap();

  /** `setup` comes from component.py. */
  constructor(setup) {
    Object.assign(this, setup);
  }

  space({ points }) {
    if (!this.#spaces.has(points)) this.#spaces.set(points, new Space(points));
    return this.#spaces.get(points);
  }

  name(state, i) {
    return state.points[i].label ?? String(+state.points[i].x.toPrecision(8)).replace("-", "−");
  }

  /** The facilities of a solution, or null for an optimum with too many sets to try. */
  facilities(state, solution = state.shown) {
    const space = this.space(state);
    const j = state[state.shown]?.length ?? state.j;
    if (solution === "optimum") return this.optimum(state, j);
    return state[solution] ?? space[solution]().slice(0, j);
  }

  optimum(state, j) {
    return choose(state.points.length, j) > this.maxSets ? null : this.space(state).optimum(j);
  }

  /** cost(F) over the optimum for as many facilities, or null if that is not known. */
  ratio(state, F) {
    const [space, M] = [this.space(state), this.optimum(state, F.length)];
    return M && (space.cost(F) === space.cost(M) ? 1 : space.cost(F) / space.cost(M));
  }

  /** The terms of the proof at this step, in which the reader may have overruled the algorithm. */
  audit(state) {
    return this.space(state).audit(this.k, state.j, state.tried ?? undefined);
  }

  // Running an algorithm

  /** The algorithm that Step and Play drive, and the values of j from which and to which it runs. */
  run(state) {
    const n = state.points.length;
    if (state.shown === "forward") return { shown: "forward", from: 1, to: this.k };
    return { shown: "reverse", from: n, to: this.task === "bound" ? this.k + 1 : this.k };
  }

  isRunning(state) {
    const { shown, to } = this.run(state);
    return state.shown === shown && state.j !== to;
  }

  /** The facility that the next step opens or closes. */
  next(state) {
    const space = this.space(state);
    return state.shown === "forward" ? space.forward()[state.j] : space.reverse()[state.j - 1];
  }

  /** One step on; from the end, or from another solution, go to the start. */
  step(state) {
    const { shown, from, to } = this.run(state);
    if (!this.isRunning(state))
      return { ...state, shown, j: from, tried: null, score: [], note: "" };
    const j = state.j + Math.sign(to - state.j);
    return { ...state, j, tried: null, seen: state.seen || j === to, note: "" };
  }

  back(state) {
    return { ...state, j: Math.min(state.j + 1, state.points.length), tried: null, note: "" };
  }

  show(state, shown) {
    const seen = state.seen || shown === "reverse";
    return { ...state, shown, j: this.k, tried: null, seen, note: "" };
  }

  // Choosing a point

  /** Open or close i. The reader carries on from whichever solution is on the map. */
  toggle(state, i) {
    const F = this.facilities(state);
    const you = F.includes(i) ? without(F, i) : [...F, i];
    if (!you.length) return { ...state, note: "One facility must stay open." };
    return { ...state, you, shown: "you", note: "" };
  }

  /** Guess that i closes next. A wrong guess reveals the losses, and the reader tries again. */
  predict(state, i) {
    if (!this.isRunning(state)) return { ...state, note: "Press Reset to predict again." };
    const [R, r] = [this.facilities(state), this.next(state)];
    if (!R.includes(i)) return { ...state, note: `${this.name(state, i)} is closed already.` };
    const losses = this.space(state).losses(R);
    if (losses.get(i) > losses.get(r) * (1 + 1e-12)) return { ...state, tried: i, note: "" };
    const tie = `${this.name(state, i)} ties with ${this.name(state, r)}, which is listed first, so `;
    const note = `Right: ${i === r ? "" : tie}${this.name(state, r)} has closed.`;
    return { ...this.step(state), score: [...state.score, state.tried === null], note };
  }

  /** Overrule Reverse Greedy at this step of the proof, or stop doing so. */
  overrule(state, i) {
    return { ...state, tried: state.tried === i ? null : i, note: "" };
  }

  // Changing the points

  /** The place on the grid, and inside the frame, that is nearest to (x, y). */
  snap({ x, y }) {
    const { left, right, bottom, top, unit } = this.frame;
    const fit = (value, low, high) =>
      Number((Math.round(Math.min(Math.max(value, low), high) / unit) * unit).toPrecision(15));
    return { x: fit(x, left, right), y: fit(y, bottom, top) };
  }

  #change(state, i, changes) {
    const point = state.points[i];
    if (Object.keys(changes).every((key) => changes[key] === point[key])) return state;
    return this.#withPoints(state, state.points.with(i, { ...point, ...changes }));
  }

  #withPoints(state, points) {
    const grown = points.length - state.points.length;
    const { from, to } = this.run({ ...state, points });
    const j = state.j + (state.j === state.points.length ? grown : 0); // all open stays all open
    const within = Math.min(Math.max(j, Math.min(from, to)), Math.max(from, to));
    return { ...state, points, j: within, tried: null, note: "" };
  }

  move(state, i, place) {
    return this.#change(state, i, this.snap(place));
  }

  /** Take the weight of i one rung up (+1) or down (-1). */
  weigh(state, i, direction) {
    const now = state.points[i].weight;
    const next = direction > 0 ? WEIGHTS.find((w) => w > now) : WEIGHTS.findLast((w) => w < now);
    return this.#change(state, i, { weight: next ?? now });
  }

  /** Add a point, by default at the emptiest place of a coarse grid. */
  add(state, place = this.#emptiest(state)) {
    const n = state.points.length;
    if (n >= this.maxPoints || choose(n + 1, this.k) > this.maxSets) {
      return { ...state, note: `This map holds at most ${n} points. Remove one first.` };
    }
    const label = this.names.find((name) => state.points.every((p) => p.label !== name)) ?? null;
    const points = [...state.points, { ...this.snap(place), weight: 1, label }];
    const you = state.you.length === n ? [...state.you, n] : state.you;
    return { ...this.#withPoints(state, points), you };
  }

  #emptiest({ points }) {
    const { left, right, bottom, top } = this.frame;
    const shares = [0.5, 0.3, 0.7, 0.1, 0.9, 0.2, 0.4, 0.6, 0.8];
    const places = shares.flatMap((s) =>
      shares.map((t) => ({ x: left + s * (right - left), y: bottom + t * (top - bottom) })),
    );
    const room = ({ x, y }) => Math.min(...points.map((p) => Math.hypot(p.x - x, p.y - y)));
    return places.reduce((best, place) => (room(place) > room(best) ? place : best));
  }

  remove(state, i) {
    if (state.points.length <= this.k + 1) {
      return { ...state, note: `Keep more points than facilities: k is ${this.k}.` };
    }
    if (this.task === "beat" && state.guess.includes(i)) {
      return { ...state, note: `${this.name(state, i)} is part of the guess, so it must stay.` };
    }
    const renumbered = (F) => without(F, i).map((f) => f - (f > i));
    const you = renumbered(state.you);
    return {
      ...this.#withPoints(state, state.points.toSpliced(i, 1)),
      you: you.length ? you : [0],
      guess: renumbered(state.guess),
    };
  }
}
