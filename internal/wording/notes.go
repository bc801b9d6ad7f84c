package wording

// Reprojected starts the one remark of a reader that tells of no fault, so that the command can print it as a note.
const Reprojected = "reprojected from"
