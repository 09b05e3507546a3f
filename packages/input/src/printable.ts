/** Text from a file or a gateway must not start a line or steer the terminal. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, "?");
}
