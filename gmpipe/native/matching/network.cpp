#include "matching/network.hpp"

#include "core/bits.hpp"

namespace gmpipe {
namespace {

void tally(NetworkSet::Frequency& frequency, u32 graph) {
    ++frequency.total;
    frequency.graphs += frequency.last_graph != graph;
    frequency.last_graph = graph;
}

u64 descriptor_key(u32 first, u32 edge, u32 second) {
    return pack_labels(std::max(first, second), edge, std::min(first, second));
}

}  // namespace

u64 neighbourhood_signature(const Network& graph, u32 vertex) {
    // Sixteen counters in unary, four bits each; a neighbour counts once for each degree it reaches.
    u64 signature = 0;
    graph.for_each_arc(vertex, [&](const Arc& arc, u32 way) {
        u64 hash = mix(pack_labels(way, arc.label, graph.labels[arc.to]));
        for (u32 degree = std::min(graph.total_degree(arc.to), 3u); degree--; hash >>= 4) {
            const u64 counter = u64{15} << 4 * (hash & 15);
            signature |= (((signature & counter) << 1) | (counter & -counter)) & counter;
        }
    });
    return signature;
}

NetworkSet::NetworkSet(const GraphSet& graphs, bool directed) { build(graphs, directed); }

const Network& NetworkSet::assign(GraphView graph, bool directed) {
    const u32 vertex_start[] = {0, graph.order()}, edge_start[] = {0, u32(graph.edges.size())};
    build({vertex_start, graph.labels, edge_start, graph.edges}, directed);
    return networks_[0];
}

void NetworkSet::build(const GraphSet& graphs, bool directed) {
    const u32 back = directed ? incoming : outgoing;
    labels_.assign(graphs.labels.begin(), graphs.labels.end());
    for (u32 way = 0; way <= back; ++way) {
        start_[way].assign(labels_.size() + 2, 0);
        arcs_[way].resize((directed ? 1 : 2) * graphs.edges.size());
    }
    for (u32 g = 0; g < graphs.size(); ++g)
        for (const Edge& edge : graphs[g].edges) {
            ++start_[outgoing][graphs.vertex_start[g] + edge.source + 2];
            ++start_[back][graphs.vertex_start[g] + edge.target + 2];
        }
    for (u32 way = 0; way <= back; ++way)
        for (size_t i = 2; i < start_[way].size(); ++i) start_[way][i] += start_[way][i - 1];
    networks_.clear();
    for (u32 g = 0; g < graphs.size(); ++g) {
        const u32 first = graphs.vertex_start[g];
        for (const Edge& edge : graphs[g].edges) {
            arcs_[outgoing][start_[outgoing][first + edge.source + 1]++] = {edge.target, edge.label};
            arcs_[back][start_[back][first + edge.target + 1]++] = {edge.source, edge.label};
        }
        networks_.push_back({labels_.data() + first,
                             {start_[outgoing].data() + first, start_[back].data() + first},
                             {arcs_[outgoing].data(), arcs_[back].data()},
                             graphs[g].order(),
                             u32(graphs[g].edges.size()),
                             back + 1,
                             first});
    }
    for (u32 way = 0; way <= back; ++way)
        for (size_t vertex = 0; vertex < labels_.size(); ++vertex) {
            const std::span list(arcs_[way].data() + start_[way][vertex], arcs_[way].data() + start_[way][vertex + 1]);
            if (!std::ranges::is_sorted(list, {}, &Arc::to)) std::ranges::sort(list, {}, &Arc::to);
        }
}

const u64* NetworkSet::signatures() const {
    std::call_once(signed_, [&] {
        signatures_.reserve(labels_.size());
        for (const Network& graph : networks_)
            for (u32 vertex = 0; vertex < graph.order; ++vertex)
                signatures_.push_back(neighbourhood_signature(graph, vertex));
    });
    return signatures_.data();
}

NetworkSet::Frequency NetworkSet::vertex_frequency(u32 label) const {
    std::call_once(vertices_counted_, [&] {
        if (!labels_.empty()) vertex_frequencies_.resize(std::ranges::max(labels_) + 1);
        for (u32 g = 0; g < size(); ++g)
            for (u32 vertex = 0; vertex < networks_[g].order; ++vertex)
                tally(vertex_frequencies_[networks_[g].labels[vertex]], g);
    });
    return label < vertex_frequencies_.size() ? vertex_frequencies_[label] : Frequency{};
}

NetworkSet::Frequency NetworkSet::edge_frequency(u32 first, u32 edge, u32 second) const {
    std::call_once(edges_counted_, [&] {
        u64 last_key = ~u64{0};
        Frequency* last = nullptr;
        for (u32 g = 0; g < size(); ++g) {
            const Network& graph = networks_[g];
            for (u32 vertex = 0; vertex < graph.order; ++vertex)
                for (const Arc& arc : graph.arcs(vertex)) {
                    if (graph.directions == 1 && arc.to < vertex) continue;
                    const u64 key = descriptor_key(graph.labels[vertex], arc.label, graph.labels[arc.to]);
                    if (key != last_key) last = &edge_frequencies_[last_key = key];
                    tally(*last, g);
                }
        }
    });
    const auto found = edge_frequencies_.find(descriptor_key(first, edge, second));
    return found == edge_frequencies_.end() ? Frequency{} : found->second;
}

}  // namespace gmpipe
