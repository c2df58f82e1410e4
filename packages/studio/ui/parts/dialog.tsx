import { type ReactNode, useEffect, useRef } from 'react'

interface DialogProps {
  title: string
  /** What its main button says. */
  confirm: string
  isBusy: boolean
  problem: string | undefined
  onConfirm(): void
  onClose(): void
  children: ReactNode
}

export function Dialog({ title, confirm, isBusy, problem, onConfirm, onClose, children }: DialogProps) {
  const ref = useRef<HTMLDialogElement>(null)
  useEffect(() => ref.current?.showModal(), [])
  return (
    <dialog ref={ref} aria-label={title} onClose={onClose}>
      <h2>{title}</h2>
      {children}
      {problem && (
        <p className="problem" role="alert">
          {problem}
        </p>
      )}
      <footer className="line">
        <button type="button" className="button" onClick={onClose}>
          Close
        </button>
        <button type="button" className="button primary" disabled={isBusy} onClick={onConfirm}>
          {confirm}
        </button>
      </footer>
    </dialog>
  )
}
