// The table of control components.
import type { SignalKind, Stg } from '@stgkit/net';
import type { HandshakeComponent } from '../netlist';
import * as control from './control';
import * as sides from './control-sides';
import { channelsAtPorts, sensesOf } from './ports';
import { Sketch } from './sketch';

export interface Protocol extends control.Traits {
  readonly component: HandshakeComponent;
  /** Its signals are the channels' wires, and some that begin with the component's name. */
  readonly stg: Stg;
}

const PROTOCOLS = new Map<string, control.Draw>(
  Object.entries({
    Sequence: control.sequence,
    SequenceOptimised: control.sequence,
    Concur: control.concur,
    Fork: control.fork,
    WireFork: control.wireFork,
    Loop: control.loop,
    Call: control.call,
    Synch: control.synch,
    Passivator: control.passivator,
    DecisionWait: control.decisionWait,
    Continue: control.proceed,
    ContinuePush: control.proceed,
    Halt: control.halt,
    HaltPush: control.halt,
    Fetch: sides.fetch,
    Case: sides.caseOf,
    While: sides.whileLoop,
    FalseVariable: sides.falseVariable,
    NullAdapt: sides.nullAdapt,
    ActiveEagerFalseVariable: sides.activeEager,
    ActiveEagerNullAdapt: sides.activeEager,
    PassiveEagerFalseVariable: sides.passiveEager,
    PassiveSyncEagerFalseVariable: sides.passiveEager,
    PassiveEagerNullAdapt: sides.passiveEager,
  }),
);

/** Nothing for a data component or an unknown kind. Throws an `InputError` where the ports do not fit the kind. */
export function protocolOf(component: HandshakeComponent): Protocol | undefined {
  const [draw, senses] = [PROTOCOLS.get(component.kind), sensesOf(component)];
  if (!draw || !senses) return undefined;
  const ports = channelsAtPorts(component);
  const kinds = new Map<string, SignalKind>();
  ports.forEach((channels, i) => {
    for (const channel of channels) {
      kinds.set(`${channel}_req`, senses[i] === 'active' ? 'output' : 'input');
      kinds.set(`${channel}_ack`, senses[i] === 'active' ? 'input' : 'output');
    }
  });
  const net = new Sketch(component.name, (signal) => kinds.get(signal)!);
  const traits = draw(net, ports, component) ?? {};
  return { ...traits, component, stg: net.build() };
}
