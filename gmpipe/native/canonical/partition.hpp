// Canonical labels by vertex partitioning, as FSG and AGM use them (chapter 4 of the German thesis).
//
// Vertices are partitioned by label, and then by their neighbours' parts until that changes nothing.
// The label is the least adjacency code among the numberings that respect the partition. The thesis
// tries every order within each part, which stalls on regular graphs. Here one vertex is singled out
// and the partition refined again, and a branch is left as soon as it proves a mirror of an earlier one.
#pragma once

#include "core/graph.hpp"

namespace gmpipe {

struct PartitionLabel {
    std::vector<u32> code;      // the number of vertices, their labels, and the edges as sorted triples
    std::vector<u32> position;  // of each vertex in the code
    std::vector<std::vector<u32>> automorphisms;  // they generate the group; in the graph's own numbers
};

PartitionLabel partition_label(GraphView graph);

}  // namespace gmpipe
