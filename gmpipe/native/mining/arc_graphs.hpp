// A graph set cut down to its frequent edges, laid out for growing embeddings.
#pragma once

#include "mining/descriptors.hpp"

namespace gmpipe {

// A descriptor with a direction. Types are numbered rarest first, which is the order of DFS codes.
struct ArcType {
    u32 from_label, edge_label, to_label;
    u32 reverse;  // the type of the same edge, walked the other way
    u32 slot;     // its place among the types that leave `from_label`
};

// Vertices are numbered through the whole set; those with no frequent edge are left out.
struct ArcGraphs {
    struct Arc {
        u32 to, slot;
    };

    ArcGraphs(const GraphSet& graphs, u32 min_support, u32 class_size);

    u32 order(u32 graph) const { return vertex_start[graph + 1] - vertex_start[graph]; }

    std::vector<ArcType> types;
    std::vector<std::vector<u32>> types_from;  // by label, then by slot
    std::vector<u32> vertex_start, labels, arc_start;
    std::vector<Arc> arcs;
};

}  // namespace gmpipe
