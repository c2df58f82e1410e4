import type { Tokens } from '../../src/protocol'

export function formatCount(count: number): string {
  return count.toLocaleString('en')
}

export function countOf(count: number, noun: string): string {
  return `${formatCount(count)} ${noun}${count === 1 ? '' : 's'}`
}

export function formatDuration(ms: number): string {
  if (ms > 0 && ms < 0.1) return '<0.1 ms'
  if (ms < 9.95) return `${Number(ms.toFixed(1))} ms`
  if (ms < 999.5) return `${Math.round(ms)} ms`
  if (ms < 59_950) return `${Number((ms / 1000).toFixed(ms < 10_000 ? 2 : 1))} s`
  const seconds = Math.round(ms / 1000)
  const minutes = Math.floor(seconds / 60)
  return minutes < 60
    ? `${minutes} min ${seconds % 60} s`
    : `${Math.floor(minutes / 60)} h ${minutes % 60} min`
}

export function formatBytes(size: number): string {
  if (size < 1000) return countOf(size, 'byte')
  return size < 999_500 ? `${Math.round(size / 1000)} kB` : `${(size / 1e6).toFixed(1)} MB`
}

/** The time alone for today, else with the date. */
export function formatMoment(timestamp: number): string {
  const date = new Date(timestamp)
  return date.toDateString() === new Date().toDateString()
    ? date.toLocaleTimeString(undefined, { timeStyle: 'short' })
    : date.toLocaleString(undefined, { month: 'short', day: 'numeric', hour: 'numeric', minute: '2-digit' })
}

/** A cost has no currency sign, because the currency is that of the user's prices. */
export function formatCost(cost: number): string {
  return cost.toLocaleString(
    'en',
    cost < 1 ? { maximumSignificantDigits: 3 } : { minimumFractionDigits: 2, maximumFractionDigits: 2 },
  )
}

/** Empty where no model was called. */
export function formatTokens({ input, output }: Tokens): string {
  return input + output > 0 ? countOf(input + output, 'token') : ''
}

export function splitTokens({ input, output }: Tokens): string {
  return `${formatCount(input)} in, ${formatCount(output)} out`
}
