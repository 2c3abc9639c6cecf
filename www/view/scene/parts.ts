// A scene's layers as three.js objects that can be moved.
import * as three from "three";
import { LineMaterial } from "three/addons/lines/LineMaterial.js";
import { LineSegments2 } from "three/addons/lines/LineSegments2.js";
import { LineSegmentsGeometry } from "three/addons/lines/LineSegmentsGeometry.js";
import type { Layer } from "../../../pkg/presentation.js";

/** Lines have one width each, so a layer's weights are sorted into this many. */
const WIDTHS = 4;
/** Half the width of an arrow's head, over its length. */
const BARB_SPREAD = 0.4;
/** Of blocks that are seen through. */
const FACE_OPACITY = 0.1;
const EDGE_OPACITY = 0.25;
const Z_AXIS = new three.Vector3(0, 0, 1);

/** A point at rest, and how far it moves. */
export type Moving = [three.Vector3, three.Vector3];

export interface Part {
  object: three.Mesh | three.LineSegments;
  /** Puts it at a share of its motion. */
  pose(share: number): void;
  /** For a mesh of faces, the item of its layer that each triangle belongs to. */
  items?: number[];
}

export function itemsOf({ points, motion, counts }: Layer): Moving[][] {
  let at = 0;
  const next = (): Moving => {
    const rest = new three.Vector3().fromArray(points, at);
    const movement = new three.Vector3().fromArray(motion, at);
    at += 3;
    return [rest, movement];
  };
  return counts.map((count) => Array.from({ length: count }, next));
}

/** The positions of some points, and the function that moves them. */
function positions(points: Moving[], changed: () => void): [Float32Array, Part["pose"]] {
  const rest = Float32Array.from(points.flatMap(([at]) => at.toArray()));
  const motion = Float32Array.from(points.flatMap(([, movement]) => movement.toArray()));
  const now = rest.slice();
  const pose = (share: number): void => {
    for (let at = 0; at < now.length; at++) now[at] = rest[at]! + share * motion[at]!;
    changed();
  };
  return [now, pose];
}

function plain(points: Moving[]): [three.BufferGeometry, Part["pose"]] {
  const geometry = new three.BufferGeometry();
  const [array, pose] = positions(points, () => (geometry.getAttribute("position").needsUpdate = true));
  return [geometry.setAttribute("position", new three.BufferAttribute(array, 3)), pose];
}

function triangles(face: Moving[]): Moving[] {
  // Newell's normal, which holds for a face that is not convex.
  const normal = new three.Vector3();
  for (const [index, [at]] of face.entries()) {
    const [next] = face[(index + 1) % face.length]!;
    normal.add(at.clone().cross(next));
  }

  // Only a plane outline can be triangulated, so the face is turned into the xy plane.
  const flatten = new three.Quaternion().setFromUnitVectors(normal.normalize(), Z_AXIS);
  const outline = face.map(([at]) => new three.Vector2().copy(at.clone().applyQuaternion(flatten)));
  return three.ShapeUtils.triangulateShape(outline, []).flatMap((corners) => corners.map((corner) => face[corner]!));
}

const segments = (line: Moving[]): Moving[] => line.slice(1).flatMap((point, index) => [line[index]!, point]);

/** Faces, and their edges. */
export function solid(layer: Layer, fill: string, stroke: string, seeThrough: boolean): Part[] {
  const faces = itemsOf(layer).filter((face) => face.length > 0);
  const cut = faces.map(triangles);
  const [surface, poseSurface] = plain(cut.flat());
  const [edges, poseEdges] = plain(faces.flatMap((face) => segments([...face, face[0]!])));

  const material = new three.MeshLambertMaterial({ color: fill, flatShading: true, side: three.DoubleSide });
  // Pushed back a little, so that the lines on a face are not half buried in it.
  material.setValues({ polygonOffset: true, polygonOffsetFactor: 2, polygonOffsetUnits: 2 });
  material.setValues({ transparent: seeThrough, opacity: seeThrough ? FACE_OPACITY : 1, depthWrite: !seeThrough });
  const seams = new three.LineBasicMaterial({
    color: stroke,
    transparent: seeThrough,
    opacity: seeThrough ? EDGE_OPACITY : 1,
  });

  const items = cut.flatMap((corners, item) => Array<number>(corners.length / 3).fill(item));
  return [
    { object: new three.Mesh(surface, material), pose: poseSurface, items },
    { object: new three.LineSegments(edges, seams), pose: poseEdges },
  ];
}

/** `width` is in pixels. */
export function thick(lines: Moving[][], color: string, width: number, onTop = false): Part {
  const geometry = new LineSegmentsGeometry();
  const [array, pose] = positions(
    lines.flatMap(segments),
    () => (geometry.getAttribute("instanceStart").needsUpdate = true),
  );
  const material = new LineMaterial({ color, linewidth: width, depthTest: !onTop, transparent: onTop });
  return { object: new LineSegments2(geometry.setPositions(array), material), pose };
}

/** The head of an arrow at the end of a line, as two crossed Vs so that it shows from every side. */
function barbs(line: Moving[], length: number): Moving[][] {
  const [tip, motion] = line.at(-1)!;
  const [from] = line.at(-2)!;
  const turn = new three.Quaternion().setFromUnitVectors(Z_AXIS, from.clone().sub(tip).normalize());
  const barb = (x: number, y: number): Moving => [
    new three.Vector3(x, y, 1).multiplyScalar(length).applyQuaternion(turn).add(tip),
    motion,
  ];
  return [
    [barb(BARB_SPREAD, 0), [tip, motion], barb(-BARB_SPREAD, 0)],
    [barb(0, BARB_SPREAD), [tip, motion], barb(0, -BARB_SPREAD)],
  ];
}

/** `head` is the length of an arrow's. */
export function lines(layer: Layer, colour: string, head: number): Part[] {
  const { style, weights } = layer;
  const items = itemsOf(layer);
  if (style.shape === "arrow") {
    const heads = items.flatMap((line) => barbs(line, head));
    return [thick([...items, ...heads], colour, style.width)];
  }

  const stepOf = (item: number): number => Math.max(1, Math.ceil(WIDTHS * (weights[item] ?? 1)));
  const parts: Part[] = [];
  for (let step = 1; step <= WIDTHS; step++) {
    const members = items.filter((_, item) => stepOf(item) === step);
    if (members.length) parts.push(thick(members, colour, (style.width * step) / WIDTHS));
  }
  return parts;
}
