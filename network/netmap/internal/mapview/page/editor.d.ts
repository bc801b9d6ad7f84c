// What the editor's server sends: see live.go, overlay.go and package mapserver.

interface Editing {
  run: string;
  revision: number;
  junctions: "shared" | "ends" | "crossings";
  needs_weight: boolean;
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
  undoable: number;
  unsaved: number;
}

interface Answer {
  delta: number;
  components: number;
  entered: string[];
  left: string[];
  closed?: number;
  warning?: string;
}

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
