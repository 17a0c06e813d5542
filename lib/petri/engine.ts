/** The firing rule. docs/petri_nets.md states it. */
import { quote } from "../checks.ts";
import { Sampler } from "../random/sampler.ts";
import { randomStream } from "../random/stream.ts";
import { Clocks, Post } from "./agenda.ts";
import type { Compiled, Work } from "./compile.ts";
import { Marking } from "./marking.ts";
import type { Monitors } from "./monitors.ts";
import type { Callback, Context } from "./parts.ts";

/** What `next` gives when no transition can fire at the present time. */
export const NONE = -1;

/** One call form for each arity, since spreading the arguments is far slower. */
function call(f: Callback, args: unknown[], count: number, last?: Context): unknown {
  switch (count) {
    case 0:
      return f(last);
    case 1:
      return f(args[0], last);
    case 2:
      return f(args[0], args[1], last);
    case 3:
      return f(args[0], args[1], args[2], last);
    default:
      return f(...args.slice(0, count), last);
  }
}

function checkedDelay(delay: unknown): number {
  if (typeof delay === "number" && delay >= 0) return delay;
  throw new Error(`its delay must be zero or more, but is ${quote(delay)}`);
}

class Surroundings implements Context {
  constructor(private readonly marking: Marking, readonly random: Sampler) {}

  get time(): number {
    return this.marking.time;
  }
}

export class Engine {
  readonly marking: Marking;
  /** The transition that was last looked at, for errors to name. */
  current = NONE;
  /** The bound values and draws of that transition. */
  readonly args: unknown[] = [undefined];
  private readonly positions: number[] = [];
  private readonly clocks: Clocks;
  private readonly post = new Post();
  private readonly resets: Int32Array;
  /** By timed transition: the serials of the tokens for which its clock was drawn. */
  private readonly held: (number[] | undefined)[];
  private readonly samplers: ((() => number) | undefined)[] = [];
  private readonly contexts: (Context | undefined)[];

  constructor(
    private readonly net: Compiled,
    private readonly monitors: Monitors,
    private readonly seed: number,
  ) {
    this.marking = new Marking(net, monitors);
    this.clocks = new Clocks(net.specs.length);
    this.resets = new Int32Array(net.marking.length);
    this.held = net.specs.map(() => undefined);
    this.contexts = net.streams.map(() => undefined);
  }

  /** When the next clock rings or timed token arrives. */
  get nextTime(): number {
    return Math.min(this.clocks.firstTime, this.post.firstTime);
  }

  /** The transition to fire at the present time, with its tokens bound, or NONE. */
  next(): number {
    const { marking, net } = this;
    while (true) {
      if (marking.staleCount > 0) this.windClocks();
      for (let t = marking.ready.first(); t >= 0; t = marking.ready.first()) {
        if (this.bind(t)) return net.rivals[t] === undefined ? t : this.drawLots(net.rivals[t]!);
        marking.ready.remove(t);
      }
      if (this.post.firstTime > marking.time) break;
      const { place, count, value, resets } = this.post.receive();
      if (resets !== this.resets[place]) continue;
      if (net.parts.places[place]!.kind === "counter") {
        marking.setCount(place, marking.counts[place]! + count);
      } else {
        marking.add(place, value);
        marking.touch(place);
      }
    }
    if (this.clocks.firstTime > marking.time) return NONE;
    const t = this.clocks.first;
    this.bind(t);
    return t;
  }

  /** Fires the transition that `next` gave. */
  fire(t: number): void {
    const { marking, net } = this;
    const work = net.work[t];
    if (work !== undefined) this.moveTokens(t, work);
    const { start, items } = net.changes;
    for (let k = start[t]!, end = start[t + 1]!; k < end; k += 2) {
      const place = items[k]!;
      if (place >= 0) marking.setCount(place, marking.counts[place]! + items[k + 1]!);
      else {
        this.resets[~place]!++;
        marking.setCount(~place, items[k + 1]!);
      }
    }
    if (work?.timedOutputs) this.sendTokens(t, work);
    this.monitors.firings[t]!++;
    if (t >= net.immediates) {
      this.clocks.remove(t);
      marking.wake(t);
    }
  }

  private context(t: number): Context {
    const stream = this.net.streamOf[t]!;
    return this.contexts[stream] ??= new Surroundings(
      this.marking,
      new Sampler(randomStream(this.seed, this.net.streams[stream]!)),
    );
  }

  /** Binds the oldest tokens that satisfy the guard. The transition's needs must be met. */
  private bind(t: number): boolean {
    const work = this.net.work[this.current = t];
    if (work === undefined) return true;
    const { places, guard } = work, { marking, args, positions } = this;
    for (let k = 0; k < places.length; k++) {
      if (marking.sizes[places[k]!]! > 1) return this.search(places, guard, 0);
      args[k] = marking.heads[places[k]!];
      positions[k] = 0;
    }
    return guard === undefined || Boolean(call(guard, args, places.length));
  }

