import { type SyntheticEvent, useState } from 'react'
import type { Question } from '../../src/protocol'
import { atStep, hrefOf, usePlace } from '../data/place'
import { useClock } from '../data/use-request'
import { useRun } from '../data/use-run'
import { formatCost, formatCount, formatMoment } from '../parts/format'
import { StatusIcon } from '../parts/status'
import { ValueTree } from '../values/value-tree'
import { useAction } from './use-action'

/** What the run needs its reader to see first: why it failed, or what it is waiting for. */
export function Banners() {
  const { failure, questions, questionCount, notice, stepsById, unread } = useRun()
  const place = usePlace()
  const cause = stepsById.get(failure?.stepId ?? '')
  const view = place.view === 'compare' ? undefined : place.view
  const isShown = place.step === cause?.id && place.key === undefined && view === place.view
  return (
    <div className="banners">
      {notice && <p className="banner">{notice}</p>}
      {failure && (
        <section className="banner line" data-status="failed" aria-label="Failure">
          <StatusIcon status="failed" />
          <p className="spacer clamp">
            <strong>{cause ? `${cause.nodeId} failed.` : 'The run failed.'}</strong> {failure.message}
          </p>
          {cause && !isShown && (
            <a className="button" href={hrefOf(atStep({ ...place, view }, cause.id))}>
              Show the cause
            </a>
          )}
        </section>
      )}
      <SleepBanner />
      {unread.length > 0 && (
        <p className="banner">Messages that no question has taken yet: {unread.join(', ')}</p>
      )}
      {questionCount > questions.length && (
        <p className="banner" data-status="waiting" role="note">
          {`${formatCount(questionCount)} questions are waiting. These are the first ${questions.length}.`}
        </p>
      )}
      {questions.map((question) =>
        question.budget ? (
          <BudgetBanner key={question.id} id={question.id} {...question.budget} />
        ) : (
          <QuestionBanner key={question.id} question={question} />
        ),
      )}
    </div>
  )
}

function SleepBanner() {
  const { status, wakeAt, questions } = useRun()
  useClock(1000)
  if (status !== 'paused' || wakeAt === undefined) return null
  const isDue = wakeAt <= Date.now()
  if (!isDue && questions.some(({ deadlineAt }) => deadlineAt === wakeAt)) return null
  return (
    <section className="banner line" data-status="waiting" aria-label="Sleep">
      <StatusIcon status="waiting" />
      <p>
        <strong>{`${isDue ? 'It was due to wake at' : 'It is sleeping until'} ${formatMoment(wakeAt)}.`}</strong>{' '}
        {isDue ? 'No worker has taken it up yet.' : 'A worker wakes it then, or you can resume it here.'}
      </p>
    </section>
  )
}

function BudgetBanner({ id, limit, amount }: { id: string } & NonNullable<Question['budget']>) {
  const { actions } = useRun()
  const { act, isBusy, problem } = useAction()
  const raise = (form: FormData) =>
    void act({
      action: 'answer',
      questionId: id,
      json: JSON.stringify({ [limit]: Number(form.get('amount')) }),
    })
  return (
    <form className="banner question" data-status="waiting" aria-label="Budget" action={raise}>
      <div className="line">
        <StatusIcon status="waiting" />
        <strong className="spacer">
          The run has reached its budget for {limit}, which is{' '}
          {limit === 'cost' ? formatCost(amount) : formatCount(amount)}.
        </strong>
        {actions.includes('answer') && (
          <>
            <label className="line">
              New budget
              <input
                name="amount"
                type="number"
                step="any"
                min={amount}
                defaultValue={2 * amount || 1}
                required
              />
            </label>
            <button type="submit" className="button primary" disabled={isBusy}>
              Go on
            </button>
          </>
        )}
      </div>
      {problem && (
        <p className="problem" role="alert">
          {problem}
        </p>
      )}
    </form>
  )
}

function QuestionBanner({ question: asked }: { question: Question }) {
  const { id, nodeId, question, problem, topic, deadlineAt } = asked
  const { actions } = useRun()
  const { act, isBusy, problem: refusal = problem } = useAction()
  const [text, setText] = useState('')
  const [isJson, setJson] = useState(false)

  function answer(event: SyntheticEvent): void {
    event.preventDefault()
    void act({ action: 'answer', questionId: id, json: isJson ? text : JSON.stringify(text) })
  }

  return (
    <form
      className="banner question"
      data-status="waiting"
      aria-label={`Question from ${nodeId}`}
      onSubmit={answer}
    >
      <div className="line">
        <StatusIcon status="waiting" />
        <strong>{nodeId} is waiting for an answer</strong>
        {topic !== undefined && <small>on the topic {topic}</small>}
        {deadlineAt !== undefined && <small>until {formatMoment(deadlineAt)}</small>}
      </div>
      {(question.kind !== 'scalar' || question.text !== 'undefined') && <ValueTree value={question} />}
      {actions.includes('answer') ? (
        <div className="line">
          <input
            className="spacer"
            aria-label="Answer"
            placeholder={isJson ? 'true, 3 or { "approved": true }' : 'Your answer'}
            value={text}
            onChange={({ target }) => setText(target.value)}
            required
          />
          <label className="line">
            <input type="checkbox" checked={isJson} onChange={({ target }) => setJson(target.checked)} />
            As JSON
          </label>
          <button type="submit" className="button primary" disabled={isBusy}>
            Answer
          </button>
        </div>
      ) : (
        <p className="muted">To answer here, start the studio with the run's store and the flow's code.</p>
      )}
      {refusal && (
        <p className="problem" role="alert">
          {refusal}
        </p>
      )}
    </form>
  )
}
