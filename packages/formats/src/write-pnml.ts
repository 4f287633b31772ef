// Writes a place/transition net in the PNML of 2009. What PNML cannot say goes into tool-specific elements.
import type { Stg, Transition } from '@stgkit/net';
import { labelOf, TOOL } from './read-pnml';
import { escapeXml } from './xml';

const GRAMMAR = 'http://www.pnml.org/version-2009/grammar';

export function writePnml(stg: Stg): string {
  const placeIds = new Map(stg.places.map(({ name }, i) => [name, `p${i}`]));
  const arcs = stg.transitions.flatMap(({ pre, post }, t) => [
    ...pre.map(({ place, weight }) => ({ source: placeIds.get(place), target: `t${t}`, weight })),
    ...post.map(({ place, weight }) => ({ source: `t${t}`, target: placeIds.get(place), weight })),
  ]);
  const declarations = stg.signals.map(({ name, kind, initial }) => {
    const value = initial === undefined ? '' : ` initial="${Number(initial)}"`;
    return `\n      <signal name="${escapeXml(name)}" kind="${kind}"${value}/>`;
  });
  const objects = [
    ...stg.places.map(({ name, tokens, capacity }, p) => {
      const marking = tokens > 0 ? annotation('initialMarking', tokens) : '';
      const bound = capacity === undefined ? '' : toolData(annotation('capacity', capacity));
      return `<place id="p${p}">${annotation('name', name)}${marking}${bound}</place>`;
    }),
    ...stg.transitions.map(
      (transition, t) =>
        `<transition id="t${t}">${annotation('name', transition.id)}${labelUnlessNamed(transition)}</transition>`,
    ),
    ...arcs.map(({ source, target, weight }, a) => {
      const end = weight > 1 ? `>${annotation('inscription', weight)}</arc>` : '/>';
      return `<arc id="a${a}" source="${source}" target="${target}"${end}`;
    }),
  ];
  return `<?xml version="1.0" encoding="UTF-8"?>
<pnml xmlns="${GRAMMAR}/pnml">
  <net id="net" type="${GRAMMAR}/ptnet">
    ${annotation('name', stg.name)}
    ${toolData(`${declarations.join('')}\n    `)}
    <page id="page">${objects.map((object) => `\n      ${object}`).join('')}
    </page>
  </net>
</pnml>
`;
}

/** An id need not show the label: a dummy may be called `a+`. */
function labelUnlessNamed({ id, label }: Transition): string {
  const named = labelOf(id);
  const text = label ? label.signal + label.edge : '';
  return text === (named ? named.signal + named.edge : '') ? '' : toolData(annotation('label', text));
}

function annotation(tag: string, text: string | number): string {
  return `<${tag}><text>${escapeXml(String(text))}</text></${tag}>`;
}

function toolData(content: string): string {
  return `<toolspecific tool="${TOOL.name}" version="${TOOL.version}">${content}</toolspecific>`;
}
