import { penOf } from './dom';

export interface Point {
  x: number;
  y: number;
}

const MOST_ZOOM = 24;
/** A press that moves further, in screen pixels, is a drag. */
const CLICK_SLACK = 4;
const KEY_STEP = 60;
export const ZOOM_STEP = 1.5;

/** A canvas that zooms and pans over a field. Screen points are CSS pixels from its top left. */
export class Stage {
  /** Screen pixels for one of the field's. */
  zoom = 1;
  private centre: Point = { x: 0, y: 0 };
  private size = { width: 1, height: 1 };
  private fitted = true;
  private frame = 0;

  constructor(
    private readonly canvas: HTMLCanvasElement,
    private readonly paint: (pen: CanvasRenderingContext2D) => void,
    private readonly onPick: (point: Point) => void,
  ) {
    new ResizeObserver(() => (this.fitted ? this.fit() : this.redraw())).observe(canvas);
    const pointOf = ({ offsetX, offsetY }: MouseEvent): Point => ({ x: offsetX, y: offsetY });
    canvas.addEventListener(
      'wheel',
      (event) => {
        // the page keeps the wheel until the picture is clicked, or scrolling past it would end here
        if (document.activeElement !== canvas && !event.ctrlKey) return;
        event.preventDefault();
        const distance = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
        this.zoomBy(ZOOM_STEP ** (-distance / 120), pointOf(event));
      },
      { passive: false },
    );

    let press: { last: Point; dragged: boolean } | undefined;
    canvas.onpointerdown = (event) => {
      if (event.button !== 0 || !event.isPrimary) return;
      canvas.setPointerCapture(event.pointerId);
      press = { last: pointOf(event), dragged: false };
    };
    canvas.onpointermove = (event) => {
      if (!press || !event.isPrimary) return;
      const [across, down] = [press.last.x - event.offsetX, press.last.y - event.offsetY];
      if (!press.dragged && Math.hypot(across, down) <= CLICK_SLACK) return;
      press = { last: pointOf(event), dragged: true };
      this.panBy(across, down);
    };
    canvas.onpointerup = (event) => {
      if (press && !press.dragged) onPick(this.toField(pointOf(event)));
      press = undefined;
    };
    canvas.onpointercancel = () => (press = undefined);
    canvas.onkeydown = (event) => this.onKey(event);
  }

  get width(): number {
    return this.canvas.clientWidth;
  }

  get height(): number {
    return this.canvas.clientHeight;
  }

  /** Shows a whole field of this size. */
  fit(size = this.size): void {
    this.size = { width: Math.max(size.width, 1), height: Math.max(size.height, 1) };
    this.lookAt({ x: size.width / 2, y: size.height / 2 }, this.fittingZoom());
    this.fitted = true;
  }

  lookAt({ x, y }: Point, zoom = this.zoom): void {
    const within = (value: number, most: number): number => Math.min(Math.max(value, 0), most);
    this.centre = { x: within(x, this.size.width), y: within(y, this.size.height) };
    this.zoom = zoom;
    this.fitted = false;
    this.redraw();
  }

  /** Keeps the screen point `around` where it is. */
  zoomBy(factor: number, around: Point = { x: this.width / 2, y: this.height / 2 }): void {
    const zoom = Math.min(Math.max(this.zoom * factor, this.fittingZoom() / 2), MOST_ZOOM);
    const { x, y } = this.toField(around);
    const share = this.zoom / zoom;
    this.lookAt({ x: x + (this.centre.x - x) * share, y: y + (this.centre.y - y) * share }, zoom);
  }

  toScreen({ x, y }: Point): Point {
    return {
      x: (x - this.centre.x) * this.zoom + this.width / 2,
      y: (y - this.centre.y) * this.zoom + this.height / 2,
    };
  }

  redraw(): void {
    this.frame ||= requestAnimationFrame(() => {
      this.frame = 0;
      const { canvas } = this;
      [canvas.width, canvas.height] = [this.width, this.height].map((length) => Math.round(length * devicePixelRatio));
      const pen = penOf(canvas);
      pen.scale(devicePixelRatio, devicePixelRatio);
      this.paint(pen);
    });
  }

  private fittingZoom(): number {
    return Math.min(this.width / this.size.width, this.height / this.size.height, MOST_ZOOM);
  }

  private toField({ x, y }: Point): Point {
    return {
      x: (x - this.width / 2) / this.zoom + this.centre.x,
      y: (y - this.height / 2) / this.zoom + this.centre.y,
    };
  }

  private panBy(across: number, down: number): void {
    this.lookAt({ x: this.centre.x + across / this.zoom, y: this.centre.y + down / this.zoom });
  }

  private onKey(event: KeyboardEvent): void {
    const actions: Record<string, (() => void) | undefined> = {
      ArrowLeft: () => this.panBy(-KEY_STEP, 0),
      ArrowRight: () => this.panBy(KEY_STEP, 0),
      ArrowUp: () => this.panBy(0, -KEY_STEP),
      ArrowDown: () => this.panBy(0, KEY_STEP),
      '+': () => this.zoomBy(ZOOM_STEP),
      '=': () => this.zoomBy(ZOOM_STEP),
      '-': () => this.zoomBy(1 / ZOOM_STEP),
      Enter: () => this.onPick(this.centre),
    };
    const action = actions[event.key];
    if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    action();
  }
}
