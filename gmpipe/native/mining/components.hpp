// The frequent connected patterns: UFC's first phase gives them, and its second combines them.
#pragma once

#include "core/buffer.hpp"
#include "mining/miner.hpp"

namespace gmpipe {

// Where a connected pattern lies. In each supporting graph, `masks` has the distinct vertex sets
// of its embeddings, `Components::mask_words[graph]` words each.
struct Occurrences {
    const u32* graphs;
    const u32* mask_start;  // in words; one more entry than `graphs`
    const u64* masks;
};

// A pattern is its parent plus one edge. Vertices are numbered as in its DFS code.
struct Component {
    u32 parent;  // `none` for a single edge
    Edge edge;
    u32 source_label, target_label;
    u32 vertices, edges, support, class_support;
    const Occurrences* occurrences;  // null unless asked for
};

struct Components {
    std::vector<Component> items;  // fewest edges first; children of one parent are adjacent
    std::vector<u32> mask_words;   // by graph
    std::vector<Arena> memory;

    // The edges come in the order of the code.
    void spell(u32 id, Graph& graph) const {
        graph.labels.resize(items[id].vertices);
        graph.edges.resize(items[id].edges);
        for (; id != none; id = items[id].parent) {
            const Component& item = items[id];
            graph.edges[item.edges - 1] = item.edge;
            graph.labels[item.edge.source] = item.source_label;
            graph.labels[item.edge.target] = item.target_label;
        }
    }
};

enum class Detail { counts, graphs, masks };

// Of `params`, this heeds the threshold, the class and `max_edges`.
Components mine_connected(const GraphSet& graphs, const MiningParams& params, Detail detail, Control& control);

}  // namespace gmpipe
