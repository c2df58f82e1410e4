import { describeHeapExcess } from '@packflow/serialization/internal'
import { mistake } from '../process/command-error'

/** The bytes that each part of an input takes at the peak of a run, as measured with a node that does nothing. */
const BYTES = {
  inPlainRun: { container: 310, key: 5, scalar: 25, character: 3 },
  inStoredRun: { container: 700, key: 20, scalar: 50, character: 6 },
  toPrintYaml: { container: 85, key: 15, scalar: 215, character: 1 },
}

type Parts = typeof BYTES.inPlainRun

/** Refuses an input with which the command would run out of memory, which could be after the run has been paid for. */
export function checkInputSize(
  name: string,
  input: object,
  use: { isStored: boolean; printsYaml: boolean },
): void {
  const counts: Parts = { container: 0, key: 0, scalar: 0, character: 0 }
  count(input, counts)
  const costs = [
    use.isStored ? BYTES.inStoredRun : BYTES.inPlainRun,
    ...(use.printsYaml ? [BYTES.toPrintYaml] : []),
  ]
  let bytes = 0
  for (const cost of costs)
    for (const [part, each] of Object.entries(cost)) bytes += each * counts[part as keyof Parts]
  const excess = describeHeapExcess(`A run on its ${counts.container + counts.scalar} values`, bytes)
  if (excess) throw mistake(`${name}: ${excess}${use.printsYaml ? ' A run with --json needs less.' : ''}`)
}

/** The parser has limited the depth. */
function count(value: unknown, counts: Parts): void {
  if (typeof value !== 'object' || value === null) {
    counts.scalar++
    if (typeof value === 'string') counts.character += value.length
    return
  }
  const items = Array.isArray(value) ? value : Object.values(value)
  counts.container++
  if (items !== value) counts.key += items.length
  for (const item of items) count(item, counts)
}
