import { deepFreeze, registerClass } from '@packflow/base'
import { isSealed } from '@packflow/base/internal'
import { AskNode, BackpackNode, BatchNode, Flow, Node, ParallelFlow } from '@packflow/core'
import fc from 'fast-check'
import { chain, withPhases } from '../../../core/src/test-support/step'

/*
 * Random flows whose steps pass references around: between keys, through prep and exec results, fields and
 * local values. Each step then changes what it holds, so a reference that came back as a copy shows in memory.
 */

class Box {
  constructor(content) {
    this.content = content
  }
}
registerClass(Box, { name: 'RandomBox', encode: ({ content }) => content, decode: (part) => new Box(part) })

export const SECRET = 'made-up-key-4711'
const KEYS = ['a', 'b', 'c']

export const initialValues = (jobs = [{ items: [] }, { items: [] }]) => ({
  a: { items: [], inner: { items: [] } },
  b: jobs,
  queue: [...jobs],
  c: new Map([['first', { items: [] }]]),
  box: new Box({ items: [] }),
  day: new Date(0),
  count: 0,
  log: [],
})

/** The first object inside a container, or else the value itself. */
function partOf(value) {
  const parts = value instanceof Map ? [...value.values()] : value instanceof Box ? [] : Object.values(value)
  return parts.find((part) => typeof part === 'object' && !Array.isArray(part)) ?? value
}

/** Changes `target` in place, and says whether it was allowed to. */
function touch(target, mark) {
  try {
    if (target instanceof Box) target.content.items.push(mark)
    else if (target instanceof Date) target.setTime(target.getTime() + 1)
    else if (target instanceof Map) target.set(mark, 1)
    else if (Array.isArray(target)) target.push(mark)
    else {
      target.touches = (target.touches ?? 0) + 1
      target.items?.push(mark)
    }
    return `${mark} changed`
  } catch (error) {
    if (!(error instanceof TypeError)) throw error
    return `${mark} refused`
  }
}

/** What a `prep` takes from memory. */
const TAKES = {
  key: (memory, key) => memory[key],
  part: (memory, key) => partOf(memory[key]),
  removed(memory, key) {
    const part = partOf(memory[key])
    memory[key] = { items: [] }
    return part
  },
  shifted: (memory, key) => memory.queue.shift() ?? memory[key],
  local: (memory, key) => memory.local.held ?? memory[key],
  instance: (memory) => memory.box,
  date: (memory) => memory.day,
  fresh: () => ({ items: [] }),
  secret: (memory) => ({ items: [`Bearer ${memory.apiKey}`, memory.apiKey.trim()] }),
}

/** These come back as copies, of which a run must warn. */
const UNSAFE_TAKES = {
  partOfInstance: (memory) => memory.box.content,
  newInstance: (memory, key) => new Box({ items: [], held: memory[key] }),
  wrappedMemory: (memory) => ({ items: [], get: memory }),
}

/** What an `exec` does with the value that its `prep` took. */
const EXECS = {
  same: (value) => value,
  part: (value) => partOf(value),
  wrap: (value) => ({ items: [], value }),
  change: (value, mark) => ({ items: [touch(value, mark)] }),
  fresh: () => ({ items: [] }),
  frozen: () => Object.freeze({ items: Object.freeze([]) }),
}

/** What a `post` does with the result. */
const KEEPS = {
  key: (memory, key, value) => Object.assign(memory, { [key]: value }),
  inside: (memory, key, value) => Object.assign(memory, { [key]: { items: [], value, old: memory[key] } }),
  local: (memory, _, value) => Object.assign(memory.local, { held: value }),
  drop: () => {},
  freeze: (memory, key, value) => Object.assign(memory, { [key]: Object.freeze(value) }),
  seal: (memory, key, value) => Object.assign(memory, { [key]: Object.seal(value) }),
  deepFreeze: (memory, key, value) => Object.assign(memory, { [key]: deepFreeze(value) }),
  freezeInPlace: (memory, key) => deepFreeze(memory[key]),
}

