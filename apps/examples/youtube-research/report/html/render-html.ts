import { capitalize } from '../../../command-line/wording/capitalize'
import { formatNumber } from '../../../command-line/wording/format-number'
import type { Explanation } from '../../explaining/explanation'
import type { Findings, Outlier } from '../../scoring/findings'
import { describeExplanation } from '../describe-explanation'
import { describeOutlier } from '../describe-outlier'
import type { Research } from '../research'
import { summarize } from '../summarize'
import { html, type Markup } from './markup'
import { renderChart } from './render-chart'
import { STYLES } from './styles'

const MAX_BARS = 10
/** A large export has tens of thousands of outliers, which would make a page that browsers struggle with. */
const MAX_ROWS = 1000

/** A whole page that runs no script and loads nothing, so it can be mailed or opened offline. */
export function renderHtml(research: Research): string {
  const { warning, headline, introduction, remarks } = summarize(research)
  return html`<!doctype html>
<html lang="en">
<head>
  <meta charset="utf-8">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
  <title>YouTube outliers${research.query && `: ${research.query}`}</title>
  <style>${STYLES}</style>
</head>
<body>
  ${warning && html`<p class="warning">${warning}</p>`}
  <h1>${headline}</h1>
  <p>${introduction}</p>
  ${remarks.map((remark) => html`<p>${remark}</p>`)}
  ${research.explanation && renderExplanation(research.explanation)}
  ${research.findings.outliers.length > 0 && renderOutliers(research.findings)}
</body>
</html>
`.source
}

function renderExplanation(explanation: Explanation): Markup {
  const { heading, summary, patterns, credit } = describeExplanation(explanation)
  return html`<h2>${heading}</h2>
  <p>${summary}</p>
  <ul>${patterns.map((pattern) => html`<li>${pattern}</li>`)}</ul>
  <small>${credit}</small>`
}

function renderOutliers({ outliers, metric, threshold }: Findings): Markup {
  const hidden = outliers.length - MAX_ROWS
  return html`<h2>Highest scores</h2>
  ${renderChart(outliers.slice(0, MAX_BARS), threshold)}
  <h2>Ranking</h2>
  <div class="scroll"><table>
    <thead><tr>
      <th>#</th><th>Score</th><th class="video">Video</th><th>${capitalize(metric)}</th><th>Baseline</th>
    </tr></thead>
    <tbody>${outliers.slice(0, MAX_ROWS).map(renderRow)}</tbody>
  </table></div>
  ${hidden > 0 && html`<p>…and ${formatNumber(hidden)} more. See them all with --json.</p>`}`
}

function renderRow(outlier: Outlier, index: number): Markup {
  const { score, title, channel, count, baseline, url } = describeOutlier(outlier)
  const name = html`<bdi>${title}</bdi>`
  return html`<tr>
    <td>${index + 1}</td>
    <td><strong>${score}</strong></td>
    <td class="video">${url ? html`<a href="${url}">${name}</a>` : name}<small>${channel}</small></td>
    <td>${count}</td>
    <td>${baseline}<small>of&nbsp;${formatNumber(outlier.comparedWith)}&nbsp;videos</small></td>
  </tr>`
}
