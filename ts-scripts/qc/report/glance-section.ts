import { count, percent, sum } from './figures';
import type { Findings } from './findings';
import { html, table, type Markup } from './markup';
import { phenotypeLabel } from './parts';
import { fieldList, problemsCard, warningsOf } from './run-section';
import { slideMap } from './slide-map';

export function glanceSection(findings: Findings): Markup {
  const { panel, record, merged, flags } = findings;
  const cells = sum(merged.map((field) => field.cells));
  const rows = panel.phenotypes.map((_, i) => {
    const own = sum(merged.map(({ phenotypes }) => phenotypes[i].cells));
    return [phenotypeLabel(findings, i), count(own), percent(own, cells)];
  });
  const failed = record.fields.length - merged.length;
  const warnings = warningsOf(findings).length;
  const flagged = Object.values(flags).flat().length;
  const figure = (text: string, label: string, link: string, alarm = false): Markup =>
    html`<a class="figure ${alarm && 'alarm'}" href="#${link}"><strong>${text}</strong>${label}</a>`;
  return html`<section id="glance">
    <div class="figures">
      ${figure(count(cells), 'cells', 'counts')}
      ${figure(`${count(merged.length)} of ${count(record.fields.length)}`, failed > 0 ? `fields merged; ${count(failed)} failed` : 'fields merged', failed > 0 ? 'problems' : 'fields', failed > 0)}
      ${figure(count(warnings), warnings === 1 ? 'warning' : 'warnings', warnings > 0 ? 'problems' : 'glance', warnings > 0)}
      ${figure(count(flagged), flagged === 1 ? 'flag worth a look' : 'flags worth a look', 'flags', flagged > 0)}
    </div>
    <div class="columns">
      <div class="card">
        <h3>Fields on the slide</h3>
        ${slideMap(findings)}
      </div>
      <div class="card" id="counts">
        <h3>Cells of each field, added up</h3>
        ${table({ head: ['Phenotype', 'Cells', 'Share'], rows })}
      </div>
    </div>
    ${problemsCard(findings)} ${fieldList(findings)}
  </section>`;
}
