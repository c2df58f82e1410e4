import { type SyntheticEvent, useState } from 'react'
import type { Question } from '../../src/protocol'
import { atStep, hrefOf, usePlace } from '../data/place'
import { useRun } from '../data/use-run'
import { formatCount } from '../parts/format'
import { StatusIcon } from '../parts/status'
import { ValueTree } from '../values/value-tree'
import { useAction } from './use-action'

/** What the run needs its reader to see first: why it failed, or what it is waiting for. */
export function Banners() {
  const { failure, questions, questionCount, notice, stepsById } = useRun()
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
      {questionCount > questions.length && (
        <p className="banner" data-status="waiting" role="note">
          {`${formatCount(questionCount)} questions are waiting. These are the first ${questions.length}.`}
        </p>
      )}
      {questions.map((question) => (
        <QuestionBanner key={question.id} question={question} />
      ))}
    </div>
  )
}

function QuestionBanner({ question: { id, nodeId, question, problem } }: { question: Question }) {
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
      </div>
      <ValueTree value={question} />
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
