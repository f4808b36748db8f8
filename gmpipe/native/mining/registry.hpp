// Numbers connected graphs up to isomorphism, for the miners that meet one graph many times.
#pragma once

#include <deque>
#include <optional>

#include "mining/cuts.hpp"

namespace gmpipe {

class Registry {
public:
    // The graph must be connected.
    u32 intern(GraphView graph);

    // After `intern`: the vertex of its argument at each canonical position.
    std::span<const u32> order() const { return search_.order(); }

    u32 size() const { return u32(entries_.size()); }
    const Graph& operator[](u32 id) const { return entries_[id].graph; }

    const std::vector<Cut>& cuts(u32 id);
    const std::vector<OrderedPair>& symmetries(u32 id);

    // The ids of a graph's components, and their vertices one component after another.
    void decompose(GraphView graph, std::vector<u32>& ids, std::vector<u32>& vertices);

private:
    struct Entry {
        Graph graph;
        std::optional<std::vector<Cut>> cuts;
        std::optional<std::vector<OrderedPair>> symmetries;
    };

    u32 number(const Graph& canonical);

    std::deque<Entry> entries_;
    std::unordered_map<std::vector<u32>, u32, SequenceHash> ids_;
    CodeSearch search_;
    Splitter splitter_;
    Graph canonical_;
    std::vector<u32> key_;
};

}  // namespace gmpipe
