const wholeNumber = new Intl.NumberFormat('en-US', { maximumFractionDigits: 0 })
const oneDecimal = new Intl.NumberFormat('en-US', { maximumFractionDigits: 1 })

/** `1,234`. Small values keep a decimal, because a median of 2.5 shown as 3 would not explain its score. */
export function formatNumber(value: number): string {
  return (value < 100 ? oneDecimal : wholeNumber).format(value)
}
