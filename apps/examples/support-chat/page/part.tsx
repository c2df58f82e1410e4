import { type ChatAddToolApproveResponseFunction, getToolName, isToolUIPart, type UIMessage } from 'ai'

const TOOLS: Record<string, string> = { findOrder: 'Look up order', refund: 'Refund order' }
const STATES: Record<string, string> = {
  'approval-requested': 'Not approved',
  'output-available': 'Done',
  'output-error': 'Failed',
  'output-denied': 'Not approved',
}

interface PartProps {
  part: UIMessage['parts'][number]
  /** Absent for a message that a later one has followed, whose approvals are void. */
  onAnswer: ChatAddToolApproveResponseFunction | undefined
}

export function Part({ part, onAnswer }: PartProps) {
  if (part.type === 'file') return <img src={part.url} alt={part.filename ?? 'Attachment'} />
  if (part.type === 'text' || part.type === 'reasoning')
    return part.providerMetadata?.packflow?.discarded ? null : <p className={part.type}>{part.text}</p>
  if (!isToolUIPart(part)) return null
  return (
    <div className="tool">
      <strong>
        {TOOLS[getToolName(part)]} {Object(part.input).order}
      </strong>
      {part.state === 'approval-requested' && onAnswer ? (
        <>
          <button type="button" onClick={() => onAnswer({ id: part.approval.id, approved: false })}>
            Deny
          </button>
          <button
            type="button"
            className="primary"
            onClick={() => onAnswer({ id: part.approval.id, approved: true })}
          >
            Approve
          </button>
        </>
      ) : (
        <span>{STATES[part.state] ?? 'Working…'}</span>
      )}
    </div>
  )
}
