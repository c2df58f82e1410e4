/** The only place that names current models. Messages show these, and the tests' servers answer to them. */
export const EXAMPLE_MODELS = {
  openai: 'gpt-6-luna',
  anthropic: 'claude-sonnet-5-5',
  gemini: 'gemini-3.8-flash',
  ollama: 'llama3.2',
}
