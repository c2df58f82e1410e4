import { countOf } from '../../command-line/wording/count-of'
import type { Explanation } from '../explaining/explanation'

/** Plain text, not yet escaped. */
export interface ExplanationText {
  heading: string
  summary: string
  patterns: string[]
  /** Who wrote it, and from how little. */
  credit: string
}

export function describeExplanation({
  summary,
  patterns,
  model,
  outliersShown,
}: Explanation): ExplanationText {
  return {
    heading: 'Why they may have worked',
    summary,
    patterns: patterns.map(({ pattern, ranks }) => `${pattern} (#${ranks.join(', #')})`),
    credit: `Written by the model ${model}, from the titles and numbers of ${countOf(outliersShown, 'outlier')}.`,
  }
}
