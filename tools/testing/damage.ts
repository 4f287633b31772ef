import { seededRandom } from './random';

/** Copies of a text, each with a few characters replaced by others of it, by any byte, or by nothing. */
export function damagedCopies(text: string, count: number): string[] {
  const random = seededRandom(text.length);
  const somewhere = () => Math.floor(random() * text.length);
  return Array.from({ length: count }, (_, round) => {
    const [at, from] = [somewhere(), somewhere()];
    const insert = [text.slice(from, from + random() * 30), String.fromCharCode(random() * 256), ''][
      round % 3
    ];
    return text.slice(0, at) + insert + text.slice(at + random() * 12);
  });
}
