/** The name of the environment's model, if it has one. */
export function configuredModel(): string | undefined {
  return process.env.PACKFLOW_MODEL?.trim() || undefined
}
