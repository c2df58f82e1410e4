const MB = 2 ** 20
/** V8 counts its young generation in the heap's limit, although nothing stays there. */
const YOUNG_GENERATION = 48 * MB
/** What Node and Packflow take before they read a file. */
const BASE = 16 * MB

/** The bytes that lasting objects can take. Infinity where the runtime does not tell, as in a browser. */
function heapSize(): number {
  const { process } = globalThis
  let limit: number | undefined
  try {
    limit = process?.getBuiltinModule?.('node:v8')?.getHeapStatistics().heap_size_limit
  } catch {
    // Some runtimes have the module, and throw from its functions.
  }
  if (!limit) return Infinity
  // The young generation is larger in later versions of Node, so the flag is the better source.
  const flags = `${process.env.NODE_OPTIONS} ${process.execArgv.join(' ')}`
  const stated = [...flags.matchAll(/max[-_]old[-_]space[-_]size=(\d+)/g)].at(-1)?.[1]
  return Math.min(Number(stated) * MB || Infinity, Math.max(limit - YOUNG_GENERATION, limit / 2))
}

/**
 * Why work that takes about so many bytes cannot be done, if it cannot. A process that runs out of memory dies
 * with no error to catch. It goes by the heap's size and not by what is free, so that its answer never varies.
 */
export function describeHeapExcess(work: string, bytes: number): string | undefined {
  if (bytes < BASE) return undefined
  const size = heapSize()
  if (BASE + bytes <= size) return undefined
  const needed = Math.ceil((BASE + bytes) / MB)
  const advised = Math.ceil((needed * 1.5) / 256) * 256
  return `${work} would take about ${needed} MB of memory, and this process has a heap of ${Math.round(size / MB)} MB. Split it, or set NODE_OPTIONS=--max-old-space-size=${advised}.`
}
