// A fault's trace, to step through on the net.
import { indexNet, type Refuted, type Stg } from '@stgkit/net';
import { MOST_TRANSITIONS } from './blocks';
import { dotOf } from './dot';
import { firingsOf } from './firings';
import { type Content, Html, markup, section } from './html';
import { figure, type Layout } from './svg';

/** Of a large net, only so many of the last steps are drawn, with as many neighbours. */
const LAST_STEPS = 30;

const PLAYER = `{
const root = document.getElementById('trace');
const { marking, steps } = JSON.parse(root.dataset.game);
const buttons = [...root.querySelectorAll('.steps button')];
const places = marking.map((_, p) => root.querySelector('.p' + p));
let position = 0;
const show = (step) => {
  position = Math.max(0, Math.min(steps.length, step));
  const tokens = [...marking];
  for (const { changes } of steps.slice(0, position)) for (const [p, change] of changes) tokens[p] += change;
  places.forEach((place, p) => {
    place.querySelector('text').textContent = tokens[p] === 1 ? '●' : tokens[p] || '';
    place.classList.toggle('marked', tokens[p] > 0);
  });
  root.querySelector('.fired')?.classList.remove('fired');
  const fired = root.querySelector('.t' + steps[position - 1]?.transition);
  fired?.classList.add('fired');
  buttons.forEach((button, i) => (button.className = i === position ? 'current' : i < position ? 'done' : ''));
  root.querySelector('output').value = 'step ' + position + ' of ' + steps.length;
  for (const element of [fired, buttons[position]]) centre(element);
};
const centre = (element) => {
  const frame = element?.closest('figure, .steps');
  if (!frame) return;
  const [inner, outer] = [element, frame].map((box) => box.getBoundingClientRect());
  frame.scrollBy(inner.x - outer.x - outer.width / 2, inner.y - outer.y - outer.height / 2);
};
buttons.forEach((button, i) => (button.onclick = () => show(i)));
for (const button of root.querySelectorAll('[data-move]')) button.onclick = () => show(position + Number(button.dataset.move));
addEventListener('keydown', ({ key }) => /^Arrow(Left|Right)$/.test(key) && show(position + (key === 'ArrowLeft' ? -1 : 1)));
show(steps.length);
}`;

export function traceSection(stg: Stg | undefined, { cause, trace }: Refuted, layout: Layout): Content {
  if (cause === 'empty') return undefined;
  const firings = stg && firingsOf(indexNet(stg), trace);
  if (!stg || !firings) return section('Trace', markup`<pre>${trace.join(' ')}</pre>`);

  const shown = stg.transitions.length > MOST_TRANSITIONS ? around(stg, firings.slice(-LAST_STEPS)) : stg;
  const [places, transitions] = [shown.places.map(({ name }) => name), shown.transitions.map(({ id }) => id)];
  const placeIndex = new Map(places.map((name, p) => [name, p]));
  const fired = firings.map((t) => stg.transitions[t]);
  const steps = fired.map(({ id, pre, post }) => ({
    transition: transitions.indexOf(id),
    changes: [pre, post].flatMap((arcs) =>
      arcs
        .filter(({ place }) => placeIndex.has(place))
        .map(({ place, weight }) => [placeIndex.get(place), arcs === pre ? -weight : weight]),
    ),
  }));
  const game = JSON.stringify({ marking: shown.places.map(({ tokens }) => tokens), steps });
  return section(
    'Trace',
    shown !== stg &&
      markup`<p class="aside">The net is large, so only the part around the last steps is drawn.</p>`,
    markup`<div id="trace" class="split" data-game="${game}">${figure(layout(dotOf(shown, new Set(), true)))}
<div><button data-move="-1">← Back</button><button data-move="1">Next →</button> <output></output>
<div class="steps"><button>start</button>${fired.map(({ id }) => markup`<button>${id}</button>`)}</div></div></div>
<script>${new Html(PLAYER)}</script>`,
  );
}

/** The transitions, their places, and some of the others that take from those, the latest first. */
function around(stg: Stg, firings: readonly number[]): Stg {
  const { pre, post, consumers, initialMarking } = indexNet(stg);
  const start = [...initialMarking.keys()].filter((p) => initialMarking[p] > 0).slice(0, LAST_STEPS);
  const near = firings.length > 0 ? firings.toReversed().flatMap((t) => [...pre[t], ...post[t]]) : start;
  const kept = new Set(firings);
  for (const t of near.flatMap((p) => consumers[p])) if (kept.size < 2 * LAST_STEPS) kept.add(t);
  const places = new Set([...near, ...[...kept].flatMap((t) => pre[t])].map((p) => stg.places[p].name));
  return {
    ...stg,
    places: stg.places.filter(({ name }) => places.has(name)),
    transitions: [...kept].map((t) => {
      const transition = stg.transitions[t];
      return { ...transition, post: transition.post.filter(({ place }) => places.has(place)) };
    }),
  };
}
