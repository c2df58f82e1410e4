export interface Gate {
  opened: Promise<void>
  open(): void
}

/** Lets a test wait for something to happen, rather than for time to pass. */
export function gate(): Gate {
  let open = () => {}
  const opened = new Promise<void>((resolve) => {
    open = resolve
  })
  return { opened, open }
}
