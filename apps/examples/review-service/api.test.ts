import { once } from 'node:events'
import { request } from 'node:http'
import { Runner } from '@packflow/durable'
import { sqliteStore } from '@packflow/durable/sqlite'
import { NonRetryableError } from 'packflow'
import { describe, expect, it, vi } from 'vitest'
import { servedModel } from '../../../packages/llm/src/test-support/served-model'
import { modelDrafter } from './flow/model-drafter'
import { serve } from './test-support/serve'

const WAITING = 'waiting_for_review'
const TOKEN = '0123456789abcdef'

describe('a task', () => {
  it('streams each status, from its submission through a rejection to its result', async () => {
    const api = await serve()
    const task = await api.submit('we open at  nine. bring a cup')
    const stream = await api.stream(task)
    const first = await api.until(task, WAITING)
    expect(first.attempts).toEqual([
      { draft: 'We open at nine. Bring a cup.', draftedBy: 'plain text transformation (no model)' },
    ])
    expect(await api.review(first, 'rejected', 'Shorter, please')).toBe(202)
    expect(await api.review(await api.until(task, WAITING), 'approved')).toBe(202)

    const events = await stream.all()
    expect(events.map(({ status }) => status).join(' ')).toBe(
      `pending running ${WAITING} running ${WAITING} running completed`,
    )
    expect(events[2]).toEqual(first)
    expect(events.at(-1)).toMatchObject({
      result: 'We open at nine.',
      attempts: [
        { review: { verdict: 'rejected', comment: 'Shorter, please' } },
        { review: { verdict: 'approved' } },
      ],
    })
    for (const [index, { eventId }] of events.entries())
      expect(await (await api.stream(task, eventId)).all()).toEqual(events.slice(index + 1))
    expect((await api.stream(task, events.at(-1)?.eventId)).status).toBe(204)
  })

  it('is redrafted by a model that is sent the earlier draft and the comment', async () => {
    const model = servedModel(['Come in.', 'Do come in!'])
    const api = await serve({ drafter: modelDrafter(model) })
    const task = await api.submit('Write a welcome')
    await api.review(await api.until(task, WAITING), 'rejected', 'Warmer')
    expect((await api.until(task, WAITING)).attempts[1]).toEqual({
      draft: 'Do come in!',
      draftedBy: model.modelId,
    })
    expect(model.requests[1]?.messages.slice(1)).toMatchObject([
      { content: 'Write a welcome' },
      { role: 'assistant', content: 'Come in.' },
      { content: expect.stringContaining('Warmer') },
    ])
  })

  it('is redrafted from the last draft alone, with every comment', async () => {
    const model = servedModel(['First.', 'Second.', 'Third.'])
    const api = await serve({ drafter: modelDrafter(model) })
    const task = await api.submit('Write a welcome')
    for (const comment of ['Warmer', 'Shorter'])
      await api.review(await api.until(task, WAITING), 'rejected', comment)
    await api.until(task, WAITING)
    expect(model.requests[2]?.messages.slice(1).map(({ content }) => content)).toEqual([
      'Write a welcome',
      'Second.',
      'The reviewer rejected an earlier draft: Warmer\n\nThe reviewer rejected that draft: Shorter',
    ])
  })

  it("has none of the model's reasoning in its draft, and asks again if that is all there is", async () => {
    const model = servedModel(['<think>Hm.</think>', '<think>Be warm.</think>\n\nCome in.'])
    const api = await serve({ drafter: modelDrafter(model) })
    expect((await api.until(await api.submit('Write a welcome'), WAITING)).attempts[0]?.draft).toBe(
      'Come in.',
    )
  })

  it("fails with advice that names none of a node's options", async () => {
    const api = await serve({
      drafter: modelDrafter(servedModel([{ text: 'Come', finishReason: 'length' }])),
    })
    expect((await api.until(await api.submit('a'), 'failed')).error).toMatch(
      /token limit\. Use a model that allows longer replies, or ask for less at once\.$/,
    )
  })

  it.each([
    ['as a list', '- One.\n- Two.'],
    ['a shorter list in upper case', '- ONE.'],
    ['lowercase', 'one. two.'],
    ['Mention three', 'One. Two.\n\nNote from the review: Mention three'],
  ])('is redrafted with no model after "%s"', async (comment, draft) => {
    const api = await serve()
    const task = await api.submit('one. two')
    await api.review(await api.until(task, WAITING), 'rejected', comment)
    expect((await api.until(task, WAITING)).attempts[1]?.draft).toBe(draft)
  })

  it('can be rejected more often than a flow loops by default', async () => {
    const api = await serve()
    const task = await api.submit('a')
    for (let round = 0; round < 16; round++)
      await api.review(await api.until(task, WAITING), 'rejected', 'list')
    expect((await api.until(task, WAITING)).attempts).toHaveLength(17)
  })

  it('takes one of many reviews at once, and none of an older or a future draft', async () => {
    const api = await serve()
    const first = await api.until(await api.submit('a'), WAITING)
    const statuses = await Promise.all([1, 2, 3, 4].map((n) => api.review(first, 'rejected', `Comment ${n}`)))
    expect(statuses.sort()).toEqual([202, 409, 409, 409])
    const second = await api.until(first, WAITING)
    expect(await api.review(first, 'approved')).toBe(409)
    for (const reviewId of ['6', '__proto__'])
      expect(await api.review({ ...first, reviewId }, 'approved')).toBe(409)
    expect(await api.get(`/tasks/${first.id}`)).toEqual(second)
    await api.review(second, 'approved')
    await api.until(first, 'completed')
    expect(await api.review(second, 'rejected', 'Too late')).toBe(409)
  })

  it('fails with its reason, and can be tried again', async () => {
    let isDown = true
    const draft = () => {
      if (isDown) throw new NonRetryableError('No credit left.')
      return 'Done.'
    }
    const api = await serve({ drafter: { name: 'flaky', draft } })
    const task = await api.submit('a')
    expect((await (await api.stream(task)).all()).at(-1)).toMatchObject({
      status: 'failed',
      error: 'No credit left.',
    })
    isDown = false
    expect((await api.post(`/tasks/${task.id}/retry`)).status).toBe(202)
    expect((await api.until(task, WAITING)).error).toBeUndefined()
    expect((await api.post(`/tasks/${task.id}/retry`)).status).toBe(409)
  })

  it('goes on if it was stored and never started, or reviewed and never resumed', async () => {
    const before = await serve()
    const reviewed = await before.until(await before.submit('a'), WAITING)
    await before.stop()
    const store = sqliteStore(before.db)
    const runner = new Runner({ store })
    const id = await runner.create('review-task', { text: 'b', attempts: [] })
    const foreign = await runner.create('another-flow')
    await runner.answer(reviewed.id, { [reviewed.reviewId as string]: { verdict: 'approved' } })
    await store.close()

    const api = await serve({ db: before.db })
    expect((await api.until(reviewed, 'completed')).result).toBe('A.')
    await api.until({ id }, WAITING)
    expect((await fetch(`${api.url}/api/tasks/${foreign}`)).status).toBe(404)
  })

  it('is listed with all the others, the latest first, in pages', async () => {
    const api = await serve()
    for (let number = 1; number <= 51; number++) await api.submit(`Task ${number}`)
    const { tasks, nextOffset } = await api.get('/tasks')
    expect([tasks.length, tasks[0].title]).toEqual([50, 'Task 51'])
    expect(await api.get(`/tasks?offset=${nextOffset}`)).toMatchObject({
      tasks: [{ title: 'Task 1' }],
      nextOffset: null,
    })
  })
})

