// Draws a scene with three.js. It is loaded only when there is one to draw.
import * as three from "three";
import { OrbitControls } from "three/addons/controls/OrbitControls.js";
import type { Figure } from "../../../pkg/presentation.js";
import { itemsOf, lines, type Moving, type Part, solid, thick } from "./parts.js";

export type Scene = Extract<Figure, { kind: "scene" }>;

/** Towards the eye at first, as in the exported figure. */
const EYE = new three.Vector3(0.55, -1, 0.5).normalize();
/** In degrees. */
const FIELD_OF_VIEW = 25;
const UP = new three.Vector3(0, 0, 1);

const WHITE = 0xffffff;
const LAMP_INTENSITY = 1.3;
const AMBIENT_INTENSITY = 1.9;
const SELECTION_COLOUR = "#f2b705";
/** In pixels. */
const SELECTION_WIDTH = 5;

// These lengths are in radii of the sphere around the scene.
const ARROW_HEAD = 0.04;
/** A fitted view shows a little less than the sphere, which the scene never fills. */
const FITTED_RADIUS = 0.92;
/** The clipping planes leave room for blocks that move out of the sphere. */
const DEPTH_IN_FRONT = 4;
const DEPTH_BEHIND = 8;
/** The near plane keeps a radius over this from the eye, or depths would lose their precision. */
const NEAR_DIVISOR = 50;

export interface Look {
  dark: boolean;
  seeThrough: boolean;
  /** The selected joint. */
  joint?: number;
}

export class Stage {
  private readonly renderer: three.WebGLRenderer;
  private readonly camera = new three.PerspectiveCamera(FIELD_OF_VIEW);
  private readonly controls: OrbitControls;
  private readonly world = new three.Scene();
  private parts: (Part & { owners?: number[] })[] = [];
  private joints: Moving[][] = [];
  private sphere = new three.Sphere();
  private share = 0;
  /** Until the user moves the view, it follows the scene. */
  private following = true;

  /** Throws if the browser has no WebGL. */
  constructor(
    private readonly canvas: HTMLCanvasElement,
    private readonly moved: () => void,
  ) {
    this.renderer = new three.WebGLRenderer({ canvas, antialias: true, alpha: true });
    this.camera.up.copy(UP);
    this.camera.position.copy(EYE);

    const scrolls = getComputedStyle(canvas).touchAction !== "none";
    // A figure that lets fingers scroll its page lets the wheel do so too.
    canvas.addEventListener("wheel", (event) => scrolls && !event.ctrlKey && event.stopImmediatePropagation());
    this.controls = new OrbitControls(this.camera, canvas);
    canvas.style.touchAction = "";
    this.controls.addEventListener("start", () => (this.following = false));
    this.controls.addEventListener("change", () => !this.following && moved());

    // The lamp moves with the camera, so that the side in view is always lit.
    const lamp = new three.DirectionalLight(WHITE, LAMP_INTENSITY);
    lamp.position.set(-1, 2, 1.5);
    this.camera.add(lamp, lamp.target);
    this.world.add(this.camera, new three.AmbientLight(WHITE, AMBIENT_INTENSITY));
  }

  show({ layers, owners, bounds }: Scene, { dark, seeThrough, joint }: Look): void {
    this.clear();
    const low = new three.Vector3(...bounds[0]);
    const high = new three.Vector3(...bounds[1]);
    this.sphere = new three.Box3(low, high).getBoundingSphere(new three.Sphere());
    const selectable = layers.find((layer) => layer.table !== null);
    this.joints = selectable ? itemsOf(selectable) : [];

    this.parts = layers.flatMap((layer, index) => {
      const fill = layer.style.fill?.[Number(dark)];
      const stroke = layer.style.stroke?.[Number(dark)];
      if (fill) return solid(layer, fill, stroke!, seeThrough).map((part) => ({ ...part, owners: owners[index] }));
      // Forces run inside the blocks.
      const isVisible = seeThrough || !layer.weights.length;
      return stroke && isVisible ? lines(layer, stroke, ARROW_HEAD * this.sphere.radius) : [];
    });
    const outline = this.joints[joint ?? -1];
    if (outline) this.parts.push(thick([outline], SELECTION_COLOUR, SELECTION_WIDTH, true));

    // Parts move, so their bounds cannot be trusted for culling.
    for (const { object } of this.parts) this.world.add(Object.assign(object, { frustumCulled: false }));
  }

