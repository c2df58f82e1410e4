import { countOf } from '../../command-line/wording/count-of'
import type { Explanation } from '../explaining/explanation'

/** Plain text, not yet escaped. */
export interface ExplanationText {
  heading: string
  summary: string
  patterns: string[]
  /** Says which model wrote it, and how little that model was shown. */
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
