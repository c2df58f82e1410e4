const RING = 'M8 1.75a6.25 6.25 0 1 0 0 12.5a6.25 6.25 0 1 0 0-12.5'

const PATHS = {
  completed: `${RING}M5.4 8.2l1.8 1.8l3.4-3.8`,
  failed: `${RING}M5.9 5.9l4.2 4.2M10.1 5.9l-4.2 4.2`,
  running: 'M8 1.75a6.25 6.25 0 1 1-6.25 6.25',
  waiting: `${RING}M6.5 5.9v4.2M9.5 5.9v4.2`,
  stopped: `${RING}M5.5 8h5`,
  idle: RING,
  left: 'M10 3.5L5.5 8l4.5 4.5',
  right: 'M6 3.5L10.5 8L6 12.5',
  down: 'M3.5 6L8 10.5L12.5 6',
  close: 'M4 4l8 8M12 4l-8 8',
  link: 'M6.5 9.5l3-3M7.3 4.4l1-1a3 3 0 0 1 4.3 4.3l-1 1M8.7 11.6l-1 1a3 3 0 0 1-4.3-4.3l1-1',
  download: 'M8 2.5v8M4.8 7.5L8 10.7l3.2-3.2M3 13.5h10',
  file: 'M9 2H4v12h8V5zM9 2v3h3',
  fork: 'M4.5 2.5v11M4.5 10c0-3 7-1.5 7-5V2.8M9.5 4.5l2-2l2 2',
  theme: 'M13.5 9.6A5.8 5.8 0 1 1 6.4 2.5a5 5 0 0 0 7.1 7.1z',
  plus: 'M3.5 8h9M8 3.5v9',
  minus: 'M3.5 8h9',
}

export type IconName = keyof typeof PATHS

export function Icon({ name }: { name: IconName }) {
  return (
    <svg className="icon" data-icon={name} viewBox="0 0 16 16" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  )
}

export function IconButton(props: { icon: IconName; label: string; disabled?: boolean; onClick(): void }) {
  const { icon, label, ...rest } = props
  return (
    <button type="button" className="icon-button" title={label} aria-label={label} {...rest}>
      <Icon name={icon} />
    </button>
  )
}
