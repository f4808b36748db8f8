#include "canonical/partition.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <numeric>
#include <utility>

namespace gmpipe {
namespace {

class Labeller {
public:
    explicit Labeller(GraphView graph) : graph_(graph), adjacency_(graph) {}

    PartitionLabel run() {
        search({graph_.labels.begin(), graph_.labels.end()});
        return {leaves_.begin()->first, leaves_.begin()->second.position, std::move(automorphisms_)};
    }

private:
    struct Leaf {
        std::vector<u32> position, path;
    };

    // Afterwards a vertex's colour is the number of vertices in earlier parts.
    void refine(std::vector<u32>& colour) const {
        std::vector<std::vector<u64>> keys(colour.size());
        std::vector<u32> order(colour.size());
        std::iota(order.begin(), order.end(), 0);
        for (size_t parts = 0, before = 1; parts != before;) {
            for (u32 vertex : order) {
                keys[vertex].assign(1, colour[vertex]);
                for (const auto& arc : adjacency_[vertex])
                    keys[vertex].push_back(u64{colour[arc.to]} << 32 | arc.label);
                std::sort(keys[vertex].begin() + 1, keys[vertex].end());
            }
            std::ranges::sort(order, [&](u32 first, u32 second) { return keys[first] < keys[second]; });
            before = std::exchange(parts, 0);
            for (u32 i = 0; i < order.size(); ++i) {
                const bool opens = !i || keys[order[i]] != keys[order[i - 1]];
                colour[order[i]] = opens ? i : colour[order[i - 1]];
                parts += opens;
            }
        }
    }

    // Returns the depth at which the search goes on.
    size_t search(std::vector<u32> colour) {
        refine(colour);
        u32 shared = none;
        for (u32 own : colour)
            if (own < shared && std::ranges::count(colour, own) > 1) shared = own;
        if (shared == none) return reach_leaf(colour);
        for (u32 vertex = 0; vertex < colour.size(); ++vertex) {
            if (colour[vertex] != shared) continue;
            std::vector<u32> split = colour;
            std::ranges::replace(split, shared, shared + 1);
            split[vertex] = shared;
            path_.push_back(vertex);
            const size_t resume = search(std::move(split));
            path_.pop_back();
            if (resume < path_.size()) return resume;
        }
        return path_.size();
    }

    size_t reach_leaf(const std::vector<u32>& position) {
        std::vector<std::array<u32, 3>> edges;
        for (const Edge& edge : graph_.edges)
            edges.push_back({std::min(position[edge.source], position[edge.target]),
                             std::max(position[edge.source], position[edge.target]), edge.label});
        std::ranges::sort(edges);
        std::vector<u32> code(position.size() + 1, graph_.order()), vertex_at(position.size());
        for (u32 vertex = 0; vertex < position.size(); ++vertex) {
            code[1 + position[vertex]] = graph_.labels[vertex];
            vertex_at[position[vertex]] = vertex;
        }
        for (const auto& edge : edges) code.insert(code.end(), edge.begin(), edge.end());
        const auto [earlier, is_new] = leaves_.try_emplace(std::move(code), Leaf{position, path_});
        if (is_new) return path_.size();
        std::vector<u32>& automorphism = automorphisms_.emplace_back();
        for (u32 place : earlier->second.position) automorphism.push_back(vertex_at[place]);
        return size_t(std::ranges::mismatch(path_, earlier->second.path).in1 - path_.begin());
    }

    const GraphView graph_;
    const Adjacency adjacency_;
    std::vector<u32> path_;  // the vertices singled out
    std::map<std::vector<u32>, Leaf> leaves_;
    std::vector<std::vector<u32>> automorphisms_;
};

}  // namespace

PartitionLabel partition_label(GraphView graph) { return Labeller(graph).run(); }

}  // namespace gmpipe
