import {
  type Edge,
  EdgeLabelRenderer,
  type EdgeProps,
  Handle,
  type Node,
  type NodeProps,
  Position,
} from '@xyflow/react'
import { atStep, hrefOf, usePlace } from '../data/place'
import { formatCount, formatDuration } from '../parts/format'
import { IconButton } from '../parts/icon'
import { StatusIcon } from '../parts/status'
import { ReuseMark } from '../usage/reuse-mark'
import type { Member, Visits } from './route-graph'

export type Box = Node<{
  member: Member
  caption: string
  visits: Visits | undefined
  isSelected: boolean
  /** Drawn as a boundary around its nodes. */
  isOpen: boolean
  onFold(): void
}>

export type Line = Edge<{
  path: string
  label: string[]
  at: { x: number; y: number }
  count: number
  tone: Tone
}>

const TONES = ['idle', 'taken', 'error'] as const
type Tone = (typeof TONES)[number]

export function BoxView({ data: { member, caption, visits, isSelected, isOpen, onFold } }: NodeProps<Box>) {
  const place = usePlace()
  const status = visits?.step.status ?? 'idle'
  const progress = visits?.count === 1 ? visits.step.progress : undefined
  return (
    <div
      className="graph-box"
      data-status={status}
      data-open={isOpen}
      data-selected={isSelected}
      data-node={member.id}
    >
      <Handle type="target" position={Position.Top} isConnectable={false} />
      <div className="line">
        <a
          className="line spacer"
          href={visits && hrefOf(atStep(place, visits.step.id))}
          title={member.id}
          draggable={false}
        >
          <StatusIcon status={status} />
          <span className="names spacer">
            <strong className="cut">{member.name}</strong>
            {caption && <small className="cut">{caption}</small>}
          </span>
          {progress && <span className="count">{`${progress.completed}/${progress.total ?? '?'}`}</span>}
          {visits && visits.count > 1 && <span className="count">×{formatCount(visits.count)}</span>}
          {visits?.count === 1 && !progress && visits.step.durationMs !== undefined && (
            <small>{formatDuration(visits.step.durationMs)}</small>
          )}
        </a>
        {'entry' in member && (
          <IconButton
            icon={isOpen ? 'down' : 'right'}
            label={`${isOpen ? 'Fold' : 'Unfold'} ${member.name}`}
            onClick={onFold}
          />
        )}
      </div>
      {!isOpen && <ReuseMark nodeId={member.id} />}
      <Handle type="source" position={Position.Bottom} isConnectable={false} />
    </div>
  )
}

export function LineView({ data }: EdgeProps<Line>) {
  const { path, label, at, count, tone } = data as NonNullable<Line['data']>
  const [action = '', ...mappings] = label
  const text = [`${action} ${count > 1 ? `×${formatCount(count)}` : ''}`.trim(), ...mappings].join('\n')
  return (
    <>
      <path className="graph-line" data-tone={tone} d={path} markerEnd={`url(#arrow-${tone})`} />
      {text && (
        <EdgeLabelRenderer>
          <div className="graph-label" data-tone={tone} style={{ left: at.x, top: at.y }}>
            {text}
          </div>
        </EdgeLabelRenderer>
      )}
    </>
  )
}

export function Arrowheads() {
  return (
    <svg className="arrowheads" aria-hidden="true">
      {TONES.map((tone) => (
        <marker
          key={tone}
          id={`arrow-${tone}`}
          data-tone={tone}
          viewBox="0 0 8 8"
          refX="7"
          refY="4"
          markerWidth="9"
          markerHeight="9"
          markerUnits="userSpaceOnUse"
          orient="auto"
        >
          <path d="M0 0L8 4L0 8z" />
        </marker>
      ))}
    </svg>
  )
}
