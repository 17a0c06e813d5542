/** Progress on standard error: one redrawn line on a terminal, and a line now and then in a log. */

/** Milliseconds between lines in a log. */
const LOG_PERIOD = 5000;

export class StatusLine {
  private readonly live = Deno.stderr.isTerminal();
  private logged = -Infinity;

  constructor(private readonly name: string) {}

  update(done: number, total: number, detail: string): void {
    const text = `${this.name}: code cell ${done + 1} of ${total}${detail && `, ${detail}`}`;
    if (this.live) {
      const bar = "█".repeat(Math.floor(20 * done / total)).padEnd(20, "░");
      this.draw(`${bar} ${text}`.slice(0, (Deno.consoleSize().columns || 80) - 1));
    } else if (performance.now() - this.logged >= LOG_PERIOD) {
      this.logged = performance.now();
      console.error(`  ${text}`);
    }
  }

  clear(): void {
    if (this.live) this.draw("");
  }

  private draw(text: string): void {
    Deno.stderr.writeSync(new TextEncoder().encode(`\r\x1b[K${text}`));
  }
}
