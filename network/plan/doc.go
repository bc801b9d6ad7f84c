// Package plan answers a planner's questions about a [network.Network]:
// who can reach a source and how far that is, with [MeasureAccess]; what closing each road
// would cost, with [Critical] and [CriticalWith]; which of many scenarios is best, with
// [Compare]; and how to join only some chosen sites along the roads, with [Connect].
//
// None changes the network or its history. Each reads a [network.Snapshot], and returns
// a result that later edits do not affect. Each result can be written with package netfile.
// To ask about one edge, use [network.Network.WhatIf], [network.Network.Detour] or
// [network.Network.CutOff]. [netfile.ReadSites] and [netfile.ReadClosures] read sites and hazard layers.
//
// # Cost
//
// For m edges and k sites, Critical takes O(m log m), and MeasureAccess and Connect
// O((m + k) log(m + k)) on a typical map.
//
// # Concurrency
//
// A call uses the network, so nothing else may use it meanwhile. The results are
// safe for concurrent reads.
package plan
