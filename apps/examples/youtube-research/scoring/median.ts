/** The median of a list that is sorted in ascending order and is not empty. */
export function median(sorted: number[]): number {
  return middle(sorted.length, (index) => sorted[index] as number)
}

/**
 * The median of numbers in ascending order with one `value` among them left out. It takes constant time,
 * so a channel is sorted once, not once for each of its videos.
 */
export function medianWithout(sorted: number[], value: number): number {
  return middle(sorted.length - 1, (index) => {
    const candidate = sorted[index] as number
    return candidate < value ? candidate : (sorted[index + 1] as number)
  })
}

function middle(length: number, at: (index: number) => number): number {
  return (at(Math.floor((length - 1) / 2)) + at(Math.floor(length / 2))) / 2
}
