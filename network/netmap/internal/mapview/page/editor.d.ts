// What the editor's server sends: see live.go, overlay.go and package mapserver.

interface Editing {
  run: string;
  revision: number;
  junctions: "shared" | "ends" | "crossings";
  needs_weight: boolean;
  cost_property: string;
  cost_is_rate?: boolean;
  log?: string;
  has_sites: boolean;
  speed?: SpeedInput;
  warning?: string;
  nodes?: [string, string];
}

interface SpeedInput {
  property: string;
  classes?: string[];
  numeric: boolean;
  default: number;
}

interface Overlay extends Drawing {
  revision: number;
  totals: [string, string][];
  warnings?: string[];
  styles: Style[];
  source_roads?: string[];
  band: number;
  trips: Trip[];
  unserved: CutOffPart;
  demand_unit: string;
  travel_unit: string;
}

interface Trip {
  d: number;
  s?: true;
  t?: number;
}

interface Patch extends Drawing {
  revision: number;
  totals: [string, string][];
  drop: string[];
  history?: Listing;
  unsaved: number;
}

interface Listing {
  version: number;
  count: number;
  entries: EditEntry[];
  redo?: string;
  cut_off: CutOffPart;
}

interface EditEntry {
  title: string;
  delta: number;
  closed?: Extent;
  opened?: Extent;
  missed?: boolean;
  cut_junctions?: number;
  cut_length?: number;
  entered?: string[];
  corners?: Point[];
  edge?: string;
  sites?: number;
  demand?: number;
  warning?: string;
}

interface Extent {
  edges: number;
  length: number;
}

interface CutOffPart {
  junctions: number;
  length: number;
  edges?: string[];
  from_sources?: boolean;
}

interface Stretch extends Extent {
  kind: "feature" | "street" | "name";
  edge_ids: string[];
  targets: string[];
  cut_off: CutOffPart;
}

/** Makes some edits as one step, and tells whether they were made. */
type Send = (edits: object[], title?: string) => Promise<boolean>;

interface Impact {
  in_forest: boolean;
  cut_off?: number;
  replacement?: string;
  extra_cost?: number;
  enters_below?: number;
}

interface Detour {
  length?: number;
  by_weight?: boolean;
  travel_unit?: string;
  edges?: string[];
  cut_off_edges?: string[];
}
