// The work that can go to another thread: plain data in, plain data out.
import { encode } from '@stgkit/encoding';
import { synthesise } from '@stgkit/synthesis';
import { verifyCircuit, verifyComponents } from '@stgkit/verification';

export const tasks = { encode, synthesise, verifyCircuit, verifyComponents };

export type Tasks = typeof tasks;

export interface Call<Name extends keyof Tasks = keyof Tasks> {
  readonly name: Name;
  readonly args: Parameters<Tasks[Name]>;
}

export function perform<Name extends keyof Tasks>({ name, args }: Call<Name>): ReturnType<Tasks[Name]> {
  return (tasks[name] as (...args: unknown[]) => ReturnType<Tasks[Name]>)(...args);
}
