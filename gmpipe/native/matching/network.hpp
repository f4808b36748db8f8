// Graphs as the matchers read them: sorted neighbour lists, in both directions if directed.
#pragma once

#include <algorithm>
#include <mutex>
#include <unordered_map>

#include "core/graph.hpp"

namespace gmpipe {

using Arc = Adjacency::Arc;

// Lists of arcs are indexed by direction. In an undirected graph both give the same list.
enum Direction : u32 { outgoing = 0, incoming = 1 };

struct Network {
    const u32* labels;
    const u32* start[2];
    const Arc* all_arcs[2];
    u32 order, size;   // vertices and edges
    u32 directions;    // 2 if directed, else 1
    u32 first_vertex;  // its vertex 0, numbered through its whole set

    u32 degree(u32 vertex, u32 way = outgoing) const { return start[way][vertex + 1] - start[way][vertex]; }

    u32 total_degree(u32 vertex) const { return degree(vertex) + (directions > 1 ? degree(vertex, incoming) : 0); }

    std::span<const Arc> arcs(u32 vertex, u32 way = outgoing) const {
        return {all_arcs[way] + start[way][vertex], degree(vertex, way)};
    }

    // Calls `visit(arc, way)` for each edge at the vertex.
    template <class Visit>
    void for_each_arc(u32 vertex, Visit&& visit) const {
        for (u32 way = 0; way < directions; ++way)
            for (const Arc& arc : arcs(vertex, way)) visit(arc, way);
    }

    // The label of the edge, or `none`.
    u32 between(u32 vertex, u32 other, u32 way = outgoing) const {
        std::span<const Arc> list = arcs(vertex, way);
        while (list.size() > 8)
            list = list[list.size() / 2].to > other ? list.first(list.size() / 2) : list.subspan(list.size() / 2);
        for (const Arc& arc : list)
            if (arc.to == other) return arc.label;
        return none;
    }
};

// A summary of the edges around a vertex and of its neighbours' degrees. A vertex can only map to
// one whose signature has all of its bits.
u64 neighbourhood_signature(const Network& graph, u32 vertex);

class NetworkSet {
public:
    // How often a label, or an edge with the labels of its ends, occurs in the set.
    struct Frequency {
        u64 total = 0;
        u32 graphs = 0, last_graph = none;
    };

    NetworkSet() = default;
    NetworkSet(const GraphSet& graphs, bool directed);

    // Makes this a set of one graph, reusing the memory. Only `operator[]` may then be used.
    const Network& assign(GraphView graph, bool directed);

    u32 size() const { return u32(networks_.size()); }
    const Network& operator[](size_t graph) const { return networks_[graph]; }

    // These are made on first use, by whichever thread asks first.
    const u64* signatures() const;
    Frequency vertex_frequency(u32 label) const;
    Frequency edge_frequency(u32 first, u32 edge, u32 second) const;

private:
    void build(const GraphSet& graphs, bool directed);

    std::vector<u32> labels_, start_[2];
    std::vector<Arc> arcs_[2];
    std::vector<Network> networks_;
    mutable std::once_flag signed_, vertices_counted_, edges_counted_;
    mutable std::vector<u64> signatures_;
    mutable std::vector<Frequency> vertex_frequencies_;
    mutable std::unordered_map<u64, Frequency> edge_frequencies_;
};

}  // namespace gmpipe
