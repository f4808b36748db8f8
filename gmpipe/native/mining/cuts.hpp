// What is left of a connected pattern when one of its edges is taken away.
#pragma once

#include <array>
#include <unordered_map>

#include "canonical/code_search.hpp"
#include "mining/components.hpp"

namespace gmpipe {

// The ids of up to two components, the smaller first; `none` where there is no piece.
using Cut = std::array<u32, 2>;

// Splits a graph whose edges are in the order of a DFS code.
class Splitter {
public:
    void assign(GraphView graph);

    // Whether both sides keep an edge when this one goes.
    bool splits(u32 edge) const;

    // The pieces that have an edge, valid until the next call.
    std::span<const Graph> without(u32 edge);

    // Fills `cuts` with the distinct cuts; `identify` gives the id of a piece.
    template <class Identify>
    void cuts(bool with_splits, std::vector<Cut>& cuts, Identify&& identify) {
        cuts.clear();
        for (u32 edge = 0; edge < graph_.edges.size(); ++edge) {
            if (!with_splits && splits(edge)) continue;
            Cut cut{none, none};
            u32 count = 0;
            for (const Graph& piece : without(edge)) cut[count++] = identify(piece);
            if (cut[0] > cut[1]) std::swap(cut[0], cut[1]);
            if (std::ranges::find(cuts, cut) == cuts.end()) cuts.push_back(cut);
        }
    }

private:
    bool is_bridge(const Edge& edge) const { return edge.source < edge.target && low_[edge.target] >= edge.target; }

    GraphView graph_;
    std::vector<u32> size_, low_;  // of each vertex's subtree: its size, and how far back it reaches
    std::array<Graph, 2> pieces_;
};

// Finds the cuts of frequent components among the frequent components.
//
// Every piece is known to be one of them, so a cheap invariant that only one of them has names it
// exactly. The canonical form is needed just where two share an invariant.
class CutFinder {
public:
    CutFinder(const Components& components, Control& control);

    // Valid until this worker's next call.
    const std::vector<Cut>& cuts(u32 id, bool with_splits, u32 worker);

private:
    struct Scratch {
        Graph whole, canonical;
        Splitter splitter;
        CodeSearch search;
        std::vector<Cut> cuts;
        std::vector<u32> key, degree, incident, leaves;
        std::vector<u64> hash, next_hash;

        u64 invariant(const Graph& graph);
        const std::vector<u32>& exact_key(const Graph& graph);
    };
    struct Slot {
        u64 invariant = 0;
        u32 id = none;
        bool shared = false;
    };

    Slot& slot(u64 invariant);

    const Components& components_;
    std::vector<Slot> slots_;
    std::unordered_map<std::vector<u32>, u32, SequenceHash> exact_;
    std::vector<PerWorker<Scratch>> scratch_;
};

}  // namespace gmpipe
