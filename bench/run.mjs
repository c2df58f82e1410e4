// Prints each comparison as medians and their ratio. Arguments pick comparisons by words of their title.
// `workers` alone runs the benchmark of many machines, which needs Redis and PostgreSQL.
import { execFileSync } from 'node:child_process'
import { cpus, loadavg } from 'node:os'
import { fileURLToPath } from 'node:url'
import { COMPARISONS } from './comparisons.mjs'

const ROUNDS = 5
/** A contender that has taken this long in all is not measured again. */
const BUDGET_MS = 20_000
const NO_TELEMETRY = {
  LANGSMITH_TRACING: 'false',
  LANGCHAIN_TRACING_V2: 'false',
  MASTRA_TELEMETRY_DISABLED: '1',
}

function measure(contender) {
  const script = fileURLToPath(new URL('measure.mjs', import.meta.url))
  const options = { encoding: 'utf8', env: { ...process.env, ...NO_TELEMETRY } }
  return Number(execFileSync(process.execPath, [script, ...contender.split(' ')], options))
}

/** Interleaved, so that a slow spell of the machine falls on all of them. */
function mediansOf(contenders) {
  const tallies = contenders.map((contender) => ({ contender, values: [], spentMs: 0 }))
  for (let round = 0; round < ROUNDS; round++) {
    for (const tally of tallies.filter(({ spentMs }) => spentMs < BUDGET_MS)) {
      const start = performance.now()
      tally.values.push(measure(tally.contender))
      tally.spentMs += performance.now() - start
    }
  }
  return tallies.map(({ values }) => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)])
}

const show = (number) => Number(number.toPrecision(3)).toLocaleString('en', { maximumFractionDigits: 6 })

function verdict({ ratio, most }, own, other) {
  if (ratio) return `${own / other <= ratio ? 'meets' : 'MISSES'} ratio ≤ ${show(ratio)}`
  return most ? `${own <= most ? 'meets' : 'MISSES'} ours ≤ ${show(most)}` : ''
}

function compare({ title, unit, ours, others }) {
  const [own, ...theirs] = mediansOf([ours, ...Object.keys(others)])
  console.log(`\n${title}: ${show(own)} ${unit}`)
  for (const [index, [contender, bar]] of Object.entries(others).entries()) {
    const other = theirs[index]
    const columns = [contender.padEnd(40), show(other).padStart(8), `ratio ${show(own / other)}`.padEnd(16)]
    console.log(`  ${columns.join('  ')}${verdict(bar, own, other)}`.trimEnd())
  }
}

const words = process.argv.slice(2).map((word) => word.toLowerCase())
const wanted = COMPARISONS.filter(({ title }) => words.every((word) => title.toLowerCase().includes(word)))
if (words[0] === 'workers') await import('./workers.mjs')
else if (wanted.length === 0) {
  console.error(
    `No comparison has those words. They are:\n${COMPARISONS.map(({ title }) => `  ${title}`).join('\n')}`,
  )
  process.exitCode = 2
} else {
  console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}, load ${show(loadavg()[0])}`)
  wanted.forEach(compare)
}
