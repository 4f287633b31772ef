// What every report has: one file that loads nothing, with its verdict at the top.
import type { Verdict } from '@stgkit/net';
import { COLOURS, HIGHLIGHT } from './dot';
import { type Content, Html, markup, section } from './html';

const POLICY = "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'";

const STYLE = `
body { font: 15px/1.45 system-ui, sans-serif; color: #1c2330; background: #f4f5f8; margin: 0 auto; padding: 16px 24px; max-width: 1200px; overflow-wrap: anywhere }
h1 { font-size: 24px; margin: 4px 0 12px } h1 small { font-size: 15px; font-weight: 400; color: #5b6472 }
h2 { font-size: 17px; margin: 0 0 8px }
section, details, dl div, .banner { background: white; border: 1px solid #d9dde4; border-radius: 6px; padding: 10px 14px; margin: 0 0 10px }
details { margin-bottom: 4px; padding: 6px 12px } details:target { border-color: ${COLOURS.output} }
summary { cursor: pointer } summary span, .aside, dt { color: #5b6472; font-size: 13px }
dl { display: flex; flex-wrap: wrap; gap: 0 10px; margin: 0 } dl div { flex: 1 0 auto } dd { margin: 0; font-size: 22px }
.proved { color: #14692e } .refuted, .error { color: #b3261e } .undecided { color: #8a5a00 }
.banner { border-left: 6px solid } .banner span { color: #1c2330; margin-left: 8px }
figure, .scroll { margin: 0; overflow: auto; max-height: 80vh } svg { display: block; margin: auto; max-width: 100%; height: auto }
.split { display: flex; flex-wrap: wrap; gap: 12px 24px; margin-top: 8px } .split > * { flex: 1 1 340px; min-width: 0 }
code, pre, .steps { font: 13px/1.6 ui-monospace, monospace } pre { white-space: pre-wrap; margin: 0; max-height: 80vh; overflow: auto }
.equation { padding-left: 2em; text-indent: -2em } mark { background: ${HIGHLIGHT}; color: inherit; border-radius: 3px }
table { border-collapse: collapse; width: 100%; overflow-wrap: normal } th, td { padding: 3px 10px; border-bottom: 1px solid #e6e9ee; text-align: left }
.number { text-align: right; font-variant-numeric: tabular-nums }
.steps { max-height: 60vh; overflow: auto; margin-top: 8px; position: relative } button { font: inherit; margin: 1px; cursor: pointer }
.steps button { border: 1px solid #d9dde4; border-radius: 4px; background: white } .steps .done { background: #e6e9ee } .steps .current { background: #ffc9c4 }
.fired path, .fired polygon { fill: #ffc9c4 } .marked.edge path { stroke: black; stroke-width: 2 }
.chart { display: grid; grid-template-columns: fit-content(45%) 1fr; gap: 2px 10px; font-size: 13px; align-content: start }
.chart b { grid-column: 1 / 3; margin-top: 4px } .chart i { display: inline-block; height: 12px; margin-right: 6px; background: #8fa9d8 } .chart .best { background: ${COLOURS.output} }
`;

/** Following a link to a folded part unfolds it. */
const SCRIPT = `
const unfold = () => document.getElementById(location.hash.slice(1))?.setAttribute('open', '');
addEventListener('hashchange', unfold);
unfold();
`;

export function page(name: string, subject: string, ...content: Content[]): string {
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<title>${name}: ${subject}</title>
<style>${new Html(STYLE)}</style>
</head>
<body>
<h1>${name} <small>${subject}</small></h1>
${content}
<script>${new Html(SCRIPT)}</script>
</body>
</html>
`.text;
}

export function banner(verdict: string, detail: string): Html {
  return markup`<p id="verdict" class="banner ${verdict}"><b>${verdict}</b> <span>${detail}</span></p>\n`;
}

export function bannerOf(verdict: Verdict | undefined): Html {
  return verdict
    ? banner(verdict.verdict, detailOf(verdict))
    : banner('undecided', 'the checks were skipped');
}

export function detailOf(verdict: Verdict): string {
  if (verdict.verdict === 'refuted') return `${verdict.cause}: ${verdict.message}`;
  return verdict.verdict === 'proved' ? verdict.method : verdict.limit;
}

export function badge(verdict: string): Html {
  return markup`<b class="${verdict}">${verdict}</b>`;
}

export function notesOf(notes: readonly string[]): Content {
  return (
    notes.length > 0 && section('Notes', markup`<ul>${notes.map((note) => markup`<li>${note}</li>`)}</ul>`)
  );
}

export const LEGEND = markup`<p class="aside">${Object.entries(COLOURS).map(
  ([kind, colour]) => markup`<span style="color:${colour}">${kind}</span> · `,
)}<mark>inserted</mark></p>`;
