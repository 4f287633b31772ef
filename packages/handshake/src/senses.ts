// Which end of each channel sends the request.
import type { HandshakeComponent, HandshakeNetlist } from './netlist';
import { type Sense, sensesOf } from './protocols/ports';

/** One channel at a component. */
export interface End {
  readonly channel: string;
  /** `p2` for the third port, and `p2_0` for the first element if that is arrayed. */
  readonly pin: string;
  readonly sense?: Sense;
}

/** The ends of every component. One of an unknown kind takes its senses from what it is joined to. */
export function endsOf(netlist: HandshakeNetlist): Map<HandshakeComponent, End[]> {
  const stated = netlist.components.map((component) => {
    const senses = sensesOf(component);
    return component.ports.flatMap((port, position): End[] =>
      [port].flat().map((channel, index) => ({
        channel,
        pin: typeof port === 'string' ? `p${position}` : `p${position}_${index}`,
        sense: senses?.[position],
      })),
    );
  });
  const implied = new Map(netlist.ports.map(({ channel, sense }) => [channel, sense]));
  for (const { channel, sense } of stated.flat())
    if (sense) implied.set(channel, sense === 'active' ? 'passive' : 'active');
  return new Map(
    netlist.components.map((component, index) => [
      component,
      stated[index].map((end) => ({ ...end, sense: end.sense ?? implied.get(end.channel) })),
    ]),
  );
}
