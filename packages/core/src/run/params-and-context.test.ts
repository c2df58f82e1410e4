import { expect, test, vi } from 'vitest'
import { z } from 'zod'
import { BatchFlow, defineFlow, defineNode, EventStreamer, Flow, getRunContext, warnFrom } from '../index'
import * as pocket from '../pocketflow'
import { idle } from '../test-support/gate'
import { step, withPhases } from '../test-support/step'

test('two concurrent runs of one flow each see their own params and context', async () => {
  const greet = defineNode({
    outputs: { text: z.string() },
    timeoutMs: 1000,
    async exec(_inputs, visit) {
      await idle()
      return { text: `${visit.params.userId} ${visit.context.db.get('name')}` }
    },
  })
  const flow = defineFlow({ start: new Flow(greet), outputs: { text: z.string() } })
  const run = (userId, name) =>
    flow.invoke({}, { params: { userId }, context: { db: new Map([['name', name]]) } })
  expect(await Promise.all([run(1, 'one'), run(2, 'two')])).toEqual([{ text: '1 one' }, { text: '2 two' }])
})

test('the params of nodes and batches go over those of the run', async () => {
  let seen
  const node = step('a', {
    params: { b: 'node' },
    exec() {
      seen = this.params
    },
  })
  const batch = new (withPhases(BatchFlow, { prep: () => [{ c: 'item' }] }))(node)
  await batch.run({}, { params: { a: 'run', b: 'run', c: 'run' } })
  expect(seen).toEqual({ a: 'run', b: 'node', c: 'item' })
})

test("a param that the flow's own hides from every node gets a warning", async () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
  await new Flow(step('a'), { params: { user: 'default', same: 1 } }).run(
    {},
    { params: { user: 'given', same: 1 } },
  )
  expect(warn.mock.calls).toEqual([[expect.stringContaining('the param "user"')]])
})

test('params must be plain data, and a node cannot change those of its caller', async () => {
  await expect(new Flow(step('a')).run({}, { params: { db: new AbortController() } })).rejects.toThrow(
    'Pass live objects as "context"',
  )
  const params = { roles: ['reader'] }
  const grab = step('grab', {
    exec() {
      this.params.roles.push('admin')
    },
  })
  await expect(new Flow(grab).run({}, { params })).rejects.toThrow(TypeError)
  expect(params).toEqual({ roles: ['reader'] })
})

test('the context is the very object given, and is in no event', async () => {
  const context = { marker: 'only in the context' }
  const eventStreamer = new EventStreamer()
  const seen = []
  const node = step('a', {
    prep() {
      seen.push(getRunContext(this))
    },
  })
  await new Flow(node).run({}, { context, eventStreamer, params: { apiKey: 'a secret param' } })
  await new Flow(node).run({})
  expect(seen[0]).toBe(context)
  expect(seen[1]).toEqual({})
  expect(eventStreamer.toJSON()).not.toMatch(/only in the context|a secret param/)
})

test('getRunContext says what to write when it has no visit', () => {
  expect(() => getRunContext()).toThrow('write getRunContext(this)')
  expect(() => getRunContext(step('a'))).toThrow('outside a visit')
})

test('nodes of the PocketFlow layer get both too', async () => {
  class Read extends pocket.Node {
    async post(shared) {
      shared.seen = [this._params, getRunContext(this)]
    }
  }
  const shared = {}
  await new pocket.Flow(new Read()).setParams({ b: 2 }).run(shared, { params: { a: 1 }, context: { c: 3 } })
  expect(shared.seen).toEqual([{ a: 1, b: 2 }, { c: 3 }])
})

test('warnFrom warns once per run, on the console and as an event', async () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
  const eventStreamer = new EventStreamer()
  const node = step('a', {
    exec() {
      for (const _ of [1, 2]) warnFrom(this, 'SLOW', 'is slow.')
    },
  })
  await new Flow(node).run({}, { eventStreamer })
  expect(warn).toHaveBeenCalledOnce()
  expect(eventStreamer.getEvents({ type: 'warning' })).toMatchObject([
    { payload: { code: 'SLOW', message: 'Node "a" is slow.' } },
  ])
})
