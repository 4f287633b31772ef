// Names for the places that contractions make.
import type { Stg } from '@stgkit/net';
import { isPlain, sourceOf, targetOf, type WorkingPlace } from './working-net';

/** A stem that, followed by a number, is no name in the STG, even if case and punctuation are ignored. */
export function freeStem({ signals, places, transitions }: Stg): string {
  const names = [...signals, ...places].map((item) => item.name);
  for (const { id, label } of transitions) if (!label) names.push(id);
  const taken = new Set(names.map((name) => /^p([\W_]*)\d/i.exec(name)?.[1].length));
  let underscores = 0;
  while (taken.has(underscores)) underscores++;
  return 'p' + '_'.repeat(underscores);
}

/** An original place keeps its name. A new one is `<from,to>` if it can be implicit, and else numbered. */
export function namePlaces(places: readonly WorkingPlace[], stem: string): Map<WorkingPlace, string> {
  const names = new Map<WorkingPlace, string>();
  const taken = new Set(places.map((place) => place.origin?.name));
  let count = 0;
  for (const place of places) {
    let name = place.origin?.name;
    if (name === undefined) {
      name = implicitName(place);
      if (name === undefined || taken.has(name)) name = stem + count++;
      taken.add(name);
    }
    names.set(place, name);
  }
  return names;
}

function implicitName(place: WorkingPlace): string | undefined {
  return isPlain(place) ? `<${sourceOf(place).origin.id},${targetOf(place).origin.id}>` : undefined;
}
