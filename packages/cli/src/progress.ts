import type { Progress } from '@stgkit/orchestrator';

const REDRAW_MS = 250;
const CLEAR_LINE = '\r\x1b[K';

/** One line on the terminal that says what a long run is doing. A short run never draws it. */
export class ProgressLine {
  private latest: Progress | undefined;
  private readonly started = Date.now();
  private readonly timer = setInterval(() => this.draw(), REDRAW_MS);

  constructor(private readonly title?: string) {}

  update(progress: Progress): void {
    this.latest = progress;
  }

  close(): void {
    clearInterval(this.timer);
    process.stderr.write(CLEAR_LINE);
  }

  private draw(): void {
    const { stage = 'working', done, total } = this.latest ?? {};
    const count = total === undefined ? '' : ` ${done}/${total}`;
    process.stderr.write(
      `${CLEAR_LINE}${this.title ? `${this.title}: ` : ''}${stage}${count}, ${Math.floor((Date.now() - this.started) / 1000)} s`,
    );
  }
}
