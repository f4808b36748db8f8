// The minimum DFS code of a connected graph (gSpan's canonical form), found by branch and bound.
//
// Two traversals with the same code differ by an automorphism, so on meeting the second the search
// jumps back to where they part. That keeps regular graphs such as K10 polynomial.
#pragma once

#include <utility>

#include "core/graph.hpp"

namespace gmpipe {

// Two vertices that an automorphism swaps while it fixes every vertex below the first. Requiring
// image(first) < image(second) for all such pairs leaves one mapping of each occurrence.
using OrderedPair = std::pair<u32, u32>;

class CodeSearch {
public:
    void clear();

    // Any keys will do for the two directions, if a key determines the labels of both ends.
    void push_edge(u32 source, u32 target, u64 key, u64 reverse_key);
    void pop_edge();

    // Whether the edges, in the order pushed, are the graph's minimum code.
    bool is_minimal() { return search(true); }

    // Writes `graph` renumbered canonically, with its edges in the order of the code: a tree edge
    // has source < target. The result depends only on the relative order of the labels.
    void canonicalise(GraphView graph, Graph& canonical);

    // After `canonicalise`: the original vertex at each canonical position.
    std::span<const u32> order() const { return {best_order_.data(), vertices_}; }

    // The symmetries of a graph that `canonicalise` wrote.
    std::vector<OrderedPair> symmetries(GraphView canonical);

private:
    struct Arc {
        u64 key;
        u32 to, next;
    };
    // A back edge ranks by its target, ahead of all tree edges, which rank deepest source first.
    struct Step {
        u64 key;
        u32 rank;
        bool operator<(const Step& other) const { return rank != other.rank ? rank < other.rank : key < other.key; }
    };
    static constexpr int carry_on = 1 << 30, give_up = -1;

    void load(GraphView graph);
    bool search(bool testing);
    int visit(u32 vertex, u32 position, u32 parent, u32 step);
    int descend(u32 vertex, u32 position, u32 step);
    int reach_leaf();
    bool accept(u32 index, Step step);

    std::vector<Arc> arcs_;
    std::vector<Step> best_, closures_;
    std::vector<u32> head_, position_, order_, best_order_, parent_;
    std::vector<OrderedPair>* symmetries_ = nullptr;
    u32 vertices_ = 0, best_length_ = 0;
    bool testing_ = false, beaten_ = false, have_leaf_ = false;
};

// The connected components of a graph, each in canonical form. `vertices` receives their original
// numbers, component after component.
std::vector<Graph> canonical_components(GraphView graph, std::vector<u32>& vertices);

// A sequence that is equal for two canonical graphs exactly when they are.
void flatten(GraphView graph, std::vector<u32>& key);

}  // namespace gmpipe
