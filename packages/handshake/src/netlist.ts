// A flat netlist of handshake components, as plain data.

export interface Channel {
  /** Unique in the netlist, and a legal Verilog name. Its wires are `NAME_req`, `NAME_ack` and `NAME_data`. */
  readonly name: string;
  /** Data goes with the request on a `push` channel, and with the acknowledgement on a `pull` channel. */
  readonly kind: 'sync' | 'push' | 'pull';
  readonly width: number;
}

export type Parameter = string | number | readonly Parameter[];

export interface HandshakeComponent {
  /** Unique in the netlist, and a legal Verilog name. */
  readonly name: string;
  /** Balsa's name without `$Brz`, such as `Fetch`, or the name of a part that was not found. */
  readonly kind: string;
  /** Set for a part that was not found, or is built in. */
  readonly isPart?: boolean;
  /** Parameters and channels are in Balsa's order. An arrayed port is a list. */
  readonly parameters: readonly Parameter[];
  readonly ports: readonly (string | readonly string[])[];
}

export interface HandshakeNetlist {
  readonly name: string;
  /** The channels that leave the design. It sends the request on an `active` one. */
  readonly ports: readonly { readonly channel: string; readonly sense: 'active' | 'passive' }[];
  readonly channels: readonly Channel[];
  readonly components: readonly HandshakeComponent[];
}