describe('a stream', () => {
  it('ends with no error when its task is deleted', async () => {
    const printed = vi.spyOn(console, 'error')
    const api = await serve()
    const task = await api.until(await api.submit('a'), WAITING)
    const stream = await api.stream(task)
    const store = sqliteStore(api.db)
    await new Runner({ store }).delete(task.id)
    await store.close()
    expect((await stream.all()).at(-1)).toEqual(task)
    expect(printed).not.toHaveBeenCalled()
  })

  it('is not started for HEAD, where nothing would stop its heartbeat', async () => {
    const api = await serve()
    const { id } = await api.until(await api.submit('a'), WAITING)
    const timers = vi.spyOn(globalThis, 'setInterval')
    const { status, headers } = await fetch(`${api.url}/api/tasks/${id}/events`, { method: 'HEAD' })
    expect([status, headers.get('content-type')]).toEqual([200, 'text/event-stream'])
    expect(timers).not.toHaveBeenCalled()
  })
})

describe('a bad request', () => {
  it.each([
    ['POST /tasks', '{"text":', 400, 'must be JSON'],
    ['POST /tasks', Buffer.from('{"text":"café"}', 'latin1'), 400, 'UTF-8'],
    ['POST /tasks', 'null', 400, 'expected object'],
    ['POST /tasks', '{"text":" "}', 400, 'text: Write what the task is.'],
    ['POST /tasks', JSON.stringify({ text: 'x'.repeat(70_000) }), 413, '64 KB'],
    ['POST /tasks/none/review', '{"reviewId":"2","verdict":"rejected"}', 400, 'Say what should change'],
    ['POST /tasks/none/review', '{"verdict":"approved"}', 400, 'reviewId'],
    ['POST /tasks/none/review', '{"reviewId":"2","verdict":"approved"}', 404, 'no task "none"'],
    ['POST /tasks/none/retry', undefined, 404, 'no task'],
    ['GET /tasks/none', undefined, 404, 'no task'],
    ['GET /tasks/%20', undefined, 404, 'no task'],
    ['GET /tasks/%00', undefined, 404, 'no task'],
    ['GET /tasks/none/events', undefined, 404, 'no task'],
    ['GET /tasks/none/events?lastEventId=x', undefined, 400, 'whole number'],
    ['GET /tasks?offset=-1', undefined, 400, 'whole number'],
  ])('%s (%#) is refused, and stores nothing', async (line, body, status, message) => {
    const api = await serve()
    const [method, path] = line.split(' ')
    const response = await fetch(`${api.url}/api${path}`, { method, body })
    expect([response.status, (await response.json()).error]).toEqual([
      status,
      expect.stringContaining(message),
    ])
    expect((await api.get('/tasks')).tasks).toEqual([])
  })

  it('is too large also when it does not state its length', async () => {
    const { url } = await serve()
    const sent = request(`${url}/api/tasks`, { method: 'POST' }).on('error', () => {})
    sent.write('x'.repeat(70_000))
    sent.end()
    expect((await once(sent, 'response'))[0].statusCode).toBe(413)
  })
})