function makeNode({ kind, take, exec, keep, from, to, hasField }, id) {
  const phases = {
    prep(memory) {
      const value = (TAKES[take] ?? UNSAFE_TAKES[take])(memory, from)
      if (hasField) this.held = memory[to]
      return kind === 'batch' ? [value, memory[to]] : kind === 'ask' ? { value } : value
    },
    async exec(value) {
      if (kind === 'packing') this.pack('count', this.unpack('count') + 1)
      await null
      if (kind === 'packing' && hasField && !value.get) this.pack(to, value)
      return EXECS[exec](value, `${id} exec`)
    },
    post(memory, taken, given) {
      const value = kind === 'batch' ? taken[0] : kind === 'ask' ? taken.value : taken
      const result = kind === 'batch' ? given[0] : kind === 'ask' ? value : given
      if (String(value.items).includes('***')) throw new Error('A node was given a masked secret.')
      memory.log.push(touch(value, `${id} taken`), touch(result, `${id} result`))
      if (hasField) memory.log.push(touch(this.held, `${id} field`))
      if (value.get) value.get.count++
      else KEEPS[keep](memory, to, result)
      // By now it may have left the key from which it was taken.
      if (hasField) memory.log.push(touch(value, `${id} late`))
    },
  }
  if (kind === 'ask') return new (withPhases(AskNode, { prep: phases.prep, post: phases.post }))({ id })
  if (kind !== 'packing') return new (withPhases(kind === 'batch' ? BatchNode : Node, phases))({ id })
  return new (withPhases(BackpackNode, phases))({ id })
}

const oneOf = (table) => fc.constantFrom(...Object.keys(table))

/** The steps of a flow. With `isUnsafe`, some of them hold what a resume cannot give back. */
export function arbitrarySteps(isUnsafe = false) {
  const step = fc.record({
    kind: fc.constantFrom('node', 'batch', 'ask', 'packing'),
    take: isUnsafe ? fc.oneof(oneOf(TAKES), oneOf(UNSAFE_TAKES)) : oneOf(TAKES),
    exec: oneOf(EXECS),
    keep: oneOf(KEEPS),
    from: fc.constantFrom(...KEYS),
    to: fc.constantFrom(...KEYS),
    hasField: fc.boolean(),
    isNested: fc.boolean(),
  })
  return fc.array(step, { minLength: 2, maxLength: 5 })
}

/** With `hasRival`, a second branch makes the run write to its store while these steps are under way. */
export function valuesFlow(steps, hasRival) {
  const nodes = steps.map((step, at) => {
    const node = makeNode(step, `step${at}`)
    return step.isNested ? new Flow(node, { id: `flow${at}` }) : node
  })
  if (!hasRival) return new Flow(chain(...nodes))
  const Rival = withPhases(Node, { exec: async () => {} })
  const start = new Node({ id: 'start' })
  start.next(chain(...nodes))
  start.next(chain(...steps.flatMap(() => [new Rival(), new Rival()])))
  return new ParallelFlow(start)
}

/** A value as JSON that also shows which of its objects are one and the same, and how each is frozen. */
export function outline(value, seen = new Map()) {
  // A run that has ended is read from the store, which shows its secrets masked.
  if (typeof value === 'string') return value.replace(` ${SECRET}\n`, '***').replace(SECRET, '***')
  if (typeof value !== 'object' || value === null) return value
  if (seen.has(value)) return `#${seen.get(value)}`
  seen.set(value, seen.size)
  const content =
    value instanceof Date
      ? [['time', value.getTime()]]
      : value instanceof Map
        ? [...value]
        : Object.entries(value)
  // A class decides for itself how the parts of its instances are rebuilt.
  if (value instanceof Box)
    return { box: value.content.items.map((item) => outline(item)), isFrozen: Object.isFrozen(value) }
  const locks = [Object.isSealed(value), Object.isFrozen(value), isSealed(value)].filter(Boolean).length
  return { locks, content: content.map(([key, part]) => [key, outline(part, seen)]) }
}
