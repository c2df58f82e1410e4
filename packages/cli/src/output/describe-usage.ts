import type { RunUsage } from '@packflow/core'

export function formatAmount(amount: number): string {
  return amount.toLocaleString(
    'en',
    amount < 1 ? { maximumSignificantDigits: 3 } : { maximumFractionDigits: 2 },
  )
}

export function countOf(count: number, noun: string): string {
  return `${formatAmount(count)} ${noun}${count === 1 ? '' : 's'}`
}

/** As in "3 calls made, 198 reused; 1,200 tokens in, 300 out; cost 0.0081". */
export function describeUsage({ calls, reusedCalls, inputTokens, outputTokens, cost }: RunUsage): string {
  return [
    `${countOf(calls, 'call')} made, ${formatAmount(reusedCalls)} reused`,
    ...(calls > 0 ? [`${countOf(inputTokens, 'token')} in, ${formatAmount(outputTokens)} out`] : []),
    ...(cost === undefined ? [] : [`cost ${formatAmount(cost)}`]),
  ].join('; ')
}