describe('access', () => {
  // fetch does not let a caller set Host.
  async function statusOf(url: string, headers: Record<string, string>): Promise<number> {
    const [response] = await once(request(url, { headers }).end(), 'response')
    return response.resume().statusCode
  }

  it('is refused to a foreign Host or Origin', async () => {
    const { url, port } = await serve()
    for (const path of ['/', '/api/tasks']) {
      expect(
        await statusOf(url + path, { host: `localhost:${port}`, origin: `http://localhost:${port}` }),
      ).toBe(200)
      expect(await statusOf(url + path, { host: `other.example:${port}` })).toBe(403)
      for (const origin of ['http://other.example', 'null', 'http://127.0.0.1:1'])
        expect(await statusOf(url + path, { origin })).toBe(403)
    }
  })

  it('needs the token on every route of the API, under any allowed name', async () => {
    const { url } = await serve({ token: TOKEN, allowHost: ['Review.example'] })
    for (const path of ['/tasks', '/tasks/x', '/tasks/x/events', '/service'])
      expect(await statusOf(`${url}/api${path}`, { authorization: 'Bearer wrong' })).toBe(401)
    const viaProxy = { host: 'review.example', origin: 'https://review.example' }
    expect(await statusOf(`${url}/api/tasks`, viaProxy)).toBe(401)
    expect(await statusOf(`${url}/api/tasks`, { ...viaProxy, authorization: `Bearer ${TOKEN}` })).toBe(200)
  })

  it.each([
    [{ host: '0.0.0.0' }, 'Set REVIEW_TOKEN'],
    [{ allowHost: ['review.example'] }, 'Set REVIEW_TOKEN'],
    [{ token: 'short' }, 'too short'],
    [{ host: '' }, 'is not a host'],
    [{ allowHost: ['10.0.0.256'], token: TOKEN }, '"10.0.0.256" is not a host'],
    [{ allowHost: ['fe80::1%eth0'], token: TOKEN }, '"fe80::1%eth0" is not a host'],
  ])('is not opened with %o', async (options, message) => {
    await expect(serve(options)).rejects.toThrow(message)
  })
})
