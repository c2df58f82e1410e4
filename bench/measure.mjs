// Measures one workload of one library, in a process of its own, and prints one number.
// A workload that returns a number has measured itself. One that returns a function is timed: that
// function does one run and returns its count of steps, and the number is microseconds per step.
const WARM_UP_MS = 1000
const MEASURE_MS = 1000

const [library, workload, sizeText] = process.argv.slice(2)
const size = Number(sizeText)
const prepared = await (await import(`./workloads/${library}.mjs`))[workload](size)

async function microsecondsPerStep(durationMs) {
  const start = performance.now()
  let runs = 0
  do {
    const steps = await prepared()
    if (steps !== size) throw new Error(`${library} ${workload} did ${steps} steps of ${size}`)
    runs++
  } while (performance.now() - start < durationMs)
  return ((performance.now() - start) * 1000) / (runs * size)
}

async function time() {
  const first = await microsecondsPerStep(WARM_UP_MS)
  const isOneLongRun = first * size > 5000 * WARM_UP_MS
  return isOneLongRun ? first : microsecondsPerStep(MEASURE_MS)
}

console.log(typeof prepared === 'number' ? prepared : await time())
process.exit()
