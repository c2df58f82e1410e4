// Text that people or models wrote is only ever inserted as text nodes, never as HTML.

const STATUS_LABELS = {
  pending: 'Pending',
  running: 'Running',
  waiting_for_review: 'Waiting for review',
  completed: 'Completed',
  failed: 'Failed',
}
const VERDICT_LABELS = { approved: 'Approved', rejected: 'Rejected' }
const TIME = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' })

export const byId = (id) => document.getElementById(id)

function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties)
  made.append(...children.filter(Boolean))
  return made
}

function showStatus(badge, status) {
  badge.className = `badge ${status}`
  badge.textContent = STATUS_LABELS[status]
}

/** Keeps the rows that are there, so that the focus stays on them. */
export function showList(tasks, openId) {
  const list = byId('tasks')
  const stale = new Map([...list.children].map((row) => [row.dataset.id, row]))
  for (const [index, task] of tasks.entries()) {
    const row = stale.get(task.id) ?? createRow(task)
    stale.delete(task.id)
    if (list.children[index] !== row) list.insertBefore(row, list.children[index] ?? null)
    showStatus(row.querySelector('.badge'), task.status)
    row.firstChild.ariaCurrent = task.id === openId ? 'page' : null
  }
  for (const row of stale.values()) row.remove()
  byId('no-tasks').hidden = tasks.length > 0
}

function createRow({ id, title, createdAt }) {
  const link = element(
    'a',
    { href: `#${id}` },
    element('span', { className: 'title', dir: 'auto' }, title),
    element('span', { className: 'badge' }),
    element('time', { className: 'quiet' }, TIME.format(createdAt)),
  )
  const row = element('li', {}, link)
  row.dataset.id = id
  return row
}

export function showPlaceholder(text) {
  byId('task').hidden = true
  Object.assign(byId('placeholder'), { hidden: false, textContent: text })
}

export function showTask({ status, text, createdAt, attempts, error, result }) {
  const hadFocus = byId('task').contains(document.activeElement)
  byId('placeholder').hidden = true
  byId('task').hidden = false
  showStatus(byId('task-status'), status)
  byId('task-time').textContent = TIME.format(createdAt)
  byId('task-text').textContent = text
  byId('attempts').replaceChildren(...attempts.map(createAttempt))
  const isAboutToDraft = result === undefined && attempts.every(({ review }) => review)
  Object.assign(byId('working'), {
    hidden: status !== 'pending' && status !== 'running',
    textContent: isAboutToDraft ? `Writing draft ${attempts.length + 1}…` : 'Taking the review…',
  })
  byId('review').hidden = status !== 'waiting_for_review'
  byId('retry').hidden = status !== 'failed'
  byId('task-error').textContent = error ?? ''
  if (hadFocus && document.activeElement.closest('[hidden]'))
    byId('task-heading').focus({ preventScroll: true })
}

function createAttempt({ draft, draftedBy, review }, index) {
  return element(
    'li',
    { className: review?.verdict ?? '' },
    element(
      'header',
      {},
      element('h3', {}, `Draft ${index + 1}`),
      element('span', { className: 'quiet' }, draftedBy),
      review && element('span', { className: `badge ${review.verdict}` }, VERDICT_LABELS[review.verdict]),
    ),
    element('p', { className: 'text draft', dir: 'auto' }, draft),
    review?.comment && element('blockquote', { className: 'text', dir: 'auto' }, review.comment),
  )
}
