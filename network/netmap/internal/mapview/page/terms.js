import { byId, element, fillList } from "./dom.js";

/** Each row has the labels that it explains, of which the first heads it in the list of terms. */
const TERMS = [
  ["forest|forest edges", "The cheapest set of edges that keeps joined all that the roads join: the minimum spanning forest. It is a plan of what to build or keep, and not of how to travel."],
  ["weight|forest weight|weight before", "What an edge costs, or a set of them together. It is the length unless a cost or a rate was given."],
  ["change|delta", "The forest's weight now, less what it was before. It also falls when the network falls apart."],
  ["edge|edges|other edge", "The stretch of a road between two junctions. Its id is the road's, then # and a number. An off-plane edge crosses another without a junction, which only slows edits."],
  ["junction|junctions", "A place where edges end: a crossroads, a fork or a dead end."],
  ["component|components", "A part of the network that no road links to the rest. Each has a number, and one component means that all is joined."],
  ["length", "The distance along the road."],
  ["existing|already built", "Edges that are there already, and so cost nothing."],
  ["new|to build", "Edges that would have to be built."],
  ["left out", "Features of the file that a condition kept out of the network."],
  ["bridge|bridges|junctions cut off", "An edge with no way round, so that closing it cuts some junctions off. It need not cross water."],
  ["replacement", "The unused edge that would join the forest if this one closed. It may lie far away, and it is not the detour."],
  ["extra cost", "How much heavier the forest gets if this edge closes and its replacement comes in."],
  ["enters below", "This unused edge would be in the forest if its weight were under this."],
  ["detour|longest detour", "The shortest other way between the two ends of an edge, taking every road as two-way."],
  ["gap|gaps|joins", "A dead end that stops just short of a road of another component. Closing the gap would join the two."],
  ["inner gap|inner gaps|way round", "A dead end that stops just short of a road to which the way round is far longer."],
  ["island|islands", "A component beside the largest."],
  ["ferry islands", "Islands that a ferry would join."],
  ["crossing|crossings", "A place where two lines cross with no junction, though neither is a bridge or a tunnel."],
  ["overpasses", "Places where two roads cross on different levels. They are no fault."],
  ["duplicates|match", "Edges that lie on top of each other, wholly or in part."],
  ["twins", "Lines with the very same course, such as the two directions of a street. Each counts as the other's detour."],
  ["near misses", "Junctions so near to each other that they are probably meant as one."],
  ["conflict|conflicts", "A place where the drawing joins lines that the file's own node ids or levels keep apart, or the reverse."],
  ["recommended", "The flags that would mend these faults, to add to every command on this file."],
  ["distance", "The straight line across a gap, or from a site to its road."],
  ["site|sites|nearest edge", "A place that needs a road, such as a village. It joins the nearest road at the nearest point."],
  ["source|sources|nearest source|served by", "A place of which a site needs any one, such as a clinic or a paved road."],
  ["demand", "How much the sites count for, such as their people."],
  ["cut off|sites cut off|demand cut off|source cut off|newly cut off", "With no open road to any source or, where there are none, to the other sites."],
  ["too far|demand too far", "Sites that were left out, since no road is near enough."],
  ["travel|max travel|travel before|route to the source", "The way from a site to its source, along the roads. The max is the longest of those."],
  ["mean travel", "The average travel of those who can reach a source, with each site counted by its demand. It can fall when distant sites are cut off."],
  ["extra travel", "The travel that is added, summed over the demand that still reaches a source. Below zero it is travel saved."],
  ["within", "Those whose travel is no more than this."],
  ["before", "The line above, as it was with no edits or closures."],
  ["load|sites served", "The demand, or the number of sites, whose way to a source uses this."],
  ["partial|open part of a closed edge", "Only a part of the edge is meant."],
  ["service lines|farthest site", "The straight lines from the sites to their roads. The farthest site has the longest."],
  ["lower bound", "It is proven that no plan which joins the same sites weighs less."],
  ["upper bound", "It is proven that no plan within the budget serves more."],
  ["budget|cost", "The most weight that a plan may spend, or the weight of a scenario's new roads."],
  ["served|at no cost|newly served", "With a road to a source. Those served at no cost need nothing built."],
  ["value", "What the sites that are joined are worth."],
  ["skipped", "Sites that a road could reach, but that the plan does not pay for."],
  ["phase|order of work", "When a road is built, or a site first served. Lower numbers come first."],
  ["reopened", "Closed edges that the plan repairs."],
  ["protected|unprotected|has two routes|second route|backup", "A protected site has two routes that share no road, so no single closure cuts it off. Backup edges serve only as a second route."],
  ["closed", "The edges that a scenario takes away."],
].map(([labels, meaning]) => ({ labels: labels.split("|"), meaning }));

/** @type {Set<typeof TERMS[0]>} those that the page has shown so far */
const usedTerms = new Set();

/**
 * Returns what a label means, if that is known, and adds it to the page's list of terms.
 * @param {string} label
 */
export function meaningOf(label) {
  const bare = label.trim().replace(/^within .*/, "within"), term = TERMS.find(({ labels }) => labels.includes(bare));
  if (term && !usedTerms.has(term)) {
    usedTerms.add(term);
    const inOrder = [...usedTerms].sort((a, b) => (a.labels[0] < b.labels[0] ? -1 : 1));
    fillList(byId("term-list"), inOrder.flatMap(({ labels, meaning }) => [labels[0], meaning]));
  }
  return term?.meaning;
}

/**
 * Fills a list of our own labels. Pointing at one explains it, and so does a tap.
 * @param {HTMLElement} list a dl
 * @param {string[]} entries labels and values in turn
 */
export function fillExplained(list, entries) {
  fillList(list, entries);
  for (const label of list.querySelectorAll("dt")) {
    const meaning = meaningOf(label.textContent);
    if (!meaning) continue;
    const note = Object.assign(element("dd", meaning), { className: "meaning" });
    const word = label.textContent.trimStart();
    label.replaceChildren(label.textContent.slice(0, -word.length), element("span", word));
    label.title = meaning;
    label.addEventListener("click", () => (note.isConnected ? note.remove() : label.nextElementSibling?.after(note)));
  }
}
