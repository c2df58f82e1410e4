import { InvalidArgumentError } from 'commander'

/** Parses an option's value. */
export function wholeNumber(min: number, max = Infinity): (text: string) => number {
  return (text) => {
    const value = Number(text)
    if (Number.isInteger(value) && value >= min && value <= max) return value
    throw new InvalidArgumentError(`Give a whole number from ${min}${max < Infinity ? ` to ${max}` : ''}.`)
  }
}
