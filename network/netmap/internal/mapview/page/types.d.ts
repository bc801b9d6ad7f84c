// What the Go side sends: see scene.go, pack.go, lists.go, graph.go, style.go, projection.go and scenarios.go.

type Point = [number, number];

interface Style {
  label: string;
  colour: string;
  width: number;
  dashed?: boolean;
  marker?: string;
  hollow?: boolean;
  bold?: boolean;
  focus?: boolean;
  labelled?: number;
  aside?: boolean;
  phase?: number;
}

interface WireShape {
  s: number;
  p?: Point[];
  r: number;
  f?: string;
  n?: number;
  w?: number;
  l?: number;
  nodes?: [string, string];
  name?: string;
  gone?: boolean;
  facts?: string[];
  by?: string;
}

interface Drawing {
  shapes: WireShape[];
  records: string[][];
  table?: Table;
  lists?: List[];
  /** Set by unpack.js for the shapes that have no p: x and y in turn. */
  positions?: (Float64Array | undefined)[];
}

interface List {
  title: string;
  entries?: Entry[];
  more?: number;
  advice?: string;
}

interface Entry {
  figure?: string;
  text: string;
  shapes?: number[];
  at?: Point[];
  failed?: boolean;
}

interface WireGraph {
  shapes: number[];
  ends: number[];
  paces: number[];
  by_weight: boolean;
  unit: string;
  holds?: Hold[];
  demand?: string;
  has_sources?: boolean;
}

interface Hold {
  e?: number;
  j?: number;
  source?: boolean;
  s?: number;
  d?: number;
}

interface Table {
  columns: { label: string; unit?: string }[];
  groups: { heading: string; bars: number }[];
  rows: Row[];
  notes: string[];
  first_style: number;
}

interface Row {
  name: string;
  values: (number | null)[];
  rank: number;
  group: number;
  remark?: string;
  marks?: { s: number; steps: number[]; weights?: number[] }[];
}

/** With no shapes, its columns are null. */
interface PackedDrawing extends Omit<Drawing, "shapes"> {
  styles: number[] | null;
  record_steps: number[];
  features: (string | 0)[];
  numbers: number[];
  lengths: number[];
  weights: (number | null)[];
  names: string[];
  replacements: string[];
  forms: number[];
  labels: string[][] | null;
  values: Record<string, string[]>;
  rest: Record<string, Partial<WireShape>>;
  scale: number;
  counts: number[] | null;
  steps: number[];
}

interface ProjectionSpec {
  crs: "lonlat" | "planar" | "webmercator" | "worldmercator" | "grads";
  lon: number;
  lat: number;
  world: boolean;
}

interface Scene extends Drawing {
  title: string;
  subject: string;
  totals: [string, string][];
  unit: string;
  length_unit: string;
  scenario?: string[];
  premise?: string;
  warnings?: string[];
  in_sight: number;
  ranks?: boolean;
  /** A WireGraph, packed. */
  graph?: string;
  styles: Style[];
  projection: ProjectionSpec;
  editing?: Editing;
}

// What the page makes of it.

interface Box {
  left: number;
  right: number;
  bottom: number;
  top: number;
}

interface Shape extends Box {
  wire: WireShape;
  /** x and y in turn, in the network's coordinates */
  positions: ArrayLike<number>;
  /** The edge's id, or "" for a finding or a site. */
  id: string;
  /** Projected x and y in turn. */
  xy: number[];
  /** Names and values in turn. */
  properties: string[];
}
