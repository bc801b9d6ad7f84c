export const DETOUR_BAND = { colour: "#8fd0f5", width: 13 }, CUT_OFF_BAND = { colour: "#f7bfa3", width: 18 };
