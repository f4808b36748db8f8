// The graph type that every kernel shares. Labels are integers; what they mean is Python's affair.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace gmpipe {

using u8 = std::uint8_t;
using u16 = std::uint16_t;
using u32 = std::uint32_t;
using u64 = std::uint64_t;
using std::size_t;

inline constexpr u32 none = ~u32{0};

// Three labels pack into one 64-bit sort key.
inline constexpr u32 label_bits = 21;
inline constexpr u32 max_labels = u32{1} << label_bits;

inline u64 pack_labels(u32 first, u32 second, u32 third) {
    return (u64{first} << (2 * label_bits)) | (u64{second} << label_bits) | third;
}

struct Edge {
    u32 source, target, label;
};

// An undirected simple graph whose arrays belong to someone else.
struct GraphView {
    std::span<const u32> labels;
    std::span<const Edge> edges;

    u32 order() const { return u32(labels.size()); }
};

struct Graph {
    std::vector<u32> labels;
    std::vector<Edge> edges;

    operator GraphView() const { return {labels, edges}; }

    u32 add_vertex(u32 label) {
        labels.push_back(label);
        return u32(labels.size() - 1);
    }

    // Adds a disjoint copy of `other` and returns the number of its first vertex.
    u32 append(GraphView other) {
        const u32 shift = u32(labels.size());
        labels.insert(labels.end(), other.labels.begin(), other.labels.end());
        for (const Edge& edge : other.edges) edges.push_back({edge.source + shift, edge.target + shift, edge.label});
        return shift;
    }

    void clear() {
        labels.clear();
        edges.clear();
    }
};

// Many graphs in flat arrays that belong to someone else. Edges number vertices within their graph.
struct GraphSet {
    std::span<const u32> vertex_start, labels, edge_start;
    std::span<const Edge> edges;

    u32 size() const { return u32(vertex_start.size() - 1); }

    GraphView operator[](size_t graph) const {
        return {labels.subspan(vertex_start[graph], vertex_start[graph + 1] - vertex_start[graph]),
                edges.subspan(edge_start[graph], edge_start[graph + 1] - edge_start[graph])};
    }
};

// The neighbours of each vertex of one graph. Assigning again reuses the memory.
class Adjacency {
public:
    struct Arc {
        u32 to, label;
    };

    Adjacency() = default;
    explicit Adjacency(GraphView graph) { assign(graph); }

    void assign(GraphView graph) {
        start_.assign(graph.labels.size() + 2, 0);
        arcs_.resize(2 * graph.edges.size());
        for (const Edge& edge : graph.edges) {
            ++start_[edge.source + 2];
            ++start_[edge.target + 2];
        }
        for (size_t i = 2; i < start_.size(); ++i) start_[i] += start_[i - 1];
        for (const Edge& edge : graph.edges) {
            arcs_[start_[edge.source + 1]++] = {edge.target, edge.label};
            arcs_[start_[edge.target + 1]++] = {edge.source, edge.label};
        }
    }

    u32 degree(u32 vertex) const { return start_[vertex + 1] - start_[vertex]; }

    std::span<const Arc> operator[](u32 vertex) const { return {arcs_.data() + start_[vertex], degree(vertex)}; }

    // The label of the edge between two vertices, or `none`.
    u32 between(u32 first, u32 second) const {
        for (const Arc& arc : (*this)[first])
            if (arc.to == second) return arc.label;
        return none;
    }

private:
    std::vector<u32> start_;
    std::vector<Arc> arcs_;
};

}  // namespace gmpipe
