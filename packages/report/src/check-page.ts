import type { Stg } from '@stgkit/net';
import type { CheckResult } from '@stgkit/statespace';
import { netFigure } from './blocks';
import { type Html, section, table } from './html';
import { badge, banner, bannerOf, detailOf, LEGEND, notesOf, page } from './page';
import { loadLayout } from './svg';
import { traceSection } from './trace';

export async function checkPage(spec: Stg, check: CheckResult): Promise<string> {
  const layout = await loadLayout();
  const { fault, verdict, conflictGroups, warnings } = check;
  const conflicts =
    conflictGroups?.groups.map(({ core, signals }) => [core.join(' '), signals.join(', ')]) ?? [];
  return page(
    spec.name,
    'check',
    fault ? bannerOf(fault) : banner(verdict, verdict === 'proved' ? 'implementable' : 'a limit was hit'),
    fault && traceSection(spec, fault, layout),
    propertySection(check),
    conflicts.length > 0 &&
      section('CSC conflicts', table(['the same code after', 'signals that must differ'], conflicts)),
    !fault && section('Net', LEGEND, netFigure(spec, new Set(), layout)),
    notesOf(warnings),
  );
}

export function propertySection({ properties }: CheckResult): Html {
  const rows = properties.map(({ property, result }) => [property, badge(result.verdict), detailOf(result)]);
  return section('Specification', table(['property', 'verdict', 'why'], rows));
}
