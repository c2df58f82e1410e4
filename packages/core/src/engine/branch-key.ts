/** Names a branch by its place in the graph, in 64 bits however deep that is. */
export interface BranchKey {
  readonly high: number
  readonly low: number
}

export const MAIN_BRANCH: BranchKey = { high: 0, low: 0 }

/** Stored runs find their steps by these keys, so this must never change. */
export function deriveKey({ high, low }: BranchKey, step: number, index: number): BranchKey {
  const first = scramble(high + step + 0x3c6ef372)
  const second = scramble(low + index + first + 0x1b873593)
  return { high: scramble(first ^ second), low: second }
}

function scramble(value: number): number {
  let bits = Math.imul(value ^ (value >>> 16), 0x85ebca6b)
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35)
  return bits ^ (bits >>> 16)
}

export function formatStepId(key: BranchKey, step: number): string {
  if (key === MAIN_BRANCH) return String(step)
  const digits = (half: number): string => (half >>> 0).toString(36).padStart(7, '0')
  return `${digits(key.high)}${digits(key.low)}.${step}`
}

/** The key of the first branch of a pass through a flow's graph. Its index is negative, unlike a fork's. */
export function passKey(flowKey: BranchKey, flowStep: number, index: number): BranchKey {
  return deriveKey(flowKey, flowStep, -1 - index)
}
