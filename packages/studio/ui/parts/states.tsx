import { Component, type ReactNode } from 'react'
import type { Refusal } from '../../src/protocol'

export function Empty({ title, children }: { title: string; children?: ReactNode }) {
  return (
    <div className="empty">
      <h2>{title}</h2>
      <div>{children}</div>
    </div>
  )
}

/** Shown in place of data that is loading or has failed to load. */
export function Problem({ error }: { error: Refusal | undefined }) {
  if (!error) return <div className="empty loading">Loading…</div>
  return (
    <div className="empty" role="alert">
      <h2>{error.code.endsWith('NOT_FOUND') ? 'Not found' : 'This cannot be shown'}</h2>
      <div>{error.message}</div>
    </div>
  )
}

/** Keeps one broken view from blanking the page. */
export class Boundary extends Component<{ children: ReactNode }, { error?: Refusal }> {
  override state: { error?: Refusal } = {}

  static getDerivedStateFromError(error: unknown): { error: Refusal } {
    return { error: { code: 'INTERNAL', message: String(error) } }
  }

  override render(): ReactNode {
    return this.state.error ? <Problem error={this.state.error} /> : this.props.children
  }
}
