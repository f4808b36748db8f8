#include "mining/cuts.hpp"

#include <numeric>

namespace gmpipe {

void Splitter::assign(GraphView graph) {
    graph_ = graph;
    size_.assign(graph.order(), 1);
    low_.resize(graph.order());
    std::iota(low_.begin(), low_.end(), 0);
    for (size_t i = graph.edges.size(); i--;) {
        const auto [source, target, label] = graph.edges[i];
        if (source < target) size_[source] += size_[target];
        low_[source] = std::min(low_[source], source < target ? low_[target] : target);
    }
}

bool Splitter::splits(u32 index) const {
    const Edge& edge = graph_.edges[index];
    return is_bridge(edge) && size_[edge.target] > 1 && size_[edge.target] + 1 < graph_.order();
}

std::span<const Graph> Splitter::without(u32 index) {
    // A subtree is a range of vertex numbers, and a bridge cuts off just that.
    const Edge& gone = graph_.edges[index];
    const u32 first = gone.target, count = is_bridge(gone) ? size_[first] : 0;
    auto& [outer, inner] = pieces_;
    const auto labels = graph_.labels.begin();
    inner.labels.assign(labels + first, labels + first + count);
    outer.labels.assign(labels, labels + first);
    outer.labels.insert(outer.labels.end(), labels + first + count, graph_.labels.end());
    inner.edges.clear();
    outer.edges.clear();
    auto shifted = [&](u32 vertex) { return vertex < first ? vertex : vertex - count; };
    for (const Edge& edge : graph_.edges) {
        if (&edge == &gone) continue;
        if (edge.source - first < count)
            inner.edges.push_back({edge.source - first, edge.target - first, edge.label});
        else
            outer.edges.push_back({shifted(edge.source), shifted(edge.target), edge.label});
    }
    return {pieces_.data() + outer.edges.empty(), size_t{2} - outer.edges.empty() - inner.edges.empty()};
}

// Folds leaves into their neighbours, layer by layer, then refines what remains (the rings and
// the chains between them) by its neighbourhoods.
u64 CutFinder::Scratch::invariant(const Graph& graph) {
    const size_t order = graph.labels.size();
    hash.assign(graph.labels.begin(), graph.labels.end());
    degree.assign(order, 0);
    incident.assign(order, 0);  // the XOR of the edges that a vertex still has
    leaves.resize(order + 1);
    for (u32 i = 0; i < graph.edges.size(); ++i)
        for (u32 end : {graph.edges[i].source, graph.edges[i].target}) {
            ++degree[end];
            incident[end] ^= i;
        }
    size_t begin = 0, end = 0;
    for (u32 vertex = 0; vertex < order; ++vertex) {
        leaves[end] = vertex;
        end += degree[vertex] == 1;
    }
    auto along = [&](u32 vertex, const Edge& edge) { return mix(hash[vertex] + (u64{edge.label} << 32)); };
    while (begin < end && order - begin > 2)
        for (const size_t layer_end = end; begin < layer_end; ++begin) {
            const u32 leaf = leaves[begin];
            const Edge& edge = graph.edges[incident[leaf]];
            const u32 other = edge.source ^ edge.target ^ leaf;
            hash[other] += along(leaf, edge);
            incident[other] ^= incident[leaf];
            degree[leaf] = 0;
            leaves[end] = other;
            end += --degree[other] == 1;
        }
    if (graph.edges.size() < order) {
        const u32 centre = leaves[begin];
        if (order - begin == 1) return mix(hash[centre]);
        const Edge& edge = graph.edges[incident[centre]];
        return mix(along(edge.source, edge) + along(edge.target, edge) + 1);
    }
    for (int round = 0; round < 3; ++round) {
        next_hash = hash;
        for (const Edge& edge : graph.edges) {
            if (!degree[edge.source] || !degree[edge.target]) continue;
            next_hash[edge.source] += 3 * along(edge.target, edge);
            next_hash[edge.target] += 3 * along(edge.source, edge);
        }
        hash.swap(next_hash);
    }
    u64 sum = 0;
    for (u32 vertex = 0; vertex < order; ++vertex)
        if (degree[vertex]) sum += mix(hash[vertex]);
    return sum;
}

const std::vector<u32>& CutFinder::Scratch::exact_key(const Graph& graph) {
    search.canonicalise(graph, canonical);
    flatten(canonical, key);
    return key;
}

CutFinder::Slot& CutFinder::slot(u64 invariant) {
    for (size_t at = size_t(invariant);; ++at) {
        Slot& found = slots_[at & (slots_.size() - 1)];
        if (found.id == none || found.invariant == invariant) return found;
    }
}

CutFinder::CutFinder(const Components& components, Control& control)
    : components_(components), slots_(std::bit_ceil(components.items.size() * 3 / 2 + 1)), scratch_(control.threads) {
    std::vector<u64> invariants(components.items.size());
    parallel_for(control, invariants.size(), 1024, [&](size_t id, u32 worker) {
        components.spell(u32(id), scratch_[worker].whole);
        invariants[id] = scratch_[worker].invariant(scratch_[worker].whole);
    });
    for (u32 id = 0; id < invariants.size(); ++id) {
        control.check();
        Slot& found = slot(invariants[id]);
        found = {invariants[id], id, found.id != none};
    }
    for (u32 id = 0; id < invariants.size(); ++id) {
        control.check();
        if (!slot(invariants[id]).shared) continue;
        components.spell(id, scratch_[0].whole);
        exact_.emplace(scratch_[0].exact_key(scratch_[0].whole), id);
    }
}

const std::vector<Cut>& CutFinder::cuts(u32 id, bool with_splits, u32 worker) {
    Scratch& scratch = scratch_[worker];
    components_.spell(id, scratch.whole);
    scratch.splitter.assign(scratch.whole);
    scratch.splitter.cuts(with_splits, scratch.cuts, [&](const Graph& piece) {
        const Slot& found = slot(scratch.invariant(piece));
        return found.shared ? exact_.at(scratch.exact_key(piece)) : found.id;
    });
    return scratch.cuts;
}

}  // namespace gmpipe
