// What the Go side sends: see scene.go, pack.go, style.go, projection.go and scenarios.go.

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
  /** Set by unpack.js for the shapes that have no p: x and y in turn. */
  positions?: (Float64Array | undefined)[];
}

interface Table {
  columns: { label: string; unit?: string }[];
  groups: { heading: string; bars: number }[];
  rows: Row[];
  notes: string[];
  doubts?: string[];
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

interface PackedDrawing extends Drawing {
  scale: number;
  counts: number[];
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