  /** Tries the tokens for arc k and those after it, oldest first. Two arcs never share a token. */
  private search(places: number[], guard: Callback | undefined, k: number): boolean {
    if (k === places.length) return guard === undefined || Boolean(call(guard, this.args, k));
    for (let position = 0; position < this.marking.sizes[places[k]!]!; position++) {
      let free = true;
      for (let j = 0; j < k; j++) {
        free &&= places[j] !== places[k] || this.positions[j] !== position;
      }
      if (!free) continue;
      this.args[k] = this.marking.valueAt(places[k]!, position);
      this.positions[k] = position;
      if (this.search(places, guard, k + 1)) return true;
    }
    return false;
  }

  private drawLots(rivals: number[]): number {
    const enabled = rivals.filter((t) => this.marking.unmet[t] === 0 && this.bind(t));
    const weights = enabled.map((t) => this.net.specs[t]!.weight ?? 1);
    let lot = enabled.length > 1
      ? this.context(enabled[0]!).random.uniform() * weights.reduce((a, b) => a + b)
      : 0;
    const winner = enabled.find((_, k) => (lot -= weights[k]!) < 0) ?? enabled.at(-1)!;
    this.bind(winner);
    return winner;
  }

  /** Starts, restarts or drops the clocks of the timed transitions that a firing has affected. */
  private windClocks(): void {
    const { marking, clocks } = this;
    for (let k = 0; k < marking.staleCount; k++) {
      const t = marking.stale[k]!;
      marking.isStale[t] = 0;
      if (marking.unmet[t]! > 0 || !this.bind(t)) {
        clocks.remove(t);
        continue;
      }
      const places = this.net.work[t]?.places;
      let keep = clocks.has(t);
      for (let j = 0; places !== undefined && j < places.length; j++) {
        const held = this.held[t] ??= [],
          serial = marking.serialAt(places[j]!, this.positions[j]!);
        keep &&= held[j] === serial;
        held[j] = serial;
      }
      if (!keep) clocks.set(t, this.ringTime(t, places?.length ?? 0));
    }
    marking.staleCount = 0;
  }

  private ringTime(t: number, bound: number): number {
    const { timing } = this.net.specs[t]!, { time } = this.marking;
    switch (timing.kind) {
      case "constant":
        return time + timing.value;
      case "function":
        return time + checkedDelay(call(timing.delay, this.args, bound, this.context(t)));
      case "exponential":
        return time + this.context(t).random.exponential(timing.value);
      case "sampled":
        return time + checkedDelay((this.samplers[t] ??= timing.build(this.context(t).random))());
      case "periodic": {
        // Rounding can put the quotient just below the multiple that has only now passed.
        const multiple = Math.floor(time / timing.value) + 1;
        return timing.value * (multiple * timing.value > time ? multiple : multiple + 1);
      }
      default:
        return time;
    }
  }

  /** Transitions hear of a change only once every token has moved, so the firing is atomic. */
  private moveTokens(t: number, work: Work): void {
    const { places, takes, outputs, draws, collectors, resets, touched } = work;
    const { marking, args, positions } = this, context = this.context(t);
    let count = places.length;
    for (let k = 0; k < draws.length; k++, count++) {
      args[count] = call(draws[k]!, args, count, context);
    }
    for (let k = 0; k < collectors.length; k++) {
      const { number, name, value } = collectors[k]!, result = call(value, args, count, context);
      if (typeof result !== "number" || Number.isNaN(result)) {
        throw new Error(`its collector ${quote(name)} gave ${quote(result)}`);
      }
      this.monitors.collectors[number]!.add(result);
    }
    for (let k = 0; k < takes.length; k++) {
      const arc = takes[k]!, place = places[arc]!;
      marking.remove(place, positions[arc]!);
      if (marking.sizes[place] === 0) continue;
      for (let j = arc + 1; j < places.length; j++) {
        if (places[j] === place && positions[j]! > positions[arc]!) positions[j]!--;
      }
    }
    for (let k = 0; k < resets.length; k++) {
      this.resets[resets[k]!]!++;
      marking.empty(resets[k]!);
    }
    for (let k = 0, token: unknown; k < outputs.length; k++) {
      const output = outputs[k]!;
      if (output.delay !== undefined) continue;
      if (!output.shared) token = call(output.value!, args, count, context);
      marking.add(output.place, token);
    }
    for (let k = 0; k < touched.length; k++) marking.touch(touched[k]!);
  }

  /** This comes last, so that the firing's own resets don't cancel its timed tokens. */
  private sendTokens(t: number, { places, draws, outputs }: Work): void {
    const evaluate = (f: Callback): unknown =>
      call(f, this.args, places.length + draws.length, this.context(t));
    let value: unknown, wait = 0;
    for (const { place, weight, value: token, delay, shared } of outputs) {
      if (delay === undefined) continue;
      if (!shared) {
        [value, wait] = [
          token && evaluate(token),
          typeof delay === "number" ? delay : checkedDelay(evaluate(delay)),
        ];
      }
      this.post.send(
        { place, count: weight, value, resets: this.resets[place]! },
        this.marking.time + wait,
      );
    }
  }
}
