import { byId, showList, showPlaceholder, showTask } from './views.js'

const LIST_EVERY_MS = 3000

/** The open task as last shown, and the stream of its changes. */
let task
let stream
/** Whether the open task is still to be fetched, since the service was away. */
let isOwed = false
/** The offsets of the list's pages, up to the one that is shown. */
const offsets = [0]
let nextOffset = null

const openId = () => location.hash.slice(1)

async function request(path, options) {
  const response = await fetch(`/api${path}`, options).catch(() => {
    throw new Error('The service cannot be reached. Try again in a moment.')
  })
  if (response.status === 401) showDesk(false)
  const body = await response.json().catch(() => ({}))
  if (response.ok) return body
  const { status } = response
  throw Object.assign(new Error(body.error ?? `The service answered ${status}.`), { status })
}

function post(path, body) {
  return request(path, {
    method: 'POST',
    headers: { 'Content-Type': 'application/json' },
    body: JSON.stringify(body),
  })
}

function showDesk(isSignedIn) {
  byId('desk').hidden = !isSignedIn
  byId('sign-in').hidden = isSignedIn
  if (!isSignedIn) byId('token').focus()
}

function showConnection(isLive) {
  byId('connection').textContent = isLive || !byId('sign-in').hidden ? '' : 'Reconnecting…'
}

async function refreshList() {
  try {
    const offset = offsets.at(-1)
    const page = await request(`/tasks?offset=${offset}`)
    if (offset !== offsets.at(-1)) return
    nextOffset = page.nextOffset
    showList(page.tasks, openId())
    byId('newer').hidden = offset === 0
    byId('older').hidden = nextOffset === null
    showConnection(true)
    // An EventSource stops reconnecting after an error status, such as a proxy gives while the service
    // restarts.
    if (task && task.status !== 'completed' && (!stream || stream.readyState === EventSource.CLOSED)) follow()
  } catch {
    showConnection(false)
  }
}

async function openTask() {
  const id = openId()
  stream?.close()
  stream = task = undefined
  isOwed = false
  byId('task-problem').textContent = byId('comment').value = ''
  showPlaceholder(id ? '' : 'Submit a task, or choose one from the list.')
  refreshList()
  if (!id) return
  const found = await request(`/tasks/${encodeURIComponent(id)}`).catch((error) => error)
  if (id !== openId()) return
  if (found instanceof Error) {
    isOwed = found.status !== 404
    return showPlaceholder(found.message)
  }
  task = found
  showTask(task)
  byId('task-heading').focus()
  follow()
}

/** After a break the browser reconnects by itself, and its Last-Event-ID header says where to go on. */
function follow() {
  stream?.close()
  if (document.hidden) return
  stream = new EventSource(`/api/tasks/${task.id}/events?lastEventId=${task.eventId}`)
  stream.onmessage = ({ data }) => {
    task = JSON.parse(data)
    showTask(task)
    refreshList()
  }
}

/** Sends a form, and blocks a second submission meanwhile. If the service refuses it, shows the reason. */
function onSubmit(id, problem, send) {
  const form = byId(id)
  form.addEventListener('submit', async (event) => {
    event.preventDefault()
    if (form.ariaBusy === 'true') return
    form.ariaBusy = 'true'
    problem.textContent = ''
    try {
      await send(event.submitter)
    } catch (error) {
      problem.textContent = error.message
    }
    form.ariaBusy = 'false'
  })
}

onSubmit('sign-in', byId('sign-in').querySelector('.problem'), async () => {
  await request('/session', { method: 'POST', headers: { Authorization: `Bearer ${byId('token').value}` } })
  byId('token').value = ''
  await start()
})

onSubmit('new-task', byId('new-task').querySelector('.problem'), async () => {
  const { id } = await post('/tasks', { text: byId('text').value })
  byId('text').value = ''
  offsets.length = 1
  location.hash = id
})

onSubmit('review', byId('task-problem'), async ({ value: verdict }) => {
  const comment = byId('comment').value.trim() || undefined
  if (verdict === 'rejected' && !comment) {
    byId('comment').focus()
    throw new Error('Say what should change.')
  }
  await post(`/tasks/${task.id}/review`, { reviewId: task.reviewId, verdict, comment })
  byId('comment').value = ''
})

onSubmit('retry', byId('task-problem'), async () => {
  await post(`/tasks/${task.id}/retry`)
  follow()
})

// A new draft can appear between the clicks of a double click.
byId('review').addEventListener('click', (event) => {
  if (event.detail > 1 && event.target.type === 'submit') event.preventDefault()
})
byId('text').addEventListener('keydown', ({ key, ctrlKey, metaKey }) => {
  if (key === 'Enter' && (ctrlKey || metaKey)) byId('new-task').requestSubmit()
})
byId('older').addEventListener('click', () => {
  if (nextOffset > offsets.at(-1)) offsets.push(nextOffset)
  refreshList()
})
byId('newer').addEventListener('click', () => {
  if (offsets.length > 1) offsets.pop()
  refreshList()
})
addEventListener('hashchange', openTask)

async function start() {
  const { drafter } = await request('/service')
  byId('drafter').textContent = `Drafts by ${drafter}`
  showDesk(true)
  byId('text').focus()
  await openTask()
}

function tick() {
  // A browser allows six connections to a server across all tabs, so six idle streams would block every
  // request.
  if (document.hidden) return stream?.close()
  if (!byId('sign-in').hidden) return
  if (byId('desk').hidden) start().catch(() => showConnection(false))
  else if (isOwed) openTask()
  else refreshList()
}

setInterval(tick, LIST_EVERY_MS)
document.addEventListener('visibilitychange', tick)
tick()
