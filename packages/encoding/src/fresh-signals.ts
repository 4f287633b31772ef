import { FreshNames, type Stg } from '@stgkit/net';

/** A source of names for state signals. They are new to the STG even where `names` does not know it. */
export function freshSignals(stg: Stg, names = new FreshNames()): () => string {
  const beside = FreshNames.beside(stg);
  return () => {
    let name = names.numbered('csc');
    while (beside.like(name) !== name) name = names.numbered('csc');
    return name;
  };
}