  draw(share: number): void {
    const { canvas, camera, renderer } = this;
    const { clientWidth: width, clientHeight: height } = canvas;
    if (!width || !height) return;

    const size = renderer.getSize(new three.Vector2());
    if (size.x !== width || size.y !== height) renderer.setDrawingBufferSize(width, height, devicePixelRatio);
    if (this.following) this.frameScene(width / height);
    this.setProjection(width / height);

    this.share = share;
    for (const part of this.parts) part.pose(share);
    renderer.render(this.world, camera);
  }

  /** Stands back until the scene fits the narrower side of the canvas. */
  private frameScene(aspect: number): void {
    const { center, radius } = this.sphere;
    const halfAngle = (FIELD_OF_VIEW * Math.PI) / 360;
    const distance = (FITTED_RADIUS * radius) / Math.tan(halfAngle) / Math.min(1, aspect);
    this.camera.position.copy(center).addScaledVector(EYE, distance);
    this.controls.target.copy(center);
    this.controls.update();
  }

  private setProjection(aspect: number): void {
    const { camera } = this;
    const { center, radius } = this.sphere;
    const distance = camera.position.distanceTo(center);
    camera.aspect = aspect;
    camera.near = Math.max(distance - DEPTH_IN_FRONT * radius, radius / NEAR_DIVISOR);
    camera.far = distance + DEPTH_BEHIND * radius;
    camera.updateProjectionMatrix();
  }

  fit(): void {
    this.following = true;
    this.moved();
  }

  /** Turns the view about the vertical, and moves it in by a factor. */
  nudge(angle: number, zoom: number): void {
    const { position } = this.camera;
    this.following = false;
    position.sub(this.controls.target).applyAxisAngle(UP, angle).divideScalar(zoom).add(this.controls.target);
    this.controls.update();
  }

  /** The block under a point of the canvas, and the joint whose outline is nearest to where it is met. */
  pick([x, y]: [number, number]): { block: number; joint?: number } | undefined {
    const ray = new three.Raycaster();
    ray.setFromCamera(
      new three.Vector2((2 * x) / this.canvas.clientWidth - 1, 1 - (2 * y) / this.canvas.clientHeight),
      this.camera,
    );

    // The parts have moved since their bounds were last found.
    const meshes = this.parts.filter((part) => part.items);
    for (const { object } of meshes) object.geometry.computeBoundingSphere();
    const [hit] = ray.intersectObjects(meshes.map((part) => part.object));
    const part = meshes.find(({ object }) => object === hit?.object);
    if (!hit || !part) return undefined;

    const item = part.items![hit.faceIndex!]!;
    return { block: part.owners![item]!, joint: this.nearestJoint(hit.point) };
  }

  private nearestJoint(point: three.Vector3): number | undefined {
    const distanceTo = (side: three.Line3): number =>
      side.closestPointToPoint(point, true, new three.Vector3()).distanceTo(point);
    const distances = this.joints.map((outline) => {
      const corners = outline.map(([at, motion]) => at.clone().addScaledVector(motion, this.share));
      const sides = corners.slice(1).map((corner, index) => new three.Line3(corners[index], corner));
      return Math.min(...sides.map(distanceTo));
    });
    const nearest = distances.reduce((least, distance) => Math.min(least, distance), Infinity);
    const joint = distances.indexOf(nearest);
    return joint < 0 ? undefined : joint;
  }

  private clear(): void {
    for (const { object } of this.parts.splice(0)) {
      object.removeFromParent().geometry.dispose();
      (object.material as three.Material).dispose();
    }
  }

  /** A page may hold only a few WebGL contexts. */
  dispose(): void {
    this.clear();
    this.controls.dispose();
    this.renderer.dispose();
    this.renderer.forceContextLoss();
  }
}
