/** The build embeds these as text. */
declare module '*.xml' {
  const text: string
  export default text
}
