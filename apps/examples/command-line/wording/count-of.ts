import { formatNumber } from './format-number'

/** `1 video`, `1,200 videos`. */
export function countOf(count: number, noun: string): string {
  return `${formatNumber(count)} ${noun}${count === 1 ? '' : 's'}`
}
