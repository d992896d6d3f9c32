import type { Point, Size } from "./layout";

export const margin = 24;
const largestFit = 1.35;
/** Text that is smaller cannot be read. */
const smallestFit = 0.55;

/** Which part of a drawing is seen: by dragging, the wheel, two fingers and the keys. */
export class Viewport {
  private scale = 1;
  private shift: Point = { x: 0, y: 0 };
  private size: Size = { width: 0, height: 0 };
  private focus: Point = { x: 0, y: 0 };
  /** Until the user moves it, the drawing is fitted whenever it or the frame changes. */
  private isFree = true;
  private readonly pointers = new Map<number, Point>();
  private dragged = 0;

  constructor(
    private readonly frame: SVGSVGElement,
    private readonly content: SVGGElement,
  ) {
    new ResizeObserver(() => {
      this.settle();
    }).observe(frame);
    frame.addEventListener("wheel", this.onWheel.bind(this), { passive: false });
    frame.addEventListener("pointerdown", ({ pointerId, clientX, clientY }) => {
      this.pointers.set(pointerId, { x: clientX, y: clientY });
      this.dragged = 0;
    });
    frame.addEventListener("pointermove", this.onMove.bind(this));
    for (const kind of ["pointerup", "pointercancel", "pointerleave"] as const) {
      frame.addEventListener(kind, ({ pointerId }) => this.pointers.delete(pointerId));
    }
  }

  /** For a new drawing. What is now at `focus` stays on the screen where `before` was. */
  show(size: Size, focus: Point, before?: Point): void {
    this.size = size;
    this.focus = focus;
    this.isFree ||= before === undefined;
    this.move(((before?.x ?? 0) - focus.x) * this.scale, ((before?.y ?? 0) - focus.y) * this.scale);
    this.settle();
  }

  fit(): void {
    this.place(0);
    this.isFree = this.scale >= smallestFit;
  }

  zoom(factor: number, { x, y }: Point = this.middle): void {
    const by = Math.min(Math.max(this.scale * factor, 0.02), 6) / this.scale;
    this.isFree = false;
    this.scale *= by;
    this.move((x - this.shift.x) * (1 - by), (y - this.shift.y) * (1 - by));
  }

  /** Brings a point of the drawing into sight. */
  reveal({ x, y }: Point): void {
    const { middle } = this;
    const away = {
      x: middle.x - x * this.scale - this.shift.x,
      y: middle.y - y * this.scale - this.shift.y,
    };
    if (Math.abs(away.x) > middle.x - margin / 2 || Math.abs(away.y) > middle.y - margin / 2) {
      this.move(away.x, away.y);
    }
  }

  private get middle(): Point {
    return { x: this.frame.clientWidth / 2, y: this.frame.clientHeight / 2 };
  }

  private settle(): void {
    if (this.isFree) {
      this.place(smallestFit);
    }
  }

  private place(smallest: number): void {
    const { middle, size, focus } = this;
    const room = { x: 2 * (middle.x - margin), y: 2 * (middle.y - margin) };
    if (room.x <= 0 || room.y <= 0) {
      return;
    }
    const scale = Math.max(
      Math.min(room.x / size.width, room.y / size.height, largestFit),
      smallest,
    );
    const along = (axis: keyof Point, length: number): number => {
      const spare = room[axis] - length * scale;
      const centred = room[axis] / 2 - focus[axis] * scale;
      return margin + (spare >= 0 ? spare / 2 : Math.min(Math.max(centred, spare), 0));
    };
    this.scale = scale;
    this.shift = { x: along("x", size.width), y: along("y", size.height) };
    this.move(0, 0);
  }

  private move(x: number, y: number): void {
    this.shift = { x: this.shift.x + x, y: this.shift.y + y };
    const matrix = [this.scale, 0, 0, this.scale, this.shift.x, this.shift.y];
    this.content.setAttribute("transform", `matrix(${matrix.join(" ")})`);
  }

  private within({ x, y }: Point): Point {
    const { left, top } = this.frame.getBoundingClientRect();
    return { x: x - left, y: y - top };
  }

  private onWheel(event: WheelEvent): void {
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
    this.zoom(Math.exp(-pixels / 400), this.within({ x: event.clientX, y: event.clientY }));
  }

  private onMove({ pointerId, clientX: x, clientY: y }: PointerEvent): void {
    const last = this.pointers.get(pointerId);
    if (!last) {
      return;
    }
    this.pointers.set(pointerId, { x, y });
    this.dragged += Math.hypot(x - last.x, y - last.y);
    // Less is a click by an unsteady hand. Once it is captured, the pointer clicks on no shape.
    if (this.dragged < 6) {
      return;
    }
    this.frame.setPointerCapture(pointerId);
    this.isFree = false;
    const other = [...this.pointers].find(([id]) => id !== pointerId)?.[1];
    if (other) {
      const apart = (from: Point): number => Math.hypot(from.x - other.x, from.y - other.y) + 1;
      this.zoom(apart({ x, y }) / apart(last), this.within(other));
    } else {
      this.move(x - last.x, y - last.y);
    }
  }
}
